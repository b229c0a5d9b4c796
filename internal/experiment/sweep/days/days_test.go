package days

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/exchange/generate"
	"github.com/drayplan/drayplan/internal/experiment/sweep"
	"github.com/drayplan/drayplan/internal/experiment/sweep/batch"
	"github.com/drayplan/drayplan/scenarios"
)

// week opens so many small dated days.
func week(t *testing.T, count int) []scenarios.Scenario {
	t.Helper()
	with, err := scenarios.Local().Settings()
	if err != nil {
		t.Fatal(err)
	}
	with.Generate.Orders, with.Generate.Trucks, with.Generate.Port.Customers = 16, 2, 8
	folder := t.TempDir()
	for k, date := range generate.WorkingDates(generate.FirstDate(), count) {
		day := generate.NewHinterland(with).DatedDay(k+1, date)
		if err := generate.Write(files.OS{}, folder+date.Format("/01-02"), day.Files()); err != nil {
			t.Fatal(err)
		}
	}
	opened, err := scenarios.OpenDays(scenarios.Local(), folder, func(s *scenarios.Settings) {
		s.Solver.Iterations, s.Solver.Threads, s.Compare.OwningCost = 40, 1, 50
	})
	if err != nil {
		t.Fatal(err)
	}
	return opened
}

func compare(t *testing.T, opened []scenarios.Scenario) *Comparison {
	t.Helper()
	request := Request{Rules: []string{"forecast", "b"}, Levels: []float64{0, 40}, Trucks: []int{1, 3}, Today: &Practice{"current", 30}}
	c, err := New("week", opened, request)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func run(t *testing.T, c *Comparison, folder batch.Folder, shard batch.Shard) Summary {
	t.Helper()
	results, err := c.Run(t.Context(), folder, shard, func(Results) {})
	if err != nil {
		t.Fatal(err)
	}
	summary, _ := results.Summary()
	return summary
}

func TestAComparisonOverDays(t *testing.T) {
	opened := week(t, 3)
	c := compare(t, opened)
	whole := run(t, c, batch.Folder{}, batch.Whole())

	t.Run("each cost is that of the day which opens, and none is under hindsight", func(t *testing.T) {
		if len(whole.Runs) != 6 || whole.Current.Trucks != 2 {
			t.Fatalf("%d runs, and today is %+v", len(whole.Runs), whole.Current.Setting)
		}
		for _, row := range append(whole.Runs, whole.Current) {
			var sum float64
			for _, day := range row.Days {
				replayed, err := c.Open(row, day).Replay(day.Plan)
				if err = errors.Join(err, replayed.Schedule.Err()); err != nil {
					t.Fatal(err)
				}
				sum += float64(replayed.Schedule.Cost()) + 50*float64(len(replayed.Schedule.Day.Trucks))
			}
			if math.Abs(sum/3-row.Cost) > 1e-6 || row.Cost < row.Floor || row.Cost < whole.Best.Cost-0.01 {
				t.Errorf("%+v costs %v, replayed %v; hindsight %v, the best %v", row.Setting, row.Cost, sum/3, row.Floor, whole.Best.Cost)
			}
		}
	})
	t.Run("no day depends on a later one", func(t *testing.T) {
		shorter := run(t, compare(t, opened[:2]), batch.Folder{}, batch.Whole())
		for k, row := range shorter.Runs {
			if diff := cmp.Diff(whole.Runs[k].Days[:2], row.Days); diff != "" {
				t.Errorf("%+v: %s", row.Setting, diff)
			}
		}
		if !slices.ContainsFunc(shorter.Runs, func(row Row) bool { return row.Rule == sweep.Forecast && len(row.Days[1].Booked) > 0 }) {
			t.Error("the forecast booked nothing")
		}
	})
	t.Run("shards and a stop give the same as one run", func(t *testing.T) {
		folder := batch.Folder{FS: files.OS{}, Path: t.TempDir()}
		run(t, c, folder, batch.Shard{Number: 2, Of: 2})
		ctx, stop := context.WithCancel(t.Context())
		defer stop()
		_, err := c.Run(ctx, folder, batch.Shard{Number: 1, Of: 2}, func(now Results) {
			if now.Progress > 0.9 {
				stop()
			}
		})
		_, unmerged := c.Merge(folder)
		if !errors.Is(err, context.Canceled) || unmerged == nil || !strings.Contains(unmerged.Error(), "shards: 1/2") {
			t.Fatalf("a stop gives %v, and then a merge %v", err, unmerged)
		}
		run(t, c, folder, batch.Shard{Number: 1, Of: 2})
		design, err := ReadDesign(folder)
		merged, unmerged := design.Merge(folder)
		summary, _ := merged.Summary()
		if diff := cmp.Diff(whole.Report(), summary.Report()); diff != "" || err != nil || unmerged != nil {
			t.Error(err, unmerged, diff)
		}
		if err := compare(t, opened[1:]).Check(folder); err == nil || !strings.Contains(err.Error(), "with 3 days") {
			t.Errorf("another comparison in the same folder gives %v", err)
		}
	})
}

func TestStudentsQuantilesMatchThePrintedTable(t *testing.T) {
	for freedom, want := range map[int]float64{1: 12.706, 2: 4.303, 3: 3.182, 4: 2.776, 9: 2.262, 19: 2.093, 120: 1.980} {
		if got := studentQuantile(freedom); math.Abs(got-want) > 0.0005 {
			t.Errorf("%d degrees of freedom give %v, want %v", freedom, got, want)
		}
	}
}

func TestASavingIsPairedByDay(t *testing.T) {
	today := []float64{1000, 5000, 9000}
	for _, c := range []struct {
		costs []float64
		want  string
	}{
		// The differences are 90, 100 and 110: 100 ± 4.303 × 10 / √3.
		{[]float64{910, 4900, 8890},
			"Choose X: against today's practice that saves 100.00 a day (95% interval 75 to 125), or 25,000 in a year of 250 days."},
		{[]float64{1100, 4900, 8700},
			"(95% interval -397 to 597), or 25,000 in a year of 250 days, but 3 days cannot tell that from no saving."},
		{today, "Keep today's practice, Y: nothing that was tried costs less."},
	} {
		if got := NewSaving(today, c.costs, 250).Recommend("X", "Y"); !strings.HasSuffix(got, c.want) {
			t.Errorf("%v gives %q", c.costs, got)
		}
	}
}

func TestAComparisonOfFormat1StillOpens(t *testing.T) {
	folder := batch.Folder{FS: files.OS{}, Path: "testdata/format-1"}
	design, err := ReadDesign(folder)
	results, unmerged := design.Merge(folder)
	if err = errors.Join(err, unmerged); err != nil {
		t.Fatal(err)
	}
	summary, _ := results.Summary()
	best := summary.Report().Recommendation
	if best.Rule != sweep.Forecast || best.Cost != 1044.60 || best.HindsightCost != 1009.61 || len(summary.Best.Days[1].Booked) == 0 {
		t.Errorf("it recommends %+v", best)
	}
	folder.Path += "-killed"
	design, err = ReadDesign(folder)
	if solved, found := design.shelf(folder).Partial(1).Load(0); err != nil || !found || len(solved.Plan.Routes) == 0 {
		t.Errorf("its unfinished day gives %+v, %v", solved, err)
	}
}
