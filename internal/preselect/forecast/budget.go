package forecast

import (
	"cmp"
	"context"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"github.com/drayplan/drayplan/solve"
)

// iterationTime is about how long one of the solver's iterations takes. It only sizes stretches of work.
const iterationTime = 5 * time.Microsecond

// budget is a run's time or, for a reproducible run, its iterations on all threads together.
type budget struct {
	began time.Time
	time  time.Duration
	// iterations is zero where the clock limits the run. spent counts them in either case.
	iterations, spent int
	threads           int
}

func newBudget(options solve.Options) *budget {
	return &budget{
		began: time.Now(), time: cmp.Or(max(0, options.Time), time.Second), iterations: max(0, options.Iterations),
		threads: cmp.Or(max(0, options.Threads), runtime.GOMAXPROCS(0)),
	}
}

// used is the share that is gone, and may pass one.
func (b *budget) used() float64 {
	if b.iterations > 0 {
		return float64(b.spent) / float64(b.iterations)
	}
	return float64(time.Since(b.began)) / float64(b.time)
}

// left is about how many iterations remain.
func (b *budget) left() int {
	return int(max(0, 1-b.used()) * float64(cmp.Or(b.iterations, b.threads*int(b.time/iterationTime))))
}

// until ends ctx once so much of the time is gone. Iterations end nothing midway, or the run could not be repeated.
func (b *budget) until(ctx context.Context, share float64) (context.Context, context.CancelFunc) {
	if b.iterations > 0 {
		return context.WithCancel(ctx)
	}
	return context.WithDeadline(ctx, b.began.Add(time.Duration(share*float64(b.time))))
}

// each runs so many tasks on the run's threads, and waits for them. A panic in one resumes in the caller.
func (b *budget) each(count int, task func(index int)) {
	var group sync.WaitGroup
	var next atomic.Int64
	var failure atomic.Pointer[any]
	for range min(count, b.threads) {
		group.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					failure.Store(&cause)
				}
			}()
			for index := int(next.Add(1) - 1); index < count; index = int(next.Add(1) - 1) {
				task(index)
			}
		})
	}
	group.Wait()
	if cause := failure.Load(); cause != nil {
		panic(*cause)
	}
}
