package tabular

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"path"
	"strings"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
)

// Workbook is an xlsx file.
//
// It is read here and not by excelize, whose streaming reader tells neither a number from text
// nor a time from a number, and whose other reader holds a whole sheet's XML tree in memory.
type Workbook struct {
	Sheets []Sheet

	pace    Pace
	parts   map[string]*zip.File
	strings []string
	formats []*Format
	// from1904 is the calendar of workbooks from old Macs.
	from1904 bool
	// stale is set where the writer left the formulas for a spreadsheet to work out.
	stale bool
}

// Sheet is a worksheet that has not been read yet.
type Sheet struct {
	Name   string
	Hidden bool
	part   string
}

func damaged(err error) error {
	if known := (*Error)(nil); errors.As(err, &known) || errors.Is(err, ErrTooManyRows) {
		return err
	}
	return &Error{Cause: "the workbook is damaged or cut short (" + text.Shorten(text.Clean(err.Error())) + ")",
		Remedy: "open it in a spreadsheet and save it again"}
}

// OpenWorkbook refuses a file that unpacks to more than maxUnpacked bytes.
func OpenWorkbook(data []byte, maxUnpacked uint64, pace Pace) (*Workbook, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, damaged(err)
	}
	w, room := &Workbook{pace: pace, parts: make(map[string]*zip.File)}, maxUnpacked
	for _, part := range archive.File {
		// archive/zip fails on a part that is longer than it says.
		if part.UncompressedSize64 > room {
			return nil, &Error{Cause: fmt.Sprintf("the workbook unpacks to more than the limit of %d MB", maxUnpacked>>20),
				Remedy: "delete the sheets and pictures that are not needed, or save the tables as CSV"}
		}
		room -= part.UncompressedSize64
		if twin := w.parts[partKey(part.Name)]; twin != nil && twin.CRC32 != part.CRC32 {
			return nil, damaged(fmt.Errorf("it has two different parts %s", part.Name))
		}
		w.parts[partKey(part.Name)] = part
	}
	links, _ := w.relationships("") // without them, the usual name may still do
	index := w.related(links, "officeDocument", "xl/workbook.xml")
	if index == "" || strings.EqualFold(path.Ext(index), ".bin") {
		return nil, errNotWorkbook
	}
	if err := w.readIndex(index); err != nil {
		return nil, damaged(err)
	}
	return w, nil
}

var errNotWorkbook = &Error{Cause: "this is an archive or another kind of spreadsheet, not an xlsx workbook",
	Remedy: "save it as .xlsx or .csv"}

func (w *Workbook) readIndex(index string) error {
	links, linksErr := w.relationships(index)
	worksheets, isWorkbook := map[string]string{}, false
	for _, link := range links {
		if link.kind == "worksheet" {
			worksheets[link.id] = link.target
		}
	}
	err := w.scan(index, func(t token) error {
		switch {
		case t.is(opening, "workbook"):
			isWorkbook = true
		case t.is(opening, "workbookPr"):
			w.from1904 = w.from1904 || t.flag("date1904")
		case t.is(opening, "calcPr"):
			denies := func(name string) bool { return t.attribute(name) != nil && !t.flag(name) }
			w.stale = t.flag("fullCalcOnLoad") || denies("calcCompleted") || t.text("calcMode") == "manual" && denies("calcOnSave")
		case len(w.Sheets) > maxEntries:
			return errTooManyEntries
		case t.is(opening, "sheet") && worksheets[t.text("id")] != "":
			hidden := t.text("state") != "" && t.text("state") != "visible"
			w.Sheets = append(w.Sheets, Sheet{text.Shorten(text.Clean(unescape(t.text("name")))), hidden, worksheets[t.text("id")]})
		}
		return nil
	})
	if err == nil && !isWorkbook {
		return errNotWorkbook
	}
	if err = errors.Join(err, linksErr); err != nil {
		return err
	}
	beside := func(kind string) string { return w.related(links, kind, path.Join(path.Dir(index), kind+".xml")) }
	return errors.Join(w.readFormats(beside("styles")), w.readStrings(beside("sharedStrings")))
}

func (w *Workbook) readStrings(name string) error {
	if name == "" {
		return nil
	}
	const maxStrings = 2_000_000
	var item itemText
	return w.scan(name, func(t token) error {
		item.take(t)
		if t.is(closing, "si") {
			w.pace.note(bytesPerText + len(item.content))
			if w.strings = append(w.strings, item.finish()); len(w.strings) > maxStrings {
				return &Error{Cause: fmt.Sprintf("the workbook has more than the limit of %d different texts", maxStrings),
					Remedy: "delete the sheets that are not needed"}
			}
		}
		return nil
	})
}
