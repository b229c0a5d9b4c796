// Package template writes a day to fill in.
package template

import (
	"bytes"
	"encoding/csv"
	"errors"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/tabular"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
)

// GuideSheet explains the template's columns, and is never taken for a table.
const GuideSheet = "How to fill this in"

const minutesPerDay = 24 * 60

// File is one file of a template.
type File struct {
	// Name is relative to the template's folder.
	Name string
	Data []byte
}

// example is a small synthetic day, table by table. Without rows of travel, drives follow from
// the coordinates, so that the day stays whole while its sites are replaced.
func example(t *schema.Table) [][]string {
	content := "from,to,minutes,km"
	switch t {
	case schema.Carriers:
		content = "id,max_orders,price_percent,skills"
	case schema.Rates:
		content = "carrier,from,to,size,price"
	case schema.Orders:
		content = `id,count,type,size,from,to,pickup_open,pickup_close,pickup_min,drop_open,drop_close,drop_min,load,` +
			`own_cost,outsource_cost,pin,pickup_window,drop_window,skills,after,after_min,live,container,empty_depot,received
A101,,import,40,PORT,NORTH,07:00,12:00,20,09:00,14:00,30,,15,140,,,,,,,,,,
A102,,export,20,EAST,PORT,08:00,13:00,30,14:00,14:15,20,,15,125,,,,,,,,,,
A103,,DG import,20,PORT,EAST,07:00,10:00,20,,,30,,20,160,own,,,adr,,,,,,
A104,3,empty,40,NORTH,DEPOT,,,10,,,10,,10,70,,,08:00-10:00;14:00-17:00,,,,,,,
A105,,empty,40,NORTH,DEPOT,,,,,,10,,10,70,,,,,A101,45,yes,,,`
	case schema.Sites:
		content = `id,name,kind,lat,lon,open,close,hours,skills
PORT,Container terminal,port,51.955,4.045,,,,
NORTH,North warehouse,warehouse,52.01,4.37,08:00,18:00,,
EAST,East warehouse,warehouse,51.86,4.56,,,08:00-12:00;12:30-18:00,
DEPOT,Empty depot,depot,51.885,4.31,07:00,19:00,,
YARD,Trailer yard,trailer_yard,51.875,4.43,,,,
HOME,Our garage,garage,51.88,4.45,,,,`
	case schema.Trucks:
		content = `id,count,start,end,shift_start,shift_end,capacity,max_orders,fixed_cost,cost_per_km,cost_per_drive_hour,` +
			`skills,hours_rule,max_duty_min,max_drive_min,break_min,break_window,break_after_drive_min,break_after_work_min,` +
			`cost_per_duty_hour,overtime_after_min,overtime_per_hour
TRUCK,2,HOME,HOME,06:30,18:00,,,40,0.7,,adr,eu,600,,,11:30-13:30,,,20,480,10`
	}
	var rows [][]string
	for line := range strings.SplitSeq(content, "\n") {
		rows = append(rows, strings.Split(line, ","))
	}
	return rows
}

// Files are a day to fill in: a workbook, and the same as CSV files in a folder of their own.
func Files() ([]File, error) {
	book, err := workbook()
	files := []File{{Book, book}}
	for _, t := range schema.AllTables() {
		var data bytes.Buffer
		err = errors.Join(err, csv.NewWriter(&data).WriteAll(example(t)))
		files = append(files, File{filepath.Join(TablesFolder, t.Name+".csv"), data.Bytes()})
	}
	return files, err
}

// writer gathers errors, so that laying out a workbook reads straight down.
type writer struct {
	book                  *excelize.File
	bold, clock, verbatim int
	err                   error
}

func (w *writer) check(err error) { w.err = errors.Join(w.err, err) }

func (w *writer) style(s *excelize.Style) int {
	id, err := w.book.NewStyle(s)
	w.check(err)
	return id
}

func workbook() ([]byte, error) {
	const textFormat = 49
	w := &writer{book: excelize.NewFile()}
	defer w.book.Close()
	w.bold = w.style(&excelize.Style{Font: &excelize.Font{Bold: true},
		Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"DDE6F0"}}})
	w.clock = w.style(&excelize.Style{CustomNumFmt: new("[hh]:mm")})
	w.verbatim = w.style(&excelize.Style{NumFmt: textFormat})
	w.check(w.book.SetSheetName("Sheet1", schema.Orders.Name))
	for _, t := range schema.AllTables() {
		w.writeTable(t)
	}
	w.writeGuide()
	data, err := w.book.WriteToBuffer()
	if err = errors.Join(w.err, err); err != nil {
		return nil, err
	}
	return data.Bytes(), nil
}

