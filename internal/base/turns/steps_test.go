package turns

import (
	"context"
	"errors"
	"testing"
	"testing/synctest"

	"github.com/drayplan/drayplan/internal/base/panics"
)

func TestAsideSharesASingleCoreWithItsCaller(t *testing.T) {
	var got int
	err := Do(With(t.Context(), NewPool(1).NewGate()), func(turn *Turn) { got = Aside(turn, func() int { return 7 }) })
	if got != 7 || err != nil {
		t.Errorf("got %d, %v", got, err)
	}
}

func TestAsideLetsAStoppedCallerGo(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithCancel(t.Context())
		stuck := make(chan int)
		defer close(stuck)
		err := Do(ctx, func(turn *Turn) {
			Aside(turn, func() int {
				cancel()
				return <-stuck
			})
		})
		if !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
	})
}

func TestAPanicAsideResumesInTheCaller(t *testing.T) {
	defer func() {
		if caught, _ := recover().(panics.Panic); caught.Text != "broken" {
			t.Errorf("got %q", caught.Text)
		}
	}()
	_ = Do(t.Context(), func(turn *Turn) { Aside(turn, func() int { panic("broken") }) })
}
