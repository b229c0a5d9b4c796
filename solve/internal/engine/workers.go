package engine

import (
	"fmt"
	"path"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/drayplan/drayplan/internal/base/panics"
	"github.com/drayplan/drayplan/internal/base/turns"
)

// alone runs work with a turn.
func (r *run) alone(work func(*turns.Turn)) {
	r.together(1, func(_ int, turn *turns.Turn) { work(turn) })
}

// together runs so many workers at once, each with a turn.
func (r *run) together(workers int, work func(worker int, turn *turns.Turn)) {
	atOnce(workers, func(worker int) {
		turn := turns.Begin(r.ctx)
		defer turn.End()
		work(worker, turn)
	})
}

// atOnce runs so many goroutines and waits for them. A panic in one resumes in the caller, and so
// does a step that was abandoned.
func atOnce(workers int, work func(worker int)) {
	var group sync.WaitGroup
	var abandoned atomic.Bool
	var failure atomic.Pointer[panics.Panic]
	for worker := range workers {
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