func (w *writer) addSheet(name string) {
	_, err := w.book.NewSheet(name)
	w.check(err)
	w.check(w.book.SetPanes(name, &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}))
}

func (w *writer) writeTable(t *schema.Table) {
	w.addSheet(t.Name)
	rows := example(t)
	for at, name := range rows[0] {
		c, letter, width := t.Column(name), tabular.ColumnLetters(at), 8
		isNumber := c.Quantity != value.NotNumeric || name == "lat" || name == "lon"
		if c.Timed {
			w.check(w.book.SetColStyle(t.Name, letter, w.clock))
		} else if !isNumber {
			// As text, an id such as 007 or 1-2 stays what was typed.
			w.check(w.book.SetColStyle(t.Name, letter, w.verbatim))
		}
		for i, row := range rows {
			cell := letter + strconv.Itoa(i+1)
			width = max(width, len(row[at]))
			if moment, err := value.ParseMoment(row[at]); err == nil && moment.HasClock && c.Timed {
				w.check(w.book.SetCellFloat(t.Name, cell, moment.Minutes/minutesPerDay, -1, 64))
			} else if number, err := strconv.ParseFloat(row[at], 64); err == nil && isNumber {
				w.check(w.book.SetCellFloat(t.Name, cell, number, -1, 64))
			} else if row[at] != "" {
				w.check(w.book.SetCellStr(t.Name, cell, row[at]))
			}
		}
		w.check(w.book.SetColWidth(t.Name, letter, letter, float64(width+3)))
		w.check(w.book.SetCellStyle(t.Name, letter+"1", letter+"1", w.bold))
		w.addHint(t.Name, letter, c)
	}
}

// addHint shows what a column holds while one of its cells is selected, and offers its usual values.
func (w *writer) addHint(sheet, letter string, c *schema.Column) {
	hint := excelize.NewDataValidation(true)
	hint.Sqref = letter + "2:" + letter + "5000"
	hint.SetInput(c.Name, c.About)
	choices := map[string]string{"type": "import,export,DG import,DG export,empty", "size": "20,40,45", "pin": "own,outsource",
		"kind": "port,warehouse,depot,trailer_yard,garage", "live": "yes,no", "hours_rule": "eu,us,us-short-haul"}[c.Name]
	if choices != "" {
		w.check(hint.SetDropList(strings.Split(choices, ",")))
	}
	w.check(w.book.AddDataValidation(sheet, hint))
}

func (w *writer) writeGuide() {
	w.addSheet(GuideSheet)
	rows := [][]string{
		{"sheet", "column", "what it holds"},
		{"", "", "Replace the example rows with your own. An empty cell means no limit, or zero for a cost or a duration."},
		{"", "", "An order without a site under from is a delivery, loaded at the truck's start."},
		{"", "", "Times are 08:30, or 26:30 for the next morning. With no rows under travel, drives follow from the sites' coordinates."},
		{"", "", "Skills, links, limits on hours and pay are optional. A list has ; between its items."},
		{"", "", "Carriers and rates may stay empty. Beside any that they name, the open market takes every order at its outsource_cost."},
		{"", "", "Write a container's two legs as two rows, the second with after; or as the laden leg with its empty_depot."},
	}
	for _, t := range schema.AllTables() {
		for _, name := range example(t)[0] {
			rows = append(rows, []string{t.Name, name, t.Column(name).About})
		}
	}
	for i, row := range rows {
		w.check(w.book.SetSheetRow(GuideSheet, "A"+strconv.Itoa(i+1), &row))
	}
	w.check(w.book.SetCellStyle(GuideSheet, "A1", "C1", w.bold))
	w.check(w.book.SetColWidth(GuideSheet, "B", "B", 22))
	w.check(w.book.SetColWidth(GuideSheet, "C", "C", 105))
}

// The places of a template's two copies of its day.
const (
	Book         = "day.xlsx"
	TablesFolder = "csv"
)
