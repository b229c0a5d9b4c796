package turns

import (
	"context"
	"io"
	"iter"
	"slices"
	"time"
)

const (
	slice = time.Millisecond
	// longestSlice keeps the pauses of a busy machine from counting as work.
	longestSlice = 10 * time.Millisecond
	// grace lets a short step finish although its context has ended, so that a search that is
	// stopped at once still gives its first plan.
	grace = 40 * time.Millisecond
)

// Abandoned is the panic with which Tick leaves a step. Only Do and Try recover it for good.
type Abandoned struct{}

// Do runs work with a turn, and returns the context's cause if a Tick abandoned it.
func Do(ctx context.Context, work func(*Turn)) error {
	turn := Begin(ctx)
	defer turn.End()
	return Try(ctx, func() { work(turn) })
}

// Try is Do for work that begins its own turns.
func Try(ctx context.Context, work func()) (err error) {
	defer func() {
		switch cause := recover(); cause.(type) {
		case nil:
		case Abandoned:
			err = context.Cause(ctx)
		default:
			panic(cause)
		}
	}()
	work()
	return nil
}

// Finish is Do for work that is needed even after ctx has ended. It is never abandoned. Someone is waiting for it,
// so it queues for turns only once it has turned out to be long.
func Finish(ctx context.Context, work func(*Turn)) {
	turn := newTurn(context.WithoutCancel(ctx))
	turn.yielded = time.Now().Add(longestTurn)
	defer turn.End()
	work(turn)
}

// Try is for a function that is handed a turn, and must return however its work ends. It reports whether work got to its end.
func (t *Turn) Try(work func()) (finished bool) {
	if t == nil {
		work()
		return true
	}
	return Try(t.ctx, work) == nil
}

// Tick is for the loops of a step that is of no use half done, such as filling a table. It yields
// about every millisecond, and soon after the context has ended it unwinds to Do. It costs one
// reading of the clock, and does nothing on a Turn that is nil or has ended.
func (t *Turn) Tick() {
	if t == nil || t.ended {
		return
	}
	worked := time.Since(t.yielded)
	if worked < slice {
		return
	}
	if !t.Yield() {
		t.unwanted += min(worked, longestSlice)
	}
	if t.unwanted > grace {
		panic(Abandoned{})
	}
	t.yielded = time.Now()
}

// Each goes through a list, with a Tick now and then.
func Each[T any](t *Turn, list []T) iter.Seq2[int, T] {
	const stride = 16
	return func(yield func(int, T) bool) {
		for i := range list {
			if i%stride == 0 {
				t.Tick()
			}
			if !yield(i, list[i]) {
				return
			}
		}
	}
}

// SortStable is slices.SortStableFunc with a Tick now and then.
func SortStable[T any](t *Turn, list []T, compare func(a, b T) int) {
	const stride = 1024
	compared := 0
	slices.SortStableFunc(list, func(a, b T) int {
		if compared++; compared%stride == 0 {
			t.Tick()
		}
		return compare(a, b)
	})
}

// Writer is out with a Tick before each write, for a library that is long at work on its output.
func (t *Turn) Writer(out io.Writer) io.Writer { return tickingWriter{out, t} }

type tickingWriter struct {
	io.Writer
	turn *Turn
}

func (w tickingWriter) Write(p []byte) (int, error) {
	w.turn.Tick()
	return w.Writer.Write(p)
}

// Afresh is the context for a step that follows a search, such as writing its plan. If ctx has ended already,
// that interrupt was meant for the search, and the step runs in full. Otherwise an interrupt stops the step.
func Afresh(ctx context.Context) context.Context {
	if ctx.Err() != nil {
		return context.WithoutCancel(ctx)
	}
	return ctx
}

// Linger returns a context that ends a while after ctx does, for work that had better be finished.
func Linger(ctx context.Context, while time.Duration) (context.Context, context.CancelFunc) {
	later, cancel := context.WithCancel(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, func() { time.AfterFunc(while, cancel) })
	return later, func() {
		stop()
		cancel()
	}
}
