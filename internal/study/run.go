package study

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"runtime"
	"sync"

	"golang.org/x/sync/errgroup"
	"golang.org/x/sync/semaphore"

	"github.com/drayplan/drayplan/internal/rules"
	"github.com/drayplan/drayplan/internal/sweep"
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
func (s *Study) Run(ctx context.Context, folder Folder, shard Shard, threads int, report func(Progress)) error {
	if err := folder.Check(s.Design); err != nil {
		return err
	}
	if err := write(folder, designFile, s.Design); err != nil {
		return err
	}
	r := &runner{Study: s, results: folder.of(s.Design), threads: cmp.Or(threads, runtime.GOMAXPROCS(0)), report: report}
	if shard != Whole() {
		if err := save(r.results, fmt.Sprintf(splitFile, shard.Of), shard.Of); err != nil {
			return err
		}
	}
	days := shard.days(len(s.test))
	if len(days) == 0 {
		return nil
	}
	r.progress = Progress{ToLearn: len(s.learn), ToTest: len(days)}
	tally, err := r.learnAll(ctx, shard)
	if err != nil {
		return err
	}
	cores := semaphore.NewWeighted(int64(r.threads))
	group, ctx := errgroup.WithContext(ctx)
	// A day keeps a core busy for each rule, but for less at its start and end.
	group.SetLimit(1 + (r.threads+1)/2)
	for _, day := range days {
		group.Go(func() error { return r.testDay(ctx, day, tally, cores) })
	}
	return group.Wait()
}

func (r *runner) advance(change func(*Progress)) {
	r.mu.Lock()
	defer r.mu.Unlock()
	change(&r.progress)
	r.report(r.progress)
}

// learnAll needs every learning day, whatever the shard. Each shard begins at another day and
// skips what is saved, so shards that share a folder share this work too.
func (r *runner) learnAll(ctx context.Context, shard Shard) (rules.Tally, error) {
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
	return tally, save(r.results, learnFile(day), tally)
}

func (r *runner) testDay(ctx context.Context, day int, tally rules.Tally, cores *semaphore.Weighted) error {
	if _, found := r.results.tested(day); found {
		r.advance(func(p *Progress) { p.Tested++ })
		return nil
	}
	scenario := r.test[day]
	known := maps.Clone(scenario.Settings.Rules)
	known[LearnedA], known[LearnedB] = tally.RuleA("the study"), tally.RuleB("the study")
	scenario.Settings.Rules = known
	spec, err := sweep.Single(scenario)
	if err != nil {
		return err
	}
	spec.Rules, spec.Levels = r.Rules, append([]float64{0}, r.Levels...)
	prepared, err := sweep.Prepare(ctx, scenario, spec)
	if err != nil {
		return fmt.Errorf("%s: %w", scenario.Name, err)
	}
	counted := 0
	swept, err := prepared.Run(ctx, sweep.Options{FullTime: true, Cores: cores, Store: r.results.partial(day)}, func(now sweep.Results) {
		r.advance(func(p *Progress) { p.Tested += float64(now.Solved-counted) / float64(now.Solves) })
		counted = now.Solved
	})
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return err
	}
	if err := save(r.results, testFile(day), testedOf(swept, spec)); err != nil {
		return err
	}
	// A twin of this shard may have removed it already, and a leftover does no harm.
	_ = r.results.FS.Remove(filepath.Join(r.results.Path, partialFile(day)))
	return nil
}

func testedOf(swept sweep.Results, spec sweep.Spec) tested {
	points := map[sweep.Setting]sweep.Point{}
	for _, p := range swept.Points {
		points[p.Setting] = p
	}
	t := tested{Lines: make([][]outcome, len(spec.Rules))}
	for k, rule := range spec.Rules {
		for _, level := range spec.Levels {
			p := points[sweep.Setting{Method: spec.Methods[0], Rule: rule, Preselect: level, Trucks: spec.Trucks[0]}]
			t.Lines[k] = append(t.Lines[k], outcome{float64(p.Cost()), p.Served, float64(p.Bound.Cost)})
		}
	}
	return t
}
