// Package turns lets a server share its cores fairly: computing goroutines hold a turn, and offer
// it to others about every millisecond. Without a gate in the context it only yields to the scheduler.
package turns

import (
	"context"
	"runtime"
)

// Gate hands out turns on behalf of one user.
type Gate interface {
	// Acquire waits for a turn. It returns false, with no turn, once ctx is done.
	Acquire(ctx context.Context) bool
	Release()
}

type gateKey struct{}

// With returns a context whose work takes turns through gate.
func With(ctx context.Context, gate Gate) context.Context {
	return context.WithValue(ctx, gateKey{}, gate)
}

// Turn belongs to one goroutine, which must End it before it waits for another.
type Turn struct {
	ctx  context.Context
	gate Gate
	held bool
}

// Begin waits for a turn.
func Begin(ctx context.Context) *Turn {
	gate, _ := ctx.Value(gateKey{}).(Gate)
	return &Turn{ctx: ctx, gate: gate, held: gate != nil && gate.Acquire(ctx)}
}

// Yield lets others run, and reports whether the work is still wanted.
func (t *Turn) Yield() bool {
	t.End()
	runtime.Gosched()
	t.held = t.gate != nil && t.gate.Acquire(t.ctx)
	return t.ctx.Err() == nil
}

// End gives the turn back.
func (t *Turn) End() {
	if t.held {
		t.held = false
		t.gate.Release()
	}
}
