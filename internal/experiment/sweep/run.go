package sweep

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/semaphore"

	"github.com/drayplan/drayplan/internal/base/panics"
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
)

// Options say how to run a sweep.
type Options struct {
	// FullTime gives each point the solver's time limit, in place of the shorter one for sweeps.
	// A limit of iterations always applies to each point.
	FullTime bool
	// Cores, if set, is shared with other sweeps. Each search then takes one core, so that results
	// do not depend on how many there are.
	Cores *semaphore.Weighted
	// Store, if set, keeps each search's result, so that a later run need not repeat it.
	Store Store
	// Known are plans from elsewhere, such as fleet sizing. No point that one of them suits ends worse than it.
	Known []model.Plan
	// Past are the days that Forecast draws on. With nil, it takes the scenario's own history.
	Past []scenarios.Scenario
}

// Store keeps the results of a sweep's searches by number. It is never called twice at once.
type Store interface {
	Load(search int) (Solved, bool)
	Save(search int, solved Solved) error
}

// trunkEffort is how many times longer the lowest level is searched when the time is ours to
// choose: every line starts from its plan, and is measured against it.
const trunkEffort = 3

// BaseTime is how long a day without preselection is searched, unless the user says otherwise.
func BaseTime(defaults settings.Compare, orders int) time.Duration {
	return seconds(trunkEffort * defaults.PointSeconds * max(0.2, float64(orders)/300))
}

func seconds(s float64) time.Duration { return time.Duration(s * float64(time.Second)) }

// run is a sweep under way.
type run struct {
	*Sweep
	Options
	threads  int
	progress func(Results)
	fail     context.CancelCauseFunc
	started  time.Time
	// sizes says that the sweep ends with fleet sizing, and fewest is its answer.
	sizes  bool
	fewest *scenarios.FleetPlan
	// mu guards the jobs' results, the store and progress.
	mu sync.Mutex
}

// Run solves the sweep. It calls progress, which may be nil, at the start and after each search,
// never twice at once. When ctx ends it returns the points that were finished, without an error.
func (s *Sweep) Run(ctx context.Context, options Options, progress func(Results)) (Results, error) {
	work, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	r := &run{Sweep: s, Options: options, threads: 1, progress: progress, fail: fail, started: time.Now()}
	r.sizes = s.sizesFleet(ctx)
	if r.Cores == nil {
		r.threads = cmp.Or(s.scenario.Options().Threads, runtime.GOMAXPROCS(0))
		r.Cores = semaphore.NewWeighted(int64(r.threads))
	}
	r.publish()
	var group sync.WaitGroup
	for _, j := range s.jobs {
		group.Go(func() { r.do(work, j) })
	}
	group.Wait()
	if r.sizes && work.Err() == nil {
		r.sizeFleet(work)
	}
	if ctx.Err() != nil {
		return r.results(), nil
	}
	if !slices.ContainsFunc(s.jobs, func(j *job) bool { return j.err == nil }) {
		fail(s.jobs[0].err)
	}
	return r.results(), context.Cause(work)
}

