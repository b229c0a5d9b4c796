package batch

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"sync"

	"golang.org/x/sync/errgroup"
	"golang.org/x/sync/semaphore"

	"github.com/drayplan/drayplan/internal/base/panics"
	"github.com/drayplan/drayplan/internal/experiment/sweep"
)

// Shelf is where each day's result, a T, is kept.
type Shelf[T any] struct {
	Ledger
	Days int
	// Prefix begins the name of each day's file.
	Prefix string
	// Whole reports whether a result that was read has all that the design asks for.
	Whole func(T) bool
}

// File names the file of a day, counted from zero.
func (s Shelf[T]) File(day int) string { return fmt.Sprintf("%s-%04d.json", s.Prefix, day+1) }

// Result is a day's result, if it is there.
func (s Shelf[T]) Result(day int) (T, bool) {
	result, found := Load[T](s.Ledger, s.File(day))
	return result, found && s.Whole(result)
}

// Work is what is done for each day.
type Work[T any] struct {
	Shelf[T]
	// Prepare lays out a day's sweep. Run adds the cores and the store to its options.
	Prepare func(ctx context.Context, day int) (*sweep.Sweep, sweep.Options, error)
	// Keep takes from a finished sweep what is to be kept.
	Keep func(day int, swept sweep.Results) T
	// Advance is told how many days are done, with a fraction for those under way. Finish, which may be nil, is
	// given each day's result, whether new or found. No two calls of them overlap.
	Advance func(done float64)
	Finish  func(day int, result T)
}

// Threads is so many, or for zero every core.
func Threads(asked int) int { return cmp.Or(asked, runtime.GOMAXPROCS(0)) }

// Run works out what the shelf still lacks of a shard. When ctx ends it returns ctx's error.
func (w Work[T]) Run(ctx context.Context, shard Shard, threads int) error {
	threads = Threads(threads)
	r := &runner[T]{Work: w, cores: semaphore.NewWeighted(int64(threads))}
	group, ctx := errgroup.WithContext(ctx)
	// A day keeps a core busy for each rule, and fewer at its start and end.
	group.SetLimit(1 + (threads+1)/2)
	for _, day := range shard.Days(w.Days) {
		group.Go(func() (err error) {
			defer func() {
				// Nobody above this goroutine could catch it, and one user's fault must not end a server.
				if cause := recover(); cause != nil {
					panics.Log(ctx, cause)
					err = fmt.Errorf("day %d failed, which is a bug in drayplan: %v", day+1, cause)
				}
			}()
			return r.do(ctx, day)
		})
	}
	return group.Wait()
}

type runner[T any] struct {
	Work[T]
	cores *semaphore.Weighted

	mu   sync.Mutex
	done float64
}

func (r *runner[T]) do(ctx context.Context, day int) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if result, found := r.Result(day); found {
		r.finish(day, result)
		r.advance(1)
		return nil
	}
	prepared, options, err := r.Prepare(ctx, day)
	if err != nil {
		return err
	}
	partial, counted := r.Partial(day), 0
	options.Cores, options.Store = r.cores, partial
	swept, err := prepared.Run(ctx, options, func(now sweep.Results) {
		r.advance(float64(now.Solved-counted) / float64(now.Solves))
		counted = now.Solved
	})
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return err
	}
	result := r.Keep(day, swept)
	if err := Save(r.Ledger, r.File(day), result); err != nil {
		return err
	}
	partial.discard()
	r.finish(day, result)
	return nil
}

func (r *runner[T]) advance(days float64) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.done += days
	r.Advance(r.done)
}

func (r *runner[T]) finish(day int, result T) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.Finish != nil {
		r.Finish(day, result)
	}
}
