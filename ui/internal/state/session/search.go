package session

import (
	"context"
	"time"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
)

const searchTask = "search"

// stillness is how long the plan keeps still after the user has moved through it. A search reshuffles
// every route many times a second, and the cursor would be flung about with its order.
const stillness = 2 * time.Second

// Search runs one search at a time in the background, and holds its progress.
type Search struct {
	s       *Session
	Elapsed time.Duration
	// Stopped says that the user ended it; Failure, why it found no plan.
	Stopped bool
	Failure error

	// known is what had been proved about the scenario before this search.
	known  solve.Bound
	points []point
	stop   context.CancelFunc
	// waiting is a better plan that has not been shown yet, or nil.
	waiting *solve.Result
	// baseline, where not nil, was set during this search, and improves with it.
	baseline *Baseline
}

// solver has the shape of scenarios.Scenario.Resettle.
type solver func(ctx context.Context, progress func(solve.Result)) (solve.Result, error)

// solveFrom plans the scenario from start, or where that is nil from its own plan. Once a plan was given out, it keeps close to that.
func solveFrom(scenario scenarios.Scenario, start *model.Plan) solver {
	if start == nil || scenario.IsCalm() {
		return scenario.Replan
	}
	return func(ctx context.Context, progress func(solve.Result)) (solve.Result, error) {
		return scenario.Solve(ctx, start, progress)
	}
}

// reset forgets the last search, and ends any proof of its plan.
func (r *Search) reset() {
	r.s.Stop(proofTask)
	*r, r.s.Proof = Search{s: r.s}, Proof{s: r.s}
}

// Solving reports whether the search is running.
func (r *Search) Solving() bool { return r.s.Running(searchTask) && r.stop != nil }

// start replaces any running search.
func (r *Search) start(run solver, known solve.Bound) {
	r.reset()
	wanted, stop := context.WithCancel(context.Background())
	r.stop, r.known = stop, known
	scenario := r.s.Scenario
	r.s.Start(searchTask, func(ctx context.Context, post func(func())) error {
		if scenario.AwaitsForecast() {
			run = r.afterForecast(post, scenario)
		}
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()
		context.AfterFunc(wanted, cancel)
		began := time.Now()
		// The clock ticks only while the search runs, so that an idle workbench sends nothing.
		stopClock := every(200*time.Millisecond, func() {
			elapsed := time.Since(began)
			post(func() { r.tick(elapsed) })
		})
		var result solve.Result
		err := r.s.Guard(func() (err error) {
			result, err = run(ctx, func(better solve.Result) {
				elapsed := time.Since(began)
				post(func() { r.improve(better, elapsed) })
			})
			return err
		})
		stopClock()
		elapsed := time.Since(began)
		post(func() { r.finish(result, elapsed, err) })
		return nil
	})
}

// every calls do at intervals until the function that it returns is called.
func every(interval time.Duration, do func()) (stop func()) {
	ticker, quit, ended := time.NewTicker(interval), make(chan struct{}), make(chan struct{})
	go func() {
		defer close(ended)
		for {
			select {
			case <-ticker.C:
				do()
			case <-quit:
				return
			}
		}
	}()
	return func() {
		ticker.Stop()
		close(quit)
		<-ended
	}
}

func (r *Search) tick(elapsed time.Duration) {
	r.Elapsed = max(r.Elapsed, elapsed)
	if r.waiting == nil || r.s.Fresh && time.Since(r.s.Selection.moved) < stillness {
		return
	}
	first := !r.s.Fresh
	r.s.show(*r.waiting)
	r.waiting = nil
	if r.baseline != nil {
		r.baseline.Result = r.s.Result
	}
	if first || time.Since(r.s.Disk.lastAutosave) > autosaveInterval {
		r.s.Disk.autosave()
	}
}

func (r *Search) improve(result solve.Result, elapsed time.Duration) {
	r.points = append(r.points, point{elapsed, height(r.s.Scenario.Objective(), result.Schedule)})
	result.Bound = tighten(result.Bound, r.known)
	r.waiting = &result
	r.tick(elapsed)
}

func (r *Search) finish(result solve.Result, elapsed time.Duration, err error) {
	r.stop, r.Failure = nil, err
	if err != nil {
		r.s.Message = Message{} // it would hide the failure
		r.s.Disk.autosave()
		return
	}
	r.s.Selection.moved = time.Time{}
	r.improve(result, elapsed)
	switch r.settle(); {
	case result.Unsearched:
		r.s.Say("%s", scenarios.Unsearched)
	case !r.Stopped:
		r.s.Proof.proveIfUnknown()
		if missed := r.s.Scenario.MissedGap(r.s.Result); missed != "" && r.s.Result.Bound.HasCost {
			r.s.Say("%s s searches on.", missed)
		}
	}
}

// settle makes the first plan after early promises the one that later searches keep close to.
func (r *Search) settle() {
	if s := r.s; s.Scenario.AwaitsGivingOut() {
		s.Scenario = s.Scenario.GiveOut(s.Result.Schedule)
		s.History.sound = s.Scenario
	}
	r.s.settle()
}

// Hold ends the search at once, so that the plan on screen is the one that stays.
func (r *Search) Hold() {
	if r.Solving() && r.s.Fresh {
		r.s.Stop(searchTask)
		r.stop, r.Stopped = nil, true
		r.settle()
		r.s.Proof.proveIfUnknown()
	}
}

// StandAside is Hold for work that is timed, and needs the cores to itself.
func (r *Search) StandAside() {
	r.Hold()
	r.s.Stop(proofTask)
}

// stopOrResume lets a running search hand in its best plan, or else searches on from the current one.
func (r *Search) stopOrResume() {
	if r.Solving() {
		r.Stopped = true
		r.stop()
		return
	}
	var start *model.Plan
	if r.s.Proof.Better != nil {
		start = &r.s.Proof.Better.Plan
	}
	var known solve.Bound
	if r.s.Fresh {
		known = r.s.Result.Bound
	}
	r.start(solveFrom(r.s.Scenario, start), known)
}

// replay shows the scenario's own plan, and searches only if that has faults, or if there is none yet.
func (r *Search) replay(bound solve.Bound) {
	scenario := r.s.Scenario
	if scenario.Plan == nil {
		r.start(solveFrom(scenario, nil), solve.Bound{})
		return
	}
	r.s.Start(searchTask, func(ctx context.Context, post func(func())) error {
		result, err := scenario.ReplayContext(ctx, *scenario.Plan)
		result.Bound = bound
		post(func() {
			if err != nil || len(result.Schedule.Faults) > 0 {
				r.start(solveFrom(scenario, nil), solve.Bound{})
				return
			}
			r.s.rest(result)
		})
		return nil
	})
}
