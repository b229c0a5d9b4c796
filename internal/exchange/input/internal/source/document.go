// Package source opens a day's files, and finds the file or sheet that holds each of its tables.
package source

import (
	"strings"

	"golang.org/x/text/encoding"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/tabular"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
)

// Document is one file: text, a workbook, or the reason why it is neither.
type Document struct {
	Path string
	Text string
	book *tabular.Workbook
	Err  error

	certainty text.Certainty
	// undecoded is kept while the code page is in doubt.
	undecoded []byte
}

// Table is where one table is kept: a text file, or a sheet.
type Table struct {
	report.Spot
	Doc   *Document
	sheet tabular.Sheet
}

// Path is that of the file, and empty for a table that was not found.
func (s *Table) Path() string {
	if s == nil {
		return ""
	}
	return s.Doc.Path
}

func (d *Document) sources() []*Table {
	if d.book == nil {
		return []*Table{{Spot: report.Spot{File: d.Path}, Doc: d}}
	}
	var sheets []*Table
	for _, sheet := range d.book.Sheets {
		sheets = append(sheets, &Table{report.Spot{File: d.Path, Sheet: sheet.Name}, d, sheet})
	}
	return sheets
}

// Name is the sheet's, or the file's without its ending.
func (s *Table) Name() string {
	if s.Doc.book != nil {
		return s.sheet.Name
	}
	return Stem(s.File)
}

// Cells reads the cells.
func (s *Table) Cells(within tabular.Limits) (*tabular.Table, error) {
	switch {
	case s.Doc.Err != nil:
		return &tabular.Table{}, s.Doc.Err
	case s.Doc.book != nil:
		return s.Doc.book.Read(s.sheet, within)
	}
	return tabular.Delimited(s.Doc.Text, within)
}

// IsJSON goes by the file's ending or its first character.
func (d *Document) IsJSON() bool {
	return d.Text != "" && d.Err == nil && (ending(d.Path) == ".json" || strings.HasPrefix(text.Unfence(d.Text), "{"))
}

func (d *Document) decode(data []byte, codePage string) {
	var page encoding.Encoding
	if codePage != "" {
		page = text.CodePage(codePage)
	}
	if d.Text, d.certainty = text.Decode(data, page); d.certainty != text.Known {
		d.undecoded = data
	}
	start := strings.TrimSpace(d.Text)
	switch start = strings.ToLower(start[:min(len(start), 4096)]); {
	case start == "":
		d.Err = &tabular.Error{Cause: "the file is empty", Remedy: "export it again; a table without rows still needs its header"}
	case strings.HasPrefix(start, "%pdf") || isBinary(start):
		d.Err = &tabular.Error{Cause: "this is neither text nor a workbook", Remedy: "export the table as .csv or .xlsx"}
	case strings.HasPrefix(start, "<?xml"), strings.HasPrefix(start, "<!doctype"), strings.HasPrefix(start, "<html"),
		strings.HasPrefix(start, "<table"):
		d.Err = &tabular.Error{Cause: "this is a web page or XML, whatever its name says",
			Remedy: "open it in a spreadsheet and save it as .xlsx or .csv"}
	}
}

func isBinary(start string) bool {
	controls := 0
	for _, r := range start {
		if r < ' ' && !strings.ContainsRune("\t\n\r\f\x1b", r) {
			controls++
		}
	}
	return controls > 4 && controls*20 > len(start)
}
