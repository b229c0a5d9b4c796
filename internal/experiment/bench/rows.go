package bench

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/drayplan/drayplan/model"
)

// Row is a case's outcome over its seeds.
type Row struct {
	Case
	// Median is the run in the middle by the objective; of an even number, the worse of the two. Its
	// times and proved gap are medians of their own, and its memory is the highest.
	Median Run `json:"median"`
	// Gap is the median's excess over the best known, as a share of that; nil where they do not compare.
	Gap  *float64 `json:"gap_to_known"`
	Runs []Run    `json:"runs"`
	// Error is why a run gave no plan. The row then has no figures.
	Error string `json:"error,omitempty"`
}

// RunAll solves each case with so many seeds, parallel jobs at a time. It passes each finished row to
// done, in order, and returns those rows: all of them, unless ctx ends.
func RunAll(ctx context.Context, cases []Case, seeds, parallel int, measure func(context.Context, Job) (Run, error), done func(Row)) []Row {
	type outcome struct {
		run Run
		err error
	}
	outcomes := make([]chan outcome, len(cases)*seeds)
	for i := range outcomes {
		outcomes[i] = make(chan outcome, 1)
	}
	var workers errgroup.Group
	workers.SetLimit(parallel)
	go func() {
		for i, out := range outcomes {
			workers.Go(func() error {
				o := outcome{err: ctx.Err()}
				if o.err == nil {
					o.run, o.err = measure(ctx, Job{cases[i/seeds], i % seeds})
				}
				out <- o
				return nil
			})
		}
	}()
	rows := []Row{}
	for i, c := range cases {
		var runs []Run
		var failure error
		for _, out := range outcomes[i*seeds : (i+1)*seeds] {
			o := <-out
			runs, failure = append(runs, o.run), cmp.Or(failure, o.err)
		}
		switch {
		case failure == nil:
			rows = append(rows, rowOf(c, runs))
		case ctx.Err() == nil:
			rows = append(rows, Row{Case: c, Error: failure.Error()})
		default:
			continue
		}
		done(rows[len(rows)-1])
	}
	return rows
}

func rowOf(c Case, runs []Run) Row {
	m := slices.SortedStableFunc(slices.Values(runs), func(a, b Run) int { return a.Objective.Compare(a.totals(), b.totals()) })[len(runs)/2]
	m.Seconds = median(runs, func(r Run) float64 { return r.Seconds })
	m.LoadSeconds = median(runs, func(r Run) float64 { return r.LoadSeconds })
	m.FirstPlanSeconds = median(runs, func(r Run) float64 { return r.FirstPlanSeconds })
	m.ProvedGap, m.Faults = nil, nil
	if gap := median(runs, provedGap); !math.IsInf(gap, 1) {
		m.ProvedGap = &gap
	}
	for _, run := range runs {
		m.PeakMB = max(m.PeakMB, run.PeakMB)
		for _, fault := range run.Faults {
			m.Faults = append(m.Faults, fmt.Sprintf("seed %d: %s", run.Seed, fault))
		}
	}
	return Row{Case: c, Median: m, Gap: gapTo(c.Known, m), Runs: runs}
}

func provedGap(r Run) float64 {
	if r.ProvedGap == nil {
		return math.Inf(1)
	}
	return *r.ProvedGap
}

func median(runs []Run, figure func(Run) float64) float64 {
	figures := make([]float64, len(runs))
	for i, run := range runs {
		figures[i] = figure(run)
	}
	slices.Sort(figures)
	return figures[len(figures)/2]
}

// gapTo compares distances only between plans that serve everyone, on time, with as many trucks.
func gapTo(known Known, r Run) *float64 {
	switch {
	case known.Cost == 0:
		return nil
	case known.Trucks > 0 && (r.Trucks != known.Trucks || !r.complete()):
		return nil
	case known.Trucks > 0:
		return new(r.Km/known.Cost - 1)
	case r.Objective != model.LowestCost && !r.complete():
		return nil // orders without a price are left out for nothing
	case r.UnmetPins > 0:
		return nil
	}
	return new(r.Cost/known.Cost - 1)
}

func (r Run) complete() bool { return r.Served == r.Orders && r.Late == 0 }

// Sound reports whether every run gave a plan that passed the check.
func (r Row) Sound() bool { return r.Error == "" && len(r.Median.Faults) == 0 }
