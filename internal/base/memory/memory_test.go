package memory

import (
	"context"
	"runtime"
	"strings"
	"testing"
	"testing/synctest"
)

func refused(t *testing.T, err error, saying string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), saying) {
		t.Errorf("got %v, want a refusal saying %q", err, saying)
	}
}

func granted(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Error(err)
	}
}

func TestWhatIsHeldCountsUntilNothingRefersToIt(t *testing.T) {
	pool := NewPool(100*MB, 80*MB)
	ann, bob := With(t.Context(), pool.NewBudget()), With(t.Context(), pool.NewBudget())
	refused(t, For(ann, "planning").Grow(81*MB), "planning needs about 81 MB of memory, and your limit is 80 MB")
	day := new([1000]byte)
	granted(t, Hold(ann, "keeping", day, 75*MB))
	refused(t, For(ann, "planning").Grow(10*MB), "your open work holds 75 of your 80 MB")
	refused(t, For(bob, "planning").Grow(40*MB), "other users are holding")
	granted(t, For(bob, "a small day").Grow(30*MB))
	runtime.KeepAlive(day)
	granted(t, For(ann, "planning").Grow(70*MB))
	granted(t, For(context.Background(), "without a budget").Grow(1<<60))
}

func TestAClaimWaitsAWhileForOtherWork(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var tight bool
		pool := NewPool(300*MB, 300*MB)
		pool.WhenTight(func(now bool) { tight = now })
		ann := With(t.Context(), pool.NewBudget())
		first, second := For(ann, "planning"), For(ann, "planning")
		granted(t, first.Grow(200*MB))
		refused(t, second.Grow(200*MB), "holds 200 of your 300 MB")
		done := make(chan error)
		go func() { done <- second.Grow(200 * MB) }()
		synctest.Wait()
		first.Release()
		granted(t, <-done)
		if !tight {
			t.Error("a large claim was not told of")
		}
		second.Release()
		if tight {
			t.Error("the end of the last large claim was not told of")
		}
	})
}
