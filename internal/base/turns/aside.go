package turns

import "github.com/drayplan/drayplan/internal/base/panics"

// Aside is for one call into the runtime or a library, which has no place for a Tick. It runs under a turn of its own,
// and the caller only waits for it. So the caller can be abandoned, while the call runs to its end.
func Aside[T any](t *Turn, call func() T) T {
	if t == nil || t.ended {
		return call()
	}
	t.End()
	var result T
	done := make(chan *panics.Panic, 1)
	go func() {
		own := Begin(t.ctx)
		defer own.End()
		defer func() {
			if cause := recover(); cause != nil {
				done <- new(panics.Caught(cause))
			}
			close(done)
		}()
		result = call()
	}()
	patience, cancel := Linger(t.ctx, grace)
	defer cancel()
	select {
	case failure := <-done:
		if failure != nil {
			panic(*failure)
		}
	case <-patience.Done():
		panic(Abandoned{})
	}
	t.acquire()
	return result
}

// Table makes an empty list with room for so many entries. Clearing the memory for a very long one takes up to a second.
func Table[T any](t *Turn, room int) []T {
	const quickly = 1 << 20
	if room < quickly {
		return make([]T, 0, room)
	}
	return Aside(t, func() []T { return make([]T, 0, room) })
}
