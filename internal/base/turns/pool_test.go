package turns

import (
	"context"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

// crowd runs users' work on synctest's clock, where sleeping stands for computing and takes no time.
type crowd struct {
	t       *testing.T
	pool    *Pool
	cores   int32
	running atomic.Int32
	all     sync.WaitGroup
}

func newCrowd(t *testing.T, cores int) *crowd {
	return &crowd{t: t, pool: NewPool(cores), cores: int32(cores)}
}

// user works for a while, and counts the milliseconds that they get.
func (c *crowd) user(goroutines int, slice, span time.Duration) *atomic.Int64 {
	ctx, cancel := context.WithTimeout(With(c.t.Context(), c.pool.NewGate()), span)
	c.t.Cleanup(cancel)
	var got atomic.Int64
	for range goroutines {
		c.all.Go(func() {
			turn := Begin(ctx)
			defer turn.End()
			for turn.Yield() {
				if c.running.Add(1) > c.cores {
					c.t.Error("more goroutines compute than there are cores")
				}
				time.Sleep(slice)
				got.Add(slice.Milliseconds())
				c.running.Add(-1)
			}
		})
	}
	return &got
}

func (c *crowd) want(who string, got *atomic.Int64, least, most int64) {
	c.t.Helper()
	c.all.Wait()
	if n := got.Load(); n < least || n > most {
		c.t.Errorf("%s got %d ms, want %d to %d", who, n, least, most)
	}
	if c.pool.free != int(c.cores) || len(c.pool.waiting) != 0 {
		c.t.Errorf("afterwards %d cores are free and %d users wait", c.pool.free, len(c.pool.waiting))
	}
}

func TestShareDependsOnNeitherGoroutinesNorSlices(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := newCrowd(t, 2)
		sweep, slow, whatIf := c.user(40, time.Millisecond, 3*time.Second), c.user(4, 7*time.Millisecond, 3*time.Second),
			c.user(2, time.Millisecond, 3*time.Second)
		c.want("the sweep", sweep, 1900, 2100)
		c.want("the user with long slices", slow, 1900, 2100)
		c.want("the what-if", whatIf, 1900, 2100)
	})
}

func TestALoneUserGetsEveryCore(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := newCrowd(t, 4)
		c.want("the user", c.user(6, time.Millisecond, time.Second), 3990, 4010)
	})
}

func TestANewcomerGoesFirstButNotForLong(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := newCrowd(t, 1)
		c.user(8, time.Millisecond, 5*time.Second)
		time.Sleep(2 * time.Second)
		quick := c.user(2, time.Millisecond, 50*time.Millisecond)
		time.Sleep(time.Second)
		long := c.user(2, time.Millisecond, time.Second)
		c.want("a quick what-if", quick, 45, 51)
		c.want("a long one", long, 500, 600)
	})
}

func TestAStepThatNeverYieldsHoldsNobodyUp(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := newCrowd(t, 1)
		stuck := Begin(With(t.Context(), c.pool.NewGate()))
		other := c.user(2, time.Millisecond, time.Second)
		c.all.Wait()
		stuck.End()
		c.want("the other user", other, 960, 990)
	})
}

func TestScreensBorrowAtMostHalfOfTheCores(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		c := newCrowd(t, 2)
		solver := c.user(4, time.Millisecond, 3*time.Second)
		time.Sleep(time.Second)
		first, second := c.pool.Lend(), c.pool.Lend()
		time.Sleep(time.Second)
		first()
		second()
		c.want("the solver", solver, 4990, 5010)
	})
}
