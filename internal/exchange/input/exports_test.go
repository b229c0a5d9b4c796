package input

import (
	"errors"
	"fmt"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/limits"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/tabular"
)

func TestExportsMatchTheirCleanTwins(t *testing.T) {
	for name, c := range map[string]struct{ export, twin string }{
		"minutes from midnight": {"id,to,drop_open (min),Delivery end in minutes / A,W,540,720 / B,W,15,12:30",
			"id,to,drop_open,drop_close / A,W,09:00,12:00 / B,W,00:15,12:30"},
		"hours and minutes": {"id,to,drop_open (hh:min) / A,W,0940", "id,to,drop_open / A,W,09:40"},
		"parts of a day": {"id,to,drop_open,drop_close / A,W,0.375,0.5 / B,W,0.3,0.75",
			"id,to,drop_open,drop_close / A,W,09:00,12:00 / B,W,07:12,18:00"},
		"a database's no date": {"id,to,drop_open,drop_close / A,W,08:00,0000-00-00 00:00:00", "id,to,drop_open / A,W,08:00"},
		"accounting formats": {"id;to;own_cost;outsource_cost / A;W; -   € ;1.250,- / B;W;€ -;1.300",
			"id,to,outsource_cost / A,W,1250 / B,W,1300"},
		"ruled lines":         {"id|to / ----|---- / A|W / ====|====", "id,to / A,W"},
		"codes as directions": {"id,Direction,from,to / A,T2,P,W", "id,type,from,to / A,T2,P,W"},
		"a booking is at the port": {
			"id,type,from,to,discharge,crane_slot,block_booking / A,T5,P,D,,,12:00 / B,T1,P,W,06:00,09:00, / C,T3,W,P,,09:00,",
			"id,type,from,to,pickup_window,drop_window / A,T5,P,D,12:00-16:00, / B,T1,P,W,09:00-09:15, / C,T3,W,P,,09:00-09:15",
		},
	} {
		t.Run(name, func(t *testing.T) {
			wantSameDay(t, withOrders(strings.Split(c.twin, " / ")...).load(t).Day,
				withOrders(strings.Split(c.export, " / ")...).load(t).Day)
		})
	}
}

func TestTextPastALimitIsNotKept(t *testing.T) {
	content := strings.Repeat("P,W,40,35.5\n", 50_000)
	for _, within := range []tabular.Limits{{Rows: 49_999, Columns: 4, Cells: limits.MaxCells},
		{Rows: 50_000, Columns: 4, Cells: 199_999}} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := tabular.Delimited(content, within)
		runtime.ReadMemStats(&after)
		if used := after.TotalAlloc - before.TotalAlloc; err == nil || used > uint64(len(content)) {
			t.Errorf("%+v: took %d bytes to answer %v", within, used, err)
		}
	}
}

func TestASheetPastALimitIsNotParsed(t *testing.T) {
	// Parsing would stop at the first cell, which names a text that the workbook lacks.
	row := `<row><c t="s"><v>9</v></c><c><v>1</v></c></row>` + strings.Repeat(" ", 1<<16)
	raw := rawWorkbook(t, "<worksheet>"+strings.Repeat(row, 200)+"</worksheet>", "<sst/>", "0")
	book, err := tabular.OpenWorkbook([]byte(raw), limits.MaxUnpackedBytes, nil)
	if err != nil {
		t.Fatal(err)
	}
	for want, within := range map[string]tabular.Limits{
		"too many rows":      {Rows: 199, Columns: 2, Cells: 400},
		"limit of 399 cells": {Rows: 200, Columns: 2, Cells: 399},
		"no text numbered 9": {Rows: 200, Columns: 2, Cells: 400},
	} {
		if _, err := book.Read(book.Sheets[0], within); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%+v: got %v, want %s", within, err, want)
		}
	}
}

func TestATableOutsideTheWorkspace(t *testing.T) {
	dir := t.TempDir()
	outside := filepath.Join(dir, "sites.csv")
	workspace, err := files.Confine("", filepath.Join(dir, "work"), limits.Megabyte)
	if err != nil {
		t.Fatal(err)
	}
	defer workspace.Close()
	if err := errors.Join(files.OS{}.WriteFile(outside, []byte(cleanSites)),
		workspace.WriteFile("orders.csv", []byte(cleanOrders))); err != nil {
		t.Fatal(err)
	}
	for _, path := range []string{outside, "../sites.csv"} {
		_, err := Load(workspace, "orders.csv", configured(t, fmt.Sprintf("tables.sites = %q", path)))
		wantMention(t, asError(t, err).Problems, "the path leads outside /work and /days")
	}
}
