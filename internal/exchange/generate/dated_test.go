package generate_test

import (
	"math"
	"testing"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/exchange/generate"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/scenarios"
)

func TestDatedDaysHaveLateOrders(t *testing.T) {
	with, err := scenarios.Local().Settings()
	if err != nil {
		t.Fatal(err)
	}
	with.Generate.Orders, with.Generate.Port.With = 1000, []settings.Feature{settings.WithLegs}
	date := generate.WorkingDates(generate.FirstDate(), 6)[5]
	for name, written := range map[string][]generate.File{
		"paper": generate.NewWorld(with.Generate, 1).DatedDay(6, date).Files(), "port": generate.NewHinterland(with).DatedDay(6, date).Files(),
	} {
		folder := t.TempDir()
		if err := generate.Write(files.OS{}, folder, written); err != nil {
			t.Fatal(err)
		}
		s, err := scenarios.Open(scenarios.Local(), folder)
		if err != nil || len(s.Warnings) > 0 || s.Date().Format("Mon 2 Jan") != "Mon 9 Mar" {
			t.Fatal(name, err, s.Warnings)
		}
		day, err := s.Day()
		if err != nil {
			t.Fatal(err)
		}
		known, _ := day.AtCutoff()
		if late := 100 - float64(len(known.Orders))/10; math.Abs(late-with.Generate.LatePercent) > 8 {
			t.Errorf("%s: %v%% of the orders are late", name, late)
		}
		for k, order := range day.Orders {
			if order.After != "" && order.Received != day.Orders[k-1].Received {
				t.Errorf("%s came in apart from its earlier leg", order.ID)
			}
		}
	}
}
