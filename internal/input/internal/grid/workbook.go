package grid

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"github.com/drayplan/drayplan/internal/input/internal/text"
)

// Workbook is an xlsx file.
//
// It is read here and not by excelize, whose streaming reader tells neither a number from text
// nor a time from a number, and whose other reader holds a whole sheet's XML tree in memory.
type Workbook struct {
	Sheets []Sheet

	parts   map[string]*zip.File
	strings []string
	formats []format
	// from1904 is the calendar of workbooks from old Macs.
	from1904 bool
}

// Sheet is a worksheet that has not been read yet.
type Sheet struct {
	Name   string
	Hidden bool
	part   string
}

// maxIndexBytes bounds the parts that are decoded whole.
const maxIndexBytes = 16 << 20

func damaged(err error) error {
	if known := (*Error)(nil); errors.As(err, &known) || errors.Is(err, ErrTooManyRows) {
		return err
	}
	return &Error{Cause: "the workbook is damaged or cut short (" + text.Shorten(text.Clean(err.Error())) + ")", Remedy: "open it in a spreadsheet and save it again"}
}

// OpenWorkbook refuses a file that unpacks to more than maxUnpacked bytes.
func OpenWorkbook(data []byte, maxUnpacked uint64) (*Workbook, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, damaged(err)
	}
	w, room := &Workbook{parts: make(map[string]*zip.File)}, maxUnpacked
	for _, part := range archive.File {
		// archive/zip fails on a part that is longer than it says.
		if part.UncompressedSize64 > room {
			return nil, &Error{Cause: fmt.Sprintf("the workbook unpacks to more than the limit of %d MB", maxUnpacked>>20), Remedy: "delete the sheets and pictures that are not needed, or save the tables as CSV"}
		}
		room -= part.UncompressedSize64
		w.parts[partKey(part.Name)] = part
	}
	if w.parts["xl/workbook.xml"] == nil {
		return nil, &Error{Cause: "this is an archive or another kind of spreadsheet, not an xlsx workbook", Remedy: "save it as .xlsx or .csv"}
	}
	if err := w.readIndex(); err != nil {
		return nil, damaged(err)
	}
	return w, nil
}

func partKey(name string) string {
	return strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(name, `\`, "/"), "/"))
}

func (w *Workbook) open(name string) (io.ReadCloser, error) {
	part := w.parts[partKey(name)]
	if part == nil {
		return nil, fmt.Errorf("no part %s", name)
	}
	return part.Open()
}

func decodePart[T any](w *Workbook, name string, into *T) error {
	part, err := w.open(name)
	if err != nil {
		return err
	}
	defer part.Close()
	return xml.NewDecoder(io.LimitReader(part, maxIndexBytes)).Decode(into)
}

func (w *Workbook) readIndex() error {
	var book struct {
		Properties struct {
			From1904 bool `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Sheets []struct {
			Name  string `xml:"name,attr"`
			State string `xml:"state,attr"`
			ID    string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	var links struct {
		All []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:"Type,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	if err := errors.Join(decodePart(w, "xl/workbook.xml", &book), decodePart(w, "xl/_rels/workbook.xml.rels", &links)); err != nil {
		return err
	}
	w.from1904 = book.Properties.From1904
	worksheets, shared := map[string]string{}, map[string]string{}
	for _, link := range links.All {
		if !strings.HasPrefix(link.Target, "/") {
			link.Target = path.Join("xl", link.Target)
		}
		if kind := path.Base(link.Type); kind == "worksheet" {
			worksheets[link.ID] = link.Target
		} else if w.parts[partKey(link.Target)] != nil {
			shared[kind] = link.Target
		}
	}
	for _, sheet := range book.Sheets {
		if part, ok := worksheets[sheet.ID]; ok {
			hidden := sheet.State != "" && sheet.State != "visible"
			w.Sheets = append(w.Sheets, Sheet{text.Shorten(text.Clean(sheet.Name)), hidden, part})
		}
	}
	return errors.Join(w.readFormats(shared["styles"]), w.readStrings(shared["sharedStrings"]))
}

func (w *Workbook) readStrings(name string) error {
	if name == "" {
		return nil
	}
	const maxStrings = 2_000_000
	var item itemText
	return w.scan(name, func(t token) error {
		if item.take(t); t.is(closing, "si") {
			if w.strings = append(w.strings, item.finish()); len(w.strings) > maxStrings {
				return &Error{Cause: fmt.Sprintf("the workbook has more than the limit of %d different texts", maxStrings), Remedy: "delete the sheets that are not needed"}
			}
		}
		return nil
	})
}

// scan hands each token of a part to visit.
func (w *Workbook) scan(name string, visit func(token) error) error {
	part, err := w.open(name)
	if err != nil {
		return err
	}
	defer part.Close()
	return scanXML(part, visit)
}
