package engine

import (
	"context"
	"fmt"
	"math/rand/v2"
	"path"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/drayplan/drayplan/internal/base/panics"
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/solve/internal/flat"
	"github.com/drayplan/drayplan/solve/internal/pricing"
	"github.com/drayplan/drayplan/solve/internal/search"
)

// workers is some of a run's searchers, with the random numbers that steer them.
type workers struct {
	ctx       context.Context
	searchers []*search.Searcher
	random    *rand.Rand
}

func newWorkers(ctx context.Context, p *flat.Problem, count int, seed uint64) workers {
	w := workers{ctx: ctx, random: rand.New(rand.NewPCG(seed, 0))}
	for i := range count {
		w.searchers = append(w.searchers, search.New(p, seed, uint64(i+1)))
	}
	return w
}

// alone runs work with a turn.
func (w workers) alone(work func(*turns.Turn)) {
	w.together(1, func(_ int, turn *turns.Turn) { work(turn) })
}

// together runs so many workers at once, each with a turn.
func (w workers) together(cores int, work func(worker int, turn *turns.Turn)) {
	atOnce(cores, func(worker int) {
		turn := turns.Begin(w.ctx)
		defer turn.End()
		work(worker, turn)
	})
}

// atOnce runs so many goroutines and waits for them. A panic in one resumes in the caller, and so
// does a step that was abandoned.
func atOnce(cores int, work func(worker int)) {
	var group sync.WaitGroup
	var abandoned atomic.Bool
	var failure atomic.Pointer[panics.Panic]
	for worker := range cores {
		group.Go(func() {
			defer func() {
				switch cause := recover(); cause.(type) {
				case nil:
				case turns.Abandoned:
					abandoned.Store(true)
				default:
					caught := panics.Caught(cause)
					caught.Text += " in " + faultSite()
					failure.Store(&caught)
				}
			}()
			work(worker)
		})
	}
	group.Wait()
	if caught := failure.Load(); caught != nil {
		panic(*caught)
	}
	if abandoned.Load() {
		panic(turns.Abandoned{})
	}
}

// faultSite names the function and line that are panicking, for a bug report.
func faultSite() string {
	callers := make([]uintptr, 16)
	frames := runtime.CallersFrames(callers[:runtime.Callers(3, callers)])
	for {
		if frame, more := frames.Next(); !more || !strings.HasPrefix(frame.Function, "runtime.") {
			return fmt.Sprintf("%s:%d", path.Base(frame.Function), frame.Line)
		}
	}
}

// groupsFor is on how many groups of trucks prices can be smoothed within so many rounds.
func (w workers) groupsFor(pricer *pricing.Pricer, rounds float64) int {
	cores := len(w.searchers)
	return max(1, int(rounds/float64(1+roundsOf(pricer.Effort())))) * cores
}

func (w workers) startRecording() {
	for _, s := range w.searchers {
		s.StartRecording()
	}
}
