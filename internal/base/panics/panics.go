// Package panics tells a server of the panics that background work turns into errors.
package panics

import (
	"context"
	"fmt"
	"runtime/debug"
)

// Panic is a recovered panic, with the stack on which it began.
type Panic struct{ Text, Stack string }

func (p Panic) String() string { return p.Text }

// Caught is for a deferred function that has just recovered cause. Panic with the result to carry
// the stack into another goroutine.
func Caught(cause any) Panic {
	if earlier, carried := cause.(Panic); carried {
		return earlier
	}
	return Panic{fmt.Sprint(cause), string(debug.Stack())}
}

type logKey struct{}

// With returns a context whose panics go to log. Many goroutines may call it at once.
func With(ctx context.Context, log func(Panic)) context.Context {
	return context.WithValue(ctx, logKey{}, log)
}

// Log is for a deferred function that has just recovered cause. It does nothing where ctx has no log.
func Log(ctx context.Context, cause any) {
	if log, found := ctx.Value(logKey{}).(func(Panic)); found {
		log(Caught(cause))
	}
}
