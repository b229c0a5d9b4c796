package scenarios_test

import (
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
)

func withinTwoPercent(s *settings.Settings) { s.Solver.GapPercent = 2 }

func TestAGapGetsMoreTimeUnlessALimitWasChosen(t *testing.T) {
	const usual = 10 * time.Second
	for name, c := range map[string]struct {
		change  scenarios.Override
		maxTime time.Duration
		gap     float64
		limit   time.Duration
	}{
		"no limit chosen":       {func(*settings.Settings) {}, 0, 0.02, time.Minute},
		"a server's cap":        {func(*settings.Settings) {}, 20 * time.Second, 0.02, 20 * time.Second},
		"a time in a file":      {func(s *settings.Settings) { s.Solver.Time = time.Second }, 0, 0.02, time.Second},
		"the usual time, typed": {func(s *settings.Settings) { s.Solver.LimitTime(usual) }, 0, 0.02, usual},
		"another objective":     {func(s *settings.Settings) { s.Solver.Objective = model.MostServed }, 0, 0, usual},
		"a published method":    {func(s *settings.Settings) { s.Solver.Method = "tabu" }, 0, 0, usual},
	} {
		d := newDesk(t)
		d.env.MaxTime = c.maxTime
		s := d.open(d.day, withinTwoPercent, c.change)
		if o := s.Options(); o.Gap != c.gap || o.Time != c.limit {
			t.Errorf("%s: gap %v in %v, want %v in %v", name, o.Gap, o.Time, c.gap, c.limit)
		}
	}
}

func TestTheGapIsSavedWithWork(t *testing.T) {
	d := newDesk(t)
	path := filepath.Join(d.root, "work.toml")
	s := d.open(d.day, withinTwoPercent)
	d.must(s.WriteReport(path, s.Report(d.Context(), d.replay(s, planOf("A B")))))
	if o := d.open(path).Options(); o.Gap != 0.02 || o.Time != time.Minute {
		t.Errorf("it reopens with gap %v in %v", o.Gap, o.Time)
	}
}

func TestAMissedGapIsSaid(t *testing.T) {
	d := newDesk(t)
	s := d.open(d.day, quickly, withinTwoPercent)
	result := d.replay(s, planOf("A B", "C D"))
	for bound, want := range map[model.Money]string{
		0:   "The gap of 2% was not reached: no bound was proved for this plan.",
		144: "The gap of 2% was not reached: 4.0% is proved.",
		148: "",
	} {
		result.Bound.Cost, result.Bound.HasCost = bound, bound > 0
		if got := s.MissedGap(result); got != want {
			t.Errorf("bound %v: %q, want %q", bound, got, want)
		}
	}
}

func TestCopiesOfAScenarioShareOneMemory(t *testing.T) {
	d := newDesk(t)
	s := d.monday()
	edited := d.apply(s, scenarios.ScalePrices(70))
	reloaded, err := edited.Reload(nil)
	d.must(err)
	memory := s.Options().Memory
	if memory == nil || edited.Options().Memory != memory || reloaded.Options().Memory != memory {
		t.Error("a copy has lost the memory")
	}
	if d.monday().Options().Memory == memory {
		t.Error("a day that was opened anew shares the memory")
	}
}

func TestAThirdTruckSavesNothingOnWusDay(t *testing.T) {
	d := newDesk(t)
	s := d.open("builtin:capacity", func(s *settings.Settings) { s.Solver.Iterations, s.Solver.Threads = 20000, 1 })
	result := d.solve(s)
	if !result.Bound.HasTruckWorth || result.Bound.TruckWorth != 0 {
		t.Errorf("the bound is %+v", result.Bound)
	}
	if summary := s.Report(d.Context(), result).Summary(); !strings.Contains(summary, "0.00  no cheaper plan was found with it") {
		t.Errorf("the summary is\n%s", summary)
	}
}
