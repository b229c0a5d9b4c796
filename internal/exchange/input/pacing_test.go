package input

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/drayplan/drayplan/internal/base/memory"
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

func TestOSRMByRowsIsOSRMAtOnce(t *testing.T) {
	for _, content := range []string{
		`{"code":"Ok","Durations":[[0,"7"],[null,0]],"distances":null,"sources":[{"location":[4,51],"distance":3}]}`,
		`{"durations":[],"distances":[[0,1.5e3],[],[2]],"fallback_speed_cells":[[0,1]],"message":"slow"} `,
		`{}`, `[]`, `{"durations":7}`, `{"durations":[[0,1],[1,0]]`, `{"durations":[[0,1],[1,0],]}`, `{"durations":[[0]]}x`,
		`{"durations":[[0]],}`, `{"durations":[[0] [1]]}`, `{"sources":7}`, `{7:1}`, `{"a" 1}`, `{"a":1 "b":2}`,
	} {
		var want osrmTable
		wantErr := json.Unmarshal([]byte(content), &want)
		got, err := new(loader).decodeByRows(content)
		if (err == nil) != (wantErr == nil) || err == nil && !cmp.Equal(got, want) {
			t.Errorf("%s: got %+v, %v; want %+v, %v", content, got, err, want, wantErr)
		}
	}
}
