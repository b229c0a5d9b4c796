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

// Search is the progress of the last search.
type Search struct {
	Elapsed time.Duration
	// Stopped says that the user ended it; Failure, why it found no plan.
	Stopped bool
	Failure error
	// Better, where not nil, beats the plan on screen. It turned up in proving that plan's bound.
	Better *solve.Result

	// tight says that a plan near the bound turned up in proving it.
	tight bool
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

// Solving reports whether the search is running.
func (s *Session) Solving() bool { return s.Running(searchTask) && s.Search.stop != nil }

// search replaces any running search.
func (s *Session) search(run solver, known solve.Bound) {
	s.Stop(proofTask)
	wanted, stop := context.WithCancel(context.Background())
	s.Search = Search{stop: stop, known: known}
	scenario := s.Scenario
	s.Start(searchTask, func(ctx context.Context, post func(func())) error {
		if scenario.AwaitsForecast() {
			run = s.afterForecast(post, scenario)
		}
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()
		context.AfterFunc(wanted, cancel)
		began := time.Now()
		// The clock ticks only while the search runs, so that an idle workbench sends nothing.
		stopClock := every(200*time.Millisecond, func() {
			elapsed := time.Since(began)
			post(func() { s.tick(elapsed) })
		})
		var result solve.Result
		err := s.Guard(func() (err error) {
			result, err = run(ctx, func(better solve.Result) {
				elapsed := time.Since(began)
				post(func() { s.improve(better, elapsed) })
			})
			return err
		})
		stopClock()
		elapsed := time.Since(began)
		post(func() { s.finish(result, elapsed, err) })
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

func (s *Session) tick(elapsed time.Duration) {
	s.Search.Elapsed = max(s.Search.Elapsed, elapsed)
	if s.Search.waiting == nil || s.Fresh && time.Since(s.selected.moved) < stillness {
		return
	}
	first := !s.Fresh
	s.show(*s.Search.waiting)
	s.Search.waiting = nil
	if s.Search.baseline != nil {
		s.Search.baseline.Result = s.Result
	}
	if first || time.Since(s.disk.lastAutosave) > autosaveInterval {
		s.autosave()
	}
}

func (s *Session) improve(result solve.Result, elapsed time.Duration) {
	s.Search.points = append(s.Search.points, point{elapsed, height(s.Scenario.Objective(), result.Schedule)})
	result.Bound = tighten(result.Bound, s.Search.known)
	s.Search.waiting = &result
	s.tick(elapsed)
}

func (s *Session) finish(result solve.Result, elapsed time.Duration, err error) {
	s.Search.stop, s.Search.Failure = nil, err
	if err != nil {
		s.Message = Message{} // it would hide the failure
		s.autosave()
		return
	}
	s.selected.moved = time.Time{}
	s.improve(result, elapsed)
	switch s.settle(); {
	case result.Unsearched:
		s.Say("%s", scenarios.Unsearched)
	case !s.Search.Stopped:
		s.proveIfUnknown()
		if missed := s.Scenario.MissedGap(s.Result); missed != "" && s.Result.Bound.HasCost {
			s.Say("%s s searches on.", missed)
		}
	}
}

// show puts a plan of the current scenario on screen.
func (s *Session) show(result solve.Result) {
	s.Scenario, s.Result, s.Fresh = s.Scenario.WithPlan(result.Plan), result, true
	s.history.sound = s.Scenario
	s.disk.unsaved = s.disk.keeper.Unsaved(s.Scenario)
	s.findSelection()
}

// settle is for a plan that will now stay as it is.
func (s *Session) settle() {
	s.Promises.update(s)
	s.autosave()
	s.findNotices()
}

// rest shows a plan that needs no search.
func (s *Session) rest(result solve.Result) {
	s.show(result)
	s.settle()
	s.prove()
}

// Hold ends the search at once, so that the plan on screen is the one that stays.
func (s *Session) Hold() {
	if s.Solving() && s.Fresh {
		s.Stop(searchTask)
		s.Search.stop, s.Search.Stopped = nil, true
		s.settle()
		s.proveIfUnknown()
	}
}

// StandAside is Hold for work that is timed, and needs the cores to itself.
func (s *Session) StandAside() {
	s.Hold()
	s.Stop(proofTask)
}

// stopOrResume lets a running search hand in its best plan, or else searches on from the current one.
func (s *Session) stopOrResume() {
	if s.Solving() {
		s.Search.Stopped = true
		s.Search.stop()
		return
	}
	var start *model.Plan
	if s.Search.Better != nil {
		start = &s.Search.Better.Plan
	}
	var known solve.Bound
	if s.Fresh {
		known = s.Result.Bound
	}
	s.search(solveFrom(s.Scenario, start), known)
}

// Watch returns a function that reports whether the plan, its bound or the search's state has
// changed since the function was last called.
func (s *Session) Watch() func() bool {
	result, solving := s.Result, s.Solving()
	return func() bool {
		changed := result.Schedule != s.Result.Schedule || result.Bound != s.Result.Bound || solving != s.Solving()
		result, solving = s.Result, s.Solving()
		return changed
	}
}
