package tasks

import "context"

// Watch runs work that waits for something outside the workbench, for as long as that takes. Meanwhile
// the runner is idle. Nothing that the work has posted is applied after stop.
func (r *Runner) Watch(work func(ctx context.Context, post func(apply func()))) (stop func()) {
	ctx, cancel := context.WithCancel(r.ctx)
	post := func(apply func()) {
		event := Event{apply: func() {
			if ctx.Err() == nil {
				apply()
			}
		}}
		select {
		case r.events <- event:
		case <-ctx.Done():
		}
	}
	r.working.Go(func() {
		// A panic is logged, and only ends the watch.
		_ = r.Guard(func() error {
			work(ctx, post)
			return nil
		})
	})
	return cancel
}
