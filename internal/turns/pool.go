package turns

import (
	"context"
	"slices"
	"sync"
	"time"
)

// Pool shares a number of cores among users. A free core goes to the waiting user who has had the
// least time, so that a user's share does not depend on how many goroutines they run.
type Pool struct {
	mu      sync.Mutex
	free    int
	waiting []*share
	// level is the time used by the user last served: where a newcomer starts.
	level time.Duration
}

// headStart is how far behind the others a user who has been idle may be. It puts the first answer
// to a what-if ahead of work that has been running for a while.
const headStart = 100 * time.Millisecond

// NewPool returns a pool in which so many goroutines compute at once.
func NewPool(cores int) *Pool { return &Pool{free: cores} }

// NewGate returns the gate for all of one user's work.
func (p *Pool) NewGate() Gate { return &share{pool: p} }

// share is one user's part of a pool, guarded by the pool's mutex.
type share struct {
	pool    *Pool
	queue   []chan struct{}
	running int
	used    time.Duration
	counted time.Time
}

// count brings used up to date.
func (s *share) count(now time.Time) {
	s.used += time.Duration(s.running) * now.Sub(s.counted)
	s.used = max(s.used, s.pool.level-headStart)
	s.counted = now
}

// Acquire implements Gate.
func (s *share) Acquire(ctx context.Context) bool {
	if ctx.Err() != nil {
		return false
	}
	p := s.pool
	p.mu.Lock()
	if p.free > 0 {
		p.free--
		s.start(time.Now())
		p.mu.Unlock()
		return true
	}
	granted := make(chan struct{})
	if len(s.queue) == 0 {
		p.waiting = append(p.waiting, s)
	}
	s.queue = append(s.queue, granted)
	p.mu.Unlock()

	select {
	case <-granted:
		return true
	case <-ctx.Done():
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if place := slices.Index(s.queue, granted); place >= 0 {
		s.leaveQueue(place)
	} else {
		s.finish()
	}
	return false
}

// Release implements Gate.
func (s *share) Release() {
	s.pool.mu.Lock()
	defer s.pool.mu.Unlock()
	s.finish()
}

func (s *share) start(now time.Time) {
	s.count(now)
	s.running++
	s.pool.level = max(s.pool.level, s.used)
}

// finish ends a turn, and passes the core on.
func (s *share) finish() {
	p, now := s.pool, time.Now()
	s.count(now)
	s.running--
	var next *share
	for _, other := range p.waiting {
		if other.count(now); next == nil || other.used < next.used {
			next = other
		}
	}
	if next == nil {
		p.free++
		return
	}
	close(next.queue[0])
	next.leaveQueue(0)
	next.start(now)
}

func (s *share) leaveQueue(place int) {
	if s.queue = slices.Delete(s.queue, place, place+1); len(s.queue) == 0 {
		s.pool.waiting = slices.DeleteFunc(s.pool.waiting, func(other *share) bool { return other == s })
	}
}
