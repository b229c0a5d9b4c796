package study

import (
	"context"
	"fmt"
	"maps"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/drayplan/drayplan/internal/experiment/sweep"
	"github.com/drayplan/drayplan/internal/experiment/sweep/batch"
	"github.com/drayplan/drayplan/internal/preselect/rules"
)

// Progress says how far a run has come.
type Progress struct {
	Learned, ToLearn int
	// Tested counts days, with a fraction for those under way.
	Tested float64
	ToTest int
}

// runner is a shard under way.
type runner struct {
	*Study
	results results
	threads int

	mu       sync.Mutex
	progress Progress
	report   func(Progress)
}

// Run works out what the folder still lacks of a shard, on so many threads, or with zero on every
// core. It never calls report twice at once. When ctx ends it returns ctx's error.
func (s *Study) Run(ctx context.Context, folder Folder, shard batch.Shard, threads int, report func(Progress)) error {
	if err := folder.Check(s.Design); err != nil {
		return err
	}
	if err := batch.Write(batch.Folder(folder), designFile, s.Design); err != nil {
		return err
	}
	r := &runner{Study: s, results: folder.of(s.Design), threads: batch.Threads(threads), report: report}
	if err := r.results.NoteSplit(shard); err != nil {
		return err
	}
	days := shard.Days(len(s.test))
	if len(days) == 0 {
		return nil
	}
	r.progress = Progress{ToLearn: len(s.learn), ToTest: len(days)}
	tally, err := r.learnAll(ctx, shard)
	if err != nil {
		return err
	}
	return batch.Work[tested]{
		Shelf: r.results.Shelf,
		Prepare: func(ctx context.Context, day int) (*sweep.Sweep, sweep.Options, error) {
			return r.prepare(ctx, day, tally)
		},
		Keep:    func(_ int, swept sweep.Results) tested { return r.testedOf(swept) },
		Advance: func(done float64) { r.advance(func(p *Progress) { p.Tested = done }) },
	}.Run(ctx, shard, threads)
}

func (r *runner) advance(change func(*Progress)) {
	r.mu.Lock()
	defer r.mu.Unlock()
	change(&r.progress)
	r.report(r.progress)
}

// learnAll needs every learning day, whatever the shard. Each shard begins at another day and
// skips what is saved, so shards that share a folder share this work too.
func (r *runner) learnAll(ctx context.Context, shard batch.Shard) (rules.Tally, error) {
	tallies := make([]rules.Tally, len(r.learn))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(r.threads)
	first := (shard.Number - 1) * len(r.learn) / min(shard.Of, len(r.test))
	for k := range r.learn {
		day := (first + k) % len(r.learn)
		group.Go(func() (err error) {
			if tallies[day], err = r.learnDay(ctx, day); err == nil {
				r.advance(func(p *Progress) { p.Learned++ })
			}
			return err
		})
	}
	err := group.Wait()
	return rules.Sum(tallies...), err
}

func (r *runner) learnDay(ctx context.Context, day int) (rules.Tally, error) {
	if tally, found := r.results.learned(day); found || ctx.Err() != nil {
		return tally, ctx.Err()
	}
	tally, err := Learn(ctx, r.learn[day], nil)
	if err != nil {
		return nil, err
	}
	return tally, batch.Save(r.results.Ledger, learnFile(day), tally)
}

func (r *runner) prepare(ctx context.Context, day int, tally rules.Tally) (*sweep.Sweep, sweep.Options, error) {
	scenario, options := r.test[day], sweep.Options{FullTime: true}
	known := maps.Clone(scenario.Settings.Rules)
	known[LearnedA], known[LearnedB] = tally.RuleA("the study"), tally.RuleB("the study")
	scenario.Settings.Rules = known
	spec, err := sweep.Single(ctx, scenario)
	if err != nil {
		return nil, options, err
	}
	spec.Rules, spec.Levels = r.Rules, r.levelsFromZero()
	prepared, err := sweep.Prepare(ctx, scenario, spec)
	if err != nil {
		return nil, options, fmt.Errorf("%s: %w", scenario.Name, err)
	}
	return prepared, options, nil
}

func (d Design) levelsFromZero() []float64 { return append([]float64{0}, d.Levels...) }

func (d Design) testedOf(swept sweep.Results) tested {
	t := tested{Lines: make([][]outcome, len(d.Rules))}
	for k, rule := range d.Rules {
		for _, level := range d.levelsFromZero() {
			p, _ := swept.At(sweep.Setting{Method: d.Method, Rule: rule, Preselect: level, Trucks: swept.Spec.Trucks[0]})
			t.Lines[k] = append(t.Lines[k], outcome{float64(p.Cost()), p.Served, float64(p.Bound.Cost)})
		}
	}
	return t
}
