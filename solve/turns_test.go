package solve_test

import (
	"context"
	"fmt"
	"sync/atomic"
	"testing"
	"time"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
)

// oneCore notes when a turn is asked for while one is held. A server with one core would wait for ever.
type oneCore struct {
	held    atomic.Int32
	doubled atomic.Bool
}

func (g *oneCore) Acquire(context.Context) (release func()) {
	if g.held.Add(1) > 1 {
		g.doubled.Store(true)
	}
	return func() { g.held.Add(-1) }
}

func TestOneThreadNeverWaitsForASecondTurn(t *testing.T) {
	t.Parallel()
	defaults, err := settings.BuiltIn(testday.Defaults(t))
	if err != nil {
		t.Fatal(err)
	}
	defaults.Methods.Anneal.Starts = 2
	plain := busyDay(t, 3, 90)
	given := plan(t, plain, solve.Options{Method: "greedy", Parameters: defaults.Methods}).Plan
	searches := []solve.Options{{Time: 400 * time.Millisecond}, {Iterations: 200, Calm: &solve.Calm{Plan: given, Price: 5}}}
	for _, objective := range model.Objectives() {
		searches = append(searches, solve.Options{Objective: objective, Iterations: 200})
	}
	for _, method := range solve.Methods() {
		searches = append(searches, solve.Options{Method: method.Name, Iterations: 20})
	}
	for _, day := range []*model.Day{plain, testday.AddCarriers(testday.Working(5, 40, 2, 0), 5)} {
		for _, options := range searches {
			if solve.CheckMethod(options.Method, day) != nil {
				continue
			}
			name, gate := fmt.Sprintf("%+v", options), &oneCore{}
			options.Threads, options.Parameters = 1, defaults.Methods
			if _, err := solve.Solve(turns.With(t.Context(), gate), day, options, nil); err != nil {
				t.Fatal(err)
			}
			if gate.doubled.Load() || gate.held.Load() != 0 {
				t.Errorf("%s held two turns at once, or kept one", name)
			}
		}
	}
}
