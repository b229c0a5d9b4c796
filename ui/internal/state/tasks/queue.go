package tasks

import (
	"context"
	"time"

	"github.com/drayplan/drayplan/internal/base/turns"
)

// exportLinger is how long an export may go on once the runner has been closed.
const exportLinger = time.Second

// lane runs work in the sequence in which it was queued.
type lane struct {
	// last is closed when the latest work has ended.
	last chan struct{}
}

// Queue runs work that writes to the disk: after all that was queued before it, and even where the
// runner is closed first.
func (r *Runner) Queue(work Work) { r.queue(&r.saves, work) }

// QueueExport is Queue for work that can take long, and that no save should wait for.
func (r *Runner) QueueExport(work Work) {
	r.queue(&r.exports, func(ctx context.Context, post func(func())) error {
		ctx, cancel := turns.Linger(ctx, exportLinger)
		defer cancel()
		return work(ctx, post)
	})
}

func (r *Runner) queue(in *lane, work Work) {
	before, done := in.last, make(chan struct{})
	in.last = done
	r.queued++
	r.working.Go(func() {
		defer close(done)
		if before != nil {
			<-before
		}
		r.run(r.ctx, nil, work)
	})
}
