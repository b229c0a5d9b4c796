package batch

import (
	"context"
	"strings"
	"testing"

	"github.com/drayplan/drayplan/internal/base/panics"
	"github.com/drayplan/drayplan/internal/experiment/sweep"
)

func TestAPanicOnOneDayIsLoggedAndEndsTheRun(t *testing.T) {
	var logged []panics.Panic
	ctx := panics.With(t.Context(), func(p panics.Panic) { logged = append(logged, p) })
	work := Work[int]{
		Shelf:   Shelf[int]{Days: 1, Prefix: "day"},
		Prepare: func(context.Context, int) (*sweep.Sweep, sweep.Options, error) { panic("broken") },
	}
	err := work.Run(ctx, Whole(), 1)
	if err == nil || !strings.Contains(err.Error(), "day 1 failed, which is a bug in drayplan: broken") {
		t.Errorf("got %v", err)
	}
	if len(logged) != 1 || logged[0].Text != "broken" || !strings.Contains(logged[0].Stack, t.Name()) {
		t.Errorf("logged %+v, want the panic once, with the stack on which it began", logged)
	}
}
