package input

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/drayplan/drayplan/internal/base/memory"
	"github.com/drayplan/drayplan/internal/base/turns"
)

func TestWhatAWorkbookUnpacksToCountsAgainstTheBudget(t *testing.T) {
	long := strings.Repeat("x", 900)
	wideRow := `<row><c r="GJI1"><v>1</v></c></row>`
	var wide strings.Builder
	for line := range 150 {
		wide.WriteString(strings.Replace(wideRow, "GJI1", fmt.Sprint("GJI", line+1), 1))
	}
	for what, day := range map[string]folder{
		"shared texts": {"orders.xlsx": rawWorkbook(t, "<worksheet/>", "<sst>"+strings.Repeat("<si><t>"+long+"</t></si>", 20_000)+"</sst>", "0")},
		"wide rows": clean().with(
			folder{"travel.csv": "", "travel.xlsx": rawWorkbook(t, "<worksheet>"+wide.String()+"</worksheet>", "<sst/>", "0")}),
	} {
		ctx := memory.With(t.Context(), memory.NewPool(10*memory.MB, 10*memory.MB).NewBudget())
		_, err := LoadContext(ctx, day.fs(), ".", configured(t, ""))
		if _, refused := errors.AsType[*memory.Refusal](err); !refused {
			t.Errorf("%s: got %.200v, want a refusal", what, err)
		}
	}
}

func TestListingAFoldersDaysKeepsToTheLimits(t *testing.T) {
	days := folder{"monday.csv": cleanOrders + strings.Repeat("\n", 6*memory.MB)}.fs()
	if paths, _, err := OrdersFilesContext(context.Background(), days, ".", configured(t, "")); err != nil || len(paths) != 1 {
		t.Errorf("without a budget: got %v, %v", paths, err)
	}
	ctx := memory.With(t.Context(), memory.NewPool(10*memory.MB, 10*memory.MB).NewBudget())
	_, _, err := OrdersFilesContext(ctx, days, ".", configured(t, ""))
	if _, refused := errors.AsType[*memory.Refusal](err); !refused {
		t.Errorf("got %v, want a refusal", err)
	}
}

// stopper ends its context when it is asked for a turn from within a function.
type stopper struct {
	within string
	cancel context.CancelFunc
}

func (s stopper) Acquire(context.Context) func() {
	if bytes.Contains(debug.Stack(), []byte(s.within)) {
		s.cancel()
	}
	return nil
}

func TestReadingYieldsWithinLargeFiles(t *testing.T) {
	const sites = 400
	row := "[" + strings.Repeat("60,", sites-1) + "60]"
	answer := `{"code":"Ok","durations":[` + strings.Repeat(row+",", sites-1) + row + "]}"
	sheet := "<worksheet>" + strings.Repeat("<row><c><v>1</v></c><c><v>2</v></c></row>", 30_000) + "</worksheet>"
	texts := "<sst>" + strings.Repeat("<si><t>port</t></si>", 100_000) + "</sst>"
	for within, day := range map[string]folder{
		"decodeRows":               clean().with(folder{"travel.csv": "", "travel.json": answer}),
		"tabular.(*Workbook).Read": {"orders.xlsx": rawWorkbook(t, sheet, "<sst/>", "0")},
		"tabular.OpenWorkbook":     {"orders.xlsx": rawWorkbook(t, "<worksheet/>", texts, "0")},
	} {
		ctx, cancel := context.WithCancel(t.Context())
		// Whether it is then abandoned depends on how much work is left.
		_, _ = LoadContext(turns.With(ctx, stopper{within, cancel}), day.fs(), ".", configured(t, ""))
		if ctx.Err() == nil {
			t.Errorf("no turn was offered from within %s", within)
		}
		cancel()
	}
}
