package study

import (
	"context"
	"errors"
	"math"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/experiment/sweep/batch"
	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/scenarios"
)

func small(t *testing.T, seed uint64) *Study {
	t.Helper()
	env := scenarios.Env{FS: files.OS{}, Defaults: testday.Defaults(t)}
	with, err := env.Settings()
	if err != nil {
		t.Fatal(err)
	}
	with.Solver.Seed, with.Generate.Orders, with.Generate.Trucks = seed, 30, 2
	with.Study.Sets, with.Study.Days, with.Study.Iterations, with.Study.Preselect, with.Study.Also = 2, 2, 10, "30,60", nil
	s, err := New(Generated(env, with), with, true, false)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// countingFS counts the searches that are saved.
type countingFS struct {
	files.OS
	searches atomic.Int64
}

func (c *countingFS) WriteFile(name string, data []byte) error {
	if base := filepath.Base(name); strings.HasPrefix(base, "partial-") || strings.HasPrefix(base, "learn-") {
		c.searches.Add(1)
	}
	return c.OS.WriteFile(name, data)
}

func run(t *testing.T, s *Study, folder Folder, shard batch.Shard, threads int) {
	t.Helper()
	if err := s.Run(t.Context(), folder, shard, threads, func(Progress) {}); err != nil {
		t.Fatal(err)
	}
}

func merged(t *testing.T, folder Folder) Report {
	t.Helper()
	report, err := folder.Merge(250)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func TestShardsAndStopsGiveTheSameAsOneRun(t *testing.T) {
	s, wholeFS := small(t, 1), &countingFS{}
	whole := Folder{FS: wholeFS, Path: t.TempDir()}
	run(t, s, whole, batch.Whole(), 2)
	want := merged(t, whole)

	t.Run("shards", func(t *testing.T) {
		folder := Folder{FS: files.OS{}, Path: t.TempDir()}
		for _, number := range []int{3, 1, 3} {
			run(t, s, folder, batch.Shard{Number: number, Of: 3}, number)
		}
		if _, err := folder.Merge(250); err == nil || !strings.Contains(err.Error(), "missing shards: 2/3.") {
			t.Errorf("a merge without shard 2 gives %v", err)
		}
		run(t, s, folder, batch.Shard{Number: 2, Of: 3}, 1)
		if diff := cmp.Diff(want, merged(t, folder)); diff != "" {
			t.Error(diff)
		}
	})
	t.Run("stopped", func(t *testing.T) {
		counted := &countingFS{}
		folder := Folder{FS: counted, Path: t.TempDir()}
		ctx, stop := context.WithCancel(t.Context())
		defer stop()
		err := s.Run(ctx, folder, batch.Whole(), 1, func(p Progress) {
			if p.Tested > 1.5 {
				stop()
			}
		})
		if !errors.Is(err, context.Canceled) {
			t.Fatalf("a stop gives %v", err)
		}
		run(t, s, folder, batch.Whole(), 1)
		if diff := cmp.Diff(want, merged(t, folder)); diff != "" || counted.searches.Load() != wholeFS.searches.Load() {
			t.Errorf("%d searches, want %d\n%s", counted.searches.Load(), wholeFS.searches.Load(), diff)
		}
	})
	t.Run("damaged", func(t *testing.T) {
		torn, lost := filepath.Join(whole.Path, "test-0002.json"), filepath.Join(whole.Path, learnFile(0))
		if err := errors.Join(os.Truncate(torn, 20), os.Remove(lost)); err != nil {
			t.Fatal(err)
		}
		if _, err := whole.Merge(250); err == nil {
			t.Error("a damaged result is merged")
		}
		run(t, s, whole, batch.Whole(), 2)
		if diff := cmp.Diff(want, merged(t, whole)); diff != "" {
			t.Error(diff)
		}
	})
	t.Run("another study", func(t *testing.T) {
		if err := small(t, 2).Run(t.Context(), whole, batch.Whole(), 1, nil); err == nil || !strings.Contains(err.Error(), "with seed 1") {
			t.Errorf("got %v", err)
		}
	})
}

func TestTablesAreMeansOverDataSets(t *testing.T) {
	design := Design{
		Format: format, Sets: 2, Levels: []float64{50, 60, 66}, Rules: []string{Current, LearnedB},
		Test: []DayEntry{{Set: 1, Orders: 10}, {Set: 2, Orders: 10}, {Set: 2, Orders: 10}},
	}
	folder := Folder{FS: files.OS{}, Path: t.TempDir()}
	line := func(costs ...float64) (line []outcome) {
		for _, cost := range costs {
			line = append(line, outcome{cost, 4, costs[0] * 0.99})
		}
		return line
	}
	err := batch.Write(batch.Folder(folder), designFile, design)
	for day, lines := range [][][]outcome{
		{line(100, 110, 120, 130), line(100, 100, 110, 115)},
		{line(100, 110, 120, 130), line(100, 100, 100, 100)},
		{line(300, 410, 360, 390), line(300, 300, 300, 300)},
	} {
		err = errors.Join(err, batch.Save(folder.of(design).Ledger, folder.of(design).File(day), tested{lines}))
	}
	if err != nil {
		t.Fatal(err)
	}
	report := merged(t, folder)
	// The sets cost 1.1 and 1.3 times their base at 50%, and B saves 10% and 20%.
	first := report.TableIII[0].Levels[0]
	got := []string{first.Cost.Text(3), first.Outsourced.Text(0), report.Savings[0].Percent.Text(2)}
	if diff := cmp.Diff([]string{"1.200 ±0.141", "60 ±0", "15.00 ±7.07"}, got); diff != "" || math.Abs(*report.Gap-1) > 1e-9 {
		t.Errorf("gap %v\n%s", *report.Gap, diff)
	}
}

func TestAStudyOfFormat1StillOpens(t *testing.T) {
	folder := Folder{FS: files.OS{}, Path: filepath.Join("testdata", "format-1")}
	report := merged(t, folder)
	if got := report.Savings[0].Percent.Text(2); got != "6.32" || report.TableII[0].All.Orders == 0 {
		t.Errorf("the saving is %s, and Table II is %+v", got, report.TableII)
	}
	folder.Path += "-killed"
	design, err := folder.Design()
	if solved, found := folder.of(design).Partial(0).Load(0); err != nil || !found || len(solved.Plan.Routes) == 0 {
		t.Errorf("its unfinished day gives %+v, %v", solved, err)
	}
}

func TestAStudyBegunInFormat1Resumes(t *testing.T) {
	env := scenarios.Local()
	with, err := env.Settings()
	if err != nil {
		t.Fatal(err)
	}
	with.Study.Sets, with.Study.Iterations = 1, 100_000
	s, err := New(Generated(env, with), with, true, false)
	if err != nil {
		t.Fatal(err)
	}
	folder := Folder{FS: files.OS{}, Path: filepath.Join("testdata", "format-1-begun")}
	if err := folder.Check(s.AsBegunIn(folder).Design); err != nil {
		t.Errorf("%v\n%+v", err, s.Design)
	}
}

func TestAStudyEndsInMoney(t *testing.T) {
	design := Design{Levels: []float64{30, 60}, Rules: []string{Current, LearnedB}}
	day := func(base float64) tested {
		return tested{[][]outcome{{{Cost: base}, {Cost: base - 10}, {Cost: base + 50}}, {{Cost: base}, {Cost: base - 30}, {Cost: base + 20}}}}
	}
	for premium, want := range map[bool]string{
		false: "Choose rule learned-b at 60%: against today's practice that saves 30.00 a day (95% interval 30 to 30), or 6,000 in a year",
		true:  "Choose rule learned-b at 30%: against today's practice that saves 80.00 a day (95% interval 80 to 80), or 16,000 in a year",
	} {
		design.Premium = premium
		money := design.money([]tested{day(100), day(300)}, 200)
		if got := money.Conclusions[len(money.Conclusions)-1]; !strings.HasPrefix(got, want) || money.Today.Cost != 250 {
			t.Errorf("got %q, from %+v", got, money.Today)
		}
	}
}
