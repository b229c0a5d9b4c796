package pace

import (
	"context"
	"runtime"
	"runtime/pprof"
	"strconv"
	"sync"
	"time"

	"golang.org/x/sys/unix"

	"github.com/drayplan/drayplan/internal/base/turns"
)

// gauge is a gate that never makes anyone wait, and measures the work between yields. It ties each goroutine
// to a thread and reads that thread's CPU clock, so the figures do not grow on a busy machine.
type gauge struct {
	stopAfter time.Duration
	cancel    context.CancelFunc

	mu sync.Mutex
	// open holds each thread's current stretch.
	open  map[int]stretch
	count int
	// worked is the work on all threads, and afterStop the part of it that followed the cancel.
	worked, afterStop time.Duration
	stopped           bool
	longest           stretch
}

// stretch is the work of one goroutine between two yields. Its number is a label in the CPU profile.
type stretch struct {
	number       int
	began, taken time.Duration
}

// measure runs a step, and cancels it at its first yield after so much work.
func measure(ctx context.Context, stopAfter time.Duration, step func(context.Context)) *gauge {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	g := &gauge{stopAfter: stopAfter, cancel: cancel, open: map[int]stretch{}}
	var running sync.WaitGroup
	running.Go(func() {
		g.mark()
		defer g.mark()
		step(turns.With(ctx, g))
	})
	running.Wait()
	return g
}

// Acquire implements turns.Gate.
func (g *gauge) Acquire(context.Context) (release func()) {
	g.mark()
	return g.mark
}

// mark ends the calling goroutine's stretch, and begins its next.
func (g *gauge) mark() {
	runtime.LockOSThread()
	var clock unix.Timespec
	if err := unix.ClockGettime(unix.CLOCK_THREAD_CPUTIME_ID, &clock); err != nil {
		panic(err)
	}
	thread, now := unix.Gettid(), time.Duration(clock.Nano())
	g.mu.Lock()
	defer g.mu.Unlock()
	if ended, known := g.open[thread]; known {
		ended.taken = now - ended.began
		g.add(ended)
	}
	g.count++
	g.open[thread] = stretch{number: g.count, began: now}
	label := strconv.Itoa(g.count)
	if g.stopped {
		label += " stopped"
	}
	pprof.SetGoroutineLabels(pprof.WithLabels(context.Background(), pprof.Labels("stretch", label)))
}

func (g *gauge) add(ended stretch) {
	g.worked += ended.taken
	if ended.taken > g.longest.taken {
		g.longest = ended
	}
	if g.stopped {
		g.afterStop += ended.taken
	} else if g.worked >= g.stopAfter {
		g.stopped = true
		g.cancel()
	}
}
