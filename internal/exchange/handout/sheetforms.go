package handout

import (
	"bytes"
	"fmt"
	"html/template"
	"slices"
	"strings"
	"time"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/exchange/handout/revisions"
)

// SheetForm is a way to write sheets, known by the ending of its file.
type SheetForm struct {
	Ending, About string
	// Several says that one file can hold several sheets, a page to each. Any other form is given one.
	Several bool
	Write   func(turn *turns.Turn, sheets []Sheet) ([]byte, error)
}

// SheetForms lists the forms, the usual one first.
func SheetForms() []SheetForm {
	return []SheetForm{
		{".html", "a page to print or to send", true, sheetsAsHTML},
		{".xlsx", "a workbook", true, sheetsAsWorkbook},
		{".txt", "plain text", true, sheetsAsText},
		{".csv", "a row for each stop or order", false, sheetAsCSV},
		{".json", "for programs", false, sheetAsJSON},
	}
}

func sheetsAsHTML(turn *turns.Turn, sheets []Sheet) ([]byte, error) {
	layout, err := template.ParseFS(pageFiles, "sheets.html", "parts.html", "sheet.css")
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = layout.Execute(turn.Writer(&out), sheets)
	return out.Bytes(), err
}

func sheetsAsWorkbook(turn *turns.Turn, sheets []Sheet) ([]byte, error) {
	b := newBook(turn)
	defer b.Close()
	b.addSheets(sheets)
	if first := sheets[0]; len(sheets) == 1 && first.Role == revisions.Carrier && first.Orders > 0 {
		b.sheet(tab{name: "Data", heading: first.Title() + ". " + first.Stamp(), blocks: []block{{table: first.flat.trimmed(turn)}}})
	}
	return b.bytes()
}

func sheetsAsText(turn *turns.Turn, sheets []Sheet) ([]byte, error) {
	var out strings.Builder
	for i, sheet := range sheets {
		if i > 0 {
			out.WriteString("\f\n")
		}
		sheet.writeText(turn, &out)
	}
	return []byte(out.String()), nil
}

func (s Sheet) writeText(turn *turns.Turn, out *strings.Builder) {
	fmt.Fprintf(out, "%s: %s\n%s\n", s.Who(), s.Summary, s.Stamp())
	for _, remark := range s.Remarks() {
		writeWrapped(out, "", remark)
	}
	if len(s.Changes) > 0 {
		fmt.Fprintf(out, "\n%s:\n", s.ChangesTitle())
		for _, change := range s.Changes {
			writeWrapped(out, "  ", "- "+change)
		}
		out.WriteString("\n")
	}
	if len(s.Table.Rows) > 0 {
		writeColumns(turn, out, s.Table)
	}
}

// sheetAsCSV repeats the stamp in every row, and gives each change a row of its own after them.
func sheetAsCSV(turn *turns.Turn, sheets []Sheet) ([]byte, error) {
	s := sheets[0]
	stamp := []string{NoFormula(s.Who()), s.Date, fmt.Sprint(s.Number), s.Made.Format(time.RFC3339)}
	head := slices.Concat([]string{"sheet_for", "sheet_date", "sheet_revision", "sheet_made"}, s.flat.Head, []string{"sheet_change"})
	records := [][]string{headForCSV(head)}
	for _, row := range turns.Each(turn, s.flat.Rows) {
		records = append(records, slices.Concat(stamp, texts(row, cell.forCSV), []string{""}))
	}
	for _, change := range s.Changes {
		records = append(records, slices.Concat(stamp, make([]string, len(s.flat.Head)), []string{NoFormula(change)}))
	}
	return CSV(records), nil
}

// sheetJSON has the rows of the CSV, with every value as text.
type sheetJSON struct {
	Format int `json:"format"`
	revisions.Recipient
	Day      string              `json:"day"`
	Date     string              `json:"date,omitempty"`
	Revision int                 `json:"revision"`
	Made     time.Time           `json:"made"`
	Changes  []string            `json:"changes"`
	Rows     []map[string]string `json:"rows"`
}

func sheetAsJSON(turn *turns.Turn, sheets []Sheet) ([]byte, error) {
	s := sheets[0]
	out := sheetJSON{1, s.Recipient, s.Day, s.Date, s.Number, s.Made, append([]string{}, s.Changes...), []map[string]string{}}
	for _, row := range turns.Each(turn, s.flat.Rows) {
		values := map[string]string{}
		for column, c := range row {
			if c != (cell{}) {
				values[s.flat.Head[column]] = c.plain()
			}
		}
		out.Rows = append(out.Rows, values)
	}
	return Marshal(out)
}
