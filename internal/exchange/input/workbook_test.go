package input

import (
	"archive/zip"
	"bytes"
	"errors"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/limits"
)

// workbook makes a sheet of each name and CSV text, with numbers as numbers, then lets edit change it.
func workbook(t testing.TB, edit func(*excelize.File) error, sheets ...string) string {
	t.Helper()
	book := excelize.NewFile()
	defer book.Close()
	var errs []error
	for i := 0; i < len(sheets); i += 2 {
		_, err := book.NewSheet(sheets[i])
		errs = append(errs, err)
		for row, line := range strings.Split(sheets[i+1], "\n") {
			for column, cell := range strings.Split(line, ",") {
				name, _ := excelize.CoordinatesToCellName(column+1, row+1)
				if number, err := strconv.ParseFloat(cell, 64); err == nil {
					errs = append(errs, book.SetCellFloat(sheets[i], name, number, -1, 64))
				} else if cell != "" {
					errs = append(errs, book.SetCellStr(sheets[i], name, cell))
				}
			}
		}
	}
	if edit != nil {
		errs = append(errs, edit(book))
	}
	data, err := book.WriteToBuffer()
	if err = errors.Join(append(errs, err)...); err != nil {
		t.Fatal(err)
	}
	return data.String()
}

const ordersSheet = "Sheet2"

func formatted(book *excelize.File, cell string, number float64, format string) error {
	style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &format})
	return errors.Join(err, book.SetCellFloat(ordersSheet, cell, number, -1, 64), book.SetCellStyle(ordersSheet, cell, cell, style))
}

func TestWorkbooks(t *testing.T) {
	realCells := func(from1904 bool) func(*excelize.File) error {
		return func(book *excelize.File) error {
			return errors.Join(book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &from1904}),
				book.MergeCell(ordersSheet, "A1", "N2"),
				book.SetCellValue(ordersSheet, "G4", time.Date(2026, 3, 2, 8, 0, 0, 0, time.UTC)),
				formatted(book, "H4", 10.5/24, `[$-F400]h:mm:ss\ AM/PM`),
				formatted(book, "I4", 15.0/1440, "mm:ss"),
				formatted(book, "K4", 1556, "0000"),
				formatted(book, "N4", 1250.75, `#,##0.00\ [$USD];[Red]\-#,##0.00\ "dollars"`),
				formatted(book, "H5", 26.0/24, "[h]:mm"))
		}
	}
	titled := func(from1904 bool) folder {
		return folder{"day.xlsx": workbook(t, realCells(from1904), "Notes", "ring the port", "A", cleanTravel, "B", cleanTrucks,
			ordersSheet, "Orders for Monday\n\n"+cleanOrders, "C", cleanSites)}
	}
	for name, f := range map[string]folder{
		"sheets by name": {
			"day.xlsx": workbook(t, nil, "Travel", cleanTravel, "FLEET", cleanTrucks, "Sites", cleanSites, "Orders", cleanOrders),
		},
		"sheets by columns": titled(false),
		"dates from 1904":   titled(true),
		"tables beside it":  clean().with(folder{"orders.csv": "", "export.XLSX": workbook(t, nil, "Sheet1", cleanOrders)}),
		"a master workbook": {"orders.csv": cleanOrders,
			"master.xlsx": workbook(t, nil, "sites", cleanSites, "trucks", cleanTrucks, "travel", cleanTravel)},
	} {
		t.Run(name, func(t *testing.T) {
			got := f.load(t).Day
			wantSameDay(t, clean().load(t).Day, got)
			if !got.Date.IsZero() && got.Date.Format(time.DateOnly) != "2026-03-02" {
				t.Errorf("the date is %v", got.Date)
			}
		})
	}
	wantMention(t, titled(false).load(t).Warnings, `ignored the sheets "Notes"`)
}

func TestAnotherDaysWorkbookLendsNothing(t *testing.T) {
	f := clean().with(folder{"travel.csv": "", "tuesday.xlsx": workbook(t, nil, "orders", cleanOrders, "travel", cleanTravel)})
	if sources := f.load(t).Sources; len(sources) != 3 {
		t.Errorf("read %v", sources)
	}
}

func TestPlansBesideTheDayAreNotTheDay(t *testing.T) {
	const plan = "id,truck,sequence,from,to,drop_open,drop_start\nA,T/1,1,P,W,08:00,09:00"
	f := clean().with(folder{"orders.csv": "", "mon.csv": cleanOrders, "plan.csv": plan,
		"plan.xlsx": workbook(t, nil, "Orders", plan, "Carriers", cleanOrders)})
	wantSameDay(t, clean().load(t).Day, f.load(t).Day)
}

func TestMergedHiddenAndUncalculatedCells(t *testing.T) {
	const orders = "id,from,to,own_cost\nA,P,W,1\nB,,D,2"
	with := func(edit func(*excelize.File) error) folder {
		return clean().with(folder{"orders.csv": "", "orders.xlsx": workbook(t, edit, "orders", orders)})
	}
	result := with(func(book *excelize.File) error {
		return errors.Join(book.MergeCell("orders", "B2", "B3"), book.SetRowVisible("orders", 3, false))
	}).load(t)
	if from := result.Day.Orders[1].Pickup.Site; from != 0 {
		t.Errorf("the second order is picked up at site %d", from)
	}
	wantMention(t, result.Warnings, "sheet orders, row 3: the row is hidden")

	formula := with(func(book *excelize.File) error {
		return errors.Join(book.SetCellValue("orders", "D3", nil), book.SetCellFormula("orders", "D3", "D2*2"))
	})
	wantMention(t, formula.failure(t, ".", configured(t, "")).Problems, "row 3, column own_cost: the formula was saved without its result")
}

func TestWorkbookThatUnpacksTooFar(t *testing.T) {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	_, err := archive.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", Method: zip.Deflate,
		UncompressedSize64: limits.MaxUnpackedBytes + 1})
	if err = errors.Join(err, archive.Close()); err != nil {
		t.Fatal(err)
	}
	wantMention(t, folder{"day.xlsx": data.String()}.failure(t, "day.xlsx", configured(t, "")).Problems,
		"unpacks to more than the limit of 128 MB")
}

func TestSheetsAsOtherLibrariesWriteThem(t *testing.T) {
	book := rawWorkbook(t, `<?xml version="1.0"?><!-- <row> --><x:worksheet xmlns:x="urn:x"><x:sheetData>
<x:row><x:c t='s'><x:v>0</x:v></x:c><x:c t = "inlineStr"><x:is><x:t>to</x:t></x:is></x:c>
<x:c t="str"><x:f>IF(1>0,A9)</x:f><x:v>drop_open</x:v></x:c></x:row>
<x:row note="a>b"><x:c t="s"><x:v>1</x:v></x:c><x:c t="inlineStr"><x:is><x:t><![CDATA[W]]></x:t></x:is></x:c>
<x:c t="d"><x:v>2026-03-02T08:00:00</x:v></x:c><x:c/></x:row>
</x:sheetData></x:worksheet>`,
		`<sst><si><r><t>i</t></r><r><t>d</t></r><rPh><t>x</t></rPh></si><si><t>A&amp;&#66;_x000D_</t></si></sst>`, "General")
	if o := clean().with(folder{"orders.csv": book}).load(t).Day.Orders[0]; o.ID != "A&B" || o.Drop.Site != 1 || o.Drop.Window.Open != 480 {
		t.Errorf("got %+v", o)
	}
}
