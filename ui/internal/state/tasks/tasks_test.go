package tasks

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"
)

// drain handles events until the runner is idle.
func drain(r *Runner) error {
	var errs []error
	for !r.Idle() {
		event, _ := r.Next()
		errs = append(errs, r.Handle(event))
	}
	return errors.Join(errs...)
}

func TestReplacedWorkIsCancelledAndItsResultsDropped(t *testing.T) {
	r := NewRunner(t.Context())
	defer r.Close(nil)
	var shown []string
	posted, cancelled := make(chan struct{}), make(chan struct{})
	r.Start("search", func(ctx context.Context, post func(func())) error {
		post(func() { shown = append(shown, "stale") })
		close(posted)
		<-ctx.Done()
		close(cancelled)
		return errors.New("stale too")
	})
	<-posted
	r.Start("search", func(_ context.Context, post func(func())) error {
		<-cancelled
		post(func() { shown = append(shown, "fresh") })
		return nil
	})
	if err := drain(r); err != nil || !slices.Equal(shown, []string{"fresh"}) {
		t.Errorf("shown %v, error %v; want only the fresh result", shown, err)
	}
}

func TestAPanicBecomesAnError(t *testing.T) {
	r := NewRunner(t.Context())
	defer r.Close(nil)
	r.Start("search", func(context.Context, func(func())) error { panic("named") })
	r.Queue(func(context.Context, func(func())) error { panic("queued") })
	if err := drain(r); err == nil || !strings.Contains(err.Error(), "named") || !strings.Contains(err.Error(), "queued") {
		t.Errorf("got %v, want both panics", err)
	}
}

func TestQueuedWorkRunsInOrderAndOutlivesClose(t *testing.T) {
	r := NewRunner(t.Context())
	var done, want []int
	for i := range 200 {
		want = append(want, i)
		r.Queue(func(ctx context.Context, _ func(func())) error {
			<-ctx.Done()
			done = append(done, i)
			return nil
		})
	}
	r.Close(nil)
	if !slices.Equal(done, want) {
		t.Errorf("ran %v, want each once in order", done)
	}
}