func (r *run) do(ctx context.Context, j *job) {
	defer close(j.done)
	defer func() {
		// Nobody above this goroutine could catch it, and one user's fault must not end a server.
		if cause := recover(); cause != nil {
			panics.Log(ctx, cause)
			r.fail(fmt.Errorf("the sweep failed: %v", cause))
		}
	}()
	if j.from != nil {
		<-j.from.done
	}
	options := r.optionsFor(j)
	if ctx.Err() != nil || r.Cores.Acquire(ctx, int64(options.Threads)) != nil {
		return
	}
	defer r.Cores.Release(int64(options.Threads))
	own, curve, err := r.search(ctx, j, options)
	if ctx.Err() != nil {
		return
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	j.own, j.curve, j.err = own, curve, err
	switch {
	case err == nil:
		j.preselected = own.preselected
		r.share(j, options.Objective)
	case len(r.spec.Methods) == 1:
		// Among several methods, one that does not suit the day is a result and not a failure.
		r.fail(err)
	}
	r.publish()
}

func (r *run) optionsFor(j *job) solve.Options {
	scenario, sideBySide := j.setting.On(r.scenario), len(r.spec.Methods) > 1
	scenario.Settings.Solver.GapPercent = r.gapPercent()
	options := scenario.Options()
	options.Threads = 1
	switch {
	case sideBySide || j.setting.Method != solve.Auto:
		// Methods that are compared get one core each, and no head start.
		options.Memory = nil
	case j.trunk:
		options.Threads, options.Start = r.threads, r.scenario.Plan
	default:
		options.Threads = max(1, r.threads/(len(r.spec.Rules)*len(r.spec.Trucks)))
	}
	if j.from != nil && j.from.own != nil && j.setting.Method == solve.Auto {
		options.Start = &j.from.own.Plan
	}
	switch defaults := r.scenario.Settings.Compare; {
	case r.FullTime || options.Gap > 0:
	case sideBySide:
		options.Time = seconds(defaults.MethodSeconds)
	case j.trunk && (j.from == nil || len(r.spec.Levels) > 1):
		options.Time = BaseTime(defaults, r.orders)
	default:
		options.Time = BaseTime(defaults, r.orders) / trunkEffort
	}
	return options
}

// gapPercent is the gap that each search is to reach. Methods that are compared all run their time.
func (r *run) gapPercent() float64 {
	if len(r.spec.Methods) > 1 {
		return 0
	}
	return r.scenario.Settings.Solver.GapPercent
}

func (r *run) search(ctx context.Context, j *job, options solve.Options) (*outcome, []Sample, error) {
	solved, found := r.load(j)
	if !found && j.chooses {
		var err error
		if solved.Choice, err = r.choose(ctx, j, options); err != nil {
			return nil, nil, err
		}
	}
	day, err := r.dayOf(ctx, j, solved.Booked)
	if err != nil {
		return nil, nil, err
	}
	if found {
		if schedule := model.Check(day, solved.Plan); schedule.Err() == nil {
			return newOutcome(j, solved, schedule), nil, nil
		}
	}
	var curve []Sample
	record := func(result solve.Result) { curve = append(curve, Sample{result.Elapsed, result.Schedule.Totals}) }
	result, err := r.scenario.Env().Solve(ctx, day, options, record)
	if err = errors.Join(err, ctx.Err()); err != nil {
		return nil, nil, err
	}
	record(result)
	own := newOutcome(j, Solved{Plan: result.Plan, Bound: BoundOf(result)}, result.Schedule)
	if inHand := r.planInHand(j, day, own.Bound); inHand != nil && inHand.beats(own, options.Objective) {
		own = inHand
	}
	own.Choice = solved.Choice
	r.save(j, own.Solved)
	return own, curve, nil
}

// planInHand is the best of the scenario's own plan and the known ones that suit the job, so that no point is
// worse than a plan that the user has seen. Published methods, and methods that are compared, stand by their own.
func (r *run) planInHand(j *job, day *model.Day, bound CostBound) (best *outcome) {
	if j.setting.Method != solve.Auto || len(r.spec.Methods) > 1 {
		return nil
	}
	plans := r.Known
	if own := r.scenario.Plan; own != nil {
		plans = append([]model.Plan{*own}, plans...)
	}
	for _, plan := range plans {
		if o := outcomeOf(j, day, plan, bound); o != nil && (best == nil || o.beats(best, r.scenario.Objective())) {
			best = o
		}
	}
	return best
}

func (r *run) load(j *job) (Solved, bool) {
	if r.Store == nil {
		return Solved{}, false
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.Store.Load(j.index)
}

func (r *run) save(j *job, solved Solved) {
	if r.Store == nil {
		return
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	if err := r.Store.Save(j.index, solved); err != nil {
		r.fail(err)
	}
}

func (r *run) publish() {
	if r.progress != nil {
		r.progress(r.results())
	}
}

func (r *run) results() Results {
	results := Results{
		Spec: r.spec, Objective: r.scenario.Objective(), Orders: r.orders, Points: slices.Clone(r.points),
		Solves: len(r.jobs), Elapsed: time.Since(r.started), Fewest: r.fewest, gapPercent: r.gapPercent(),
	}
	if r.premiums != nil {
		results.Booking = &Booking{r.scenario.Settings.Booking, r.known}
	}
	if results.Objective == model.LowestCost {
		results.OwningCost = model.Money(r.scenario.Settings.Compare.OwningCost)
	}
	if r.sizes {
		results.Solves++
	}
	if r.fewest != nil {
		results.Solved++
	}
	for _, j := range r.jobs {
		if j.best != nil || j.err != nil {
			results.Solved++
		}
	}
	for i := range results.Points {
		point := &results.Points[i]
		j := r.jobOf[point.Setting]
		point.Err, point.Level, point.Fleet = j.err, point.Preselect, len(j.fleet.trucks)
		if j.best == nil {
			continue
		}
		point.Done, point.Plan, point.Totals, point.Curve = true, j.best.Plan, j.best.totals, j.curve
		point.UnmetPins, point.Bound, point.Given = j.best.unmetPins, j.bound, j.own.given
		point.Owning = results.OwningCost * model.Money(point.Fleet)
		point.Bound.Cost += point.Owning
		if point.Chooses {
			point.Choice, point.Level = j.own.Choice, words.Round(100*float64(len(j.own.Booked))/float64(max(1, r.known)), 1)
		}
	}
	markTight(results.Points)
	return results
}
