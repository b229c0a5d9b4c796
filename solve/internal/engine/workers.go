package engine

import (
	"fmt"
	"path"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/drayplan/drayplan/internal/turns"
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

// atOnce runs so many goroutines and waits for them. A panic in one resumes in the caller.
func atOnce(workers int, work func(worker int)) {
	var group sync.WaitGroup
	failures := make([]string, workers)
	for worker := range workers {
		group.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					failures[worker] = fmt.Sprint(cause, " in ", faultSite())
				}
			}()
			work(worker)
		})
	}
	group.Wait()
	if failure := slices.Max(failures); failure != "" {
		panic(failure)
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
