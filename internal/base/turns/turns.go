// Package turns lets a server share its cores fairly: computing goroutines hold a turn, and offer
// it to others about every millisecond. Without a gate in the context it only yields to the scheduler.
package turns

import (
	"context"
	"runtime"
	"time"
)

// Gate hands out turns on behalf of one user.
type Gate interface {
	// Acquire waits for a turn, and returns what gives it back. It returns nil, with no turn, once ctx is done.
	Acquire(ctx context.Context) (release func())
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
	// release is nil while no turn is held.
	release func()
	ended   bool
	// yielded is when Tick last yielded, and unwanted how much work it has seen since ctx ended.
	yielded  time.Time
	unwanted time.Duration
}

// Begin waits for a turn.
func Begin(ctx context.Context) *Turn {
	t := newTurn(ctx)
	t.acquire()
	return t
}

func newTurn(ctx context.Context) *Turn {
	gate, _ := ctx.Value(gateKey{}).(Gate)
	return &Turn{ctx: ctx, gate: gate}
}

func (t *Turn) acquire() {
	t.ended = false
	if t.gate != nil {
		t.release = t.gate.Acquire(t.ctx)
	}
}

// Yield lets others run, and reports whether the work is still wanted. After End, it takes a turn again.
func (t *Turn) Yield() bool {
	t.End()
	runtime.Gosched()
	t.acquire()
	return t.ctx.Err() == nil
}

// Without gives the turn back during a call that waits for a lock, or takes turns of its own.
func (t *Turn) Without(call func()) {
	t.End()
	call()
	t.acquire()
}

// End gives the turn back.
func (t *Turn) End() {
	t.ended = true
	if t.release != nil {
		t.release()
		t.release = nil
	}
}
