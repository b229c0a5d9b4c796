// Package tasks runs the workbench's background work, so that Update never waits for the solver
// or the disk. Results come back as functions to run inside Update; stale ones are dropped.
package tasks

import (
	"context"
	"fmt"
	"sync"

	"github.com/drayplan/drayplan/internal/base/panics"
)

// Work runs in a goroutine of its own. It must not touch a pane's fields: it hands post a
// function, which runs inside Update unless the work has been stopped or replaced by then.
type Work func(ctx context.Context, post func(apply func())) error

// Event is something that a piece of work has to say.
type Event struct {
	from  *task // nil for queued work
	apply func()
	ended bool
	err   error
}

type task struct {
	name   string
	cancel context.CancelFunc
}

// Runner keeps at most one piece of work under each name. Apart from Next, its methods are for
// the goroutine that runs Update.
type Runner struct {
	ctx     context.Context
	cancel  context.CancelFunc
	events  chan Event
	current map[string]*task
	working sync.WaitGroup
	// queued counts the work in both lanes.
	queued         int
	saves, exports lane
}

// NewRunner returns a runner whose work ends with ctx.
func NewRunner(ctx context.Context) *Runner {
	ctx, cancel := context.WithCancel(ctx)
	return &Runner{ctx: ctx, cancel: cancel, events: make(chan Event, 64), current: map[string]*task{}}
}

// Start runs work in place of any other of that name.
func (r *Runner) Start(name string, work Work) {
	r.Stop(name)
	ctx, cancel := context.WithCancel(r.ctx)
	r.current[name] = &task{name, cancel}
	from := r.current[name]
	r.working.Go(func() {
		defer cancel()
		r.run(ctx, from, work)
	})
}

func (r *Runner) run(ctx context.Context, from *task, work Work) {
	send := func(event Event) {
		select {
		case r.events <- event:
		case <-ctx.Done():
		}
	}
	err := r.Guard(func() error {
		return work(ctx, func(apply func()) { send(Event{from: from, apply: apply}) })
	})
	send(Event{from: from, ended: true, err: err})
}

// StopAll stops all named work.
func (r *Runner) StopAll() {
	for name := range r.current {
		r.Stop(name)
	}
}

// Stop cancels the named work, if there is any, and drops whatever it still has to say.
func (r *Runner) Stop(name string) {
	if t := r.current[name]; t != nil {
		t.cancel()
		delete(r.current, name)
	}
}

// Running reports whether the named work has yet to end.
func (r *Runner) Running(name string) bool { return r.current[name] != nil }

// Idle reports whether no work is running.
func (r *Runner) Idle() bool { return len(r.current) == 0 && r.queued == 0 }

// Writing reports whether queued work has yet to end.
func (r *Runner) Writing() bool { return r.queued > 0 }

// Next waits for an event. It returns false once the runner's context has ended.
func (r *Runner) Next() (Event, bool) {
	select {
	case event := <-r.events:
		return event, true
	case <-r.ctx.Done():
		return Event{}, false
	}
}

// Handle applies an event unless it is stale, and returns the error with which its work ended.
func (r *Runner) Handle(event Event) error {
	switch {
	case event.from != nil && r.current[event.from.name] != event.from:
		return nil
	case !event.ended:
		event.apply()
	case event.from == nil:
		r.queued--
	default:
		delete(r.current, event.from.name)
	}
	return event.err
}

// Close cancels all work and waits for it to end. It calls last, which may be nil, as soon as what
// was given to Queue has ended.
func (r *Runner) Close(last func()) {
	r.cancel()
	if r.saves.last != nil {
		<-r.saves.last
	}
	if last != nil {
		last()
	}
	r.working.Wait()
}

// Guard calls do, and turns a panic into an error. Any goroutine may call it.
func (r *Runner) Guard(do func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			panics.Log(r.ctx, cause)
			err = fmt.Errorf("a fault in drayplan stopped this step; your work is unharmed: %v", cause)
		}
	}()
	return do()
}
