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
	mu sync.Mutex
	// free is negative while a core is lent that a turn still holds.
	free, lendable int
	waiting        []*share
	// leases are the turns that hold a core.
	leases   []*lease
	watching bool
	// level is the time used by the user last served: where a newcomer starts.
	level time.Duration
}

// headStart is how far behind the others a user who has been idle may be. It puts the first answer
// to a what-if ahead of work that has been running for a while.
const headStart = 100 * time.Millisecond

// longestTurn is how long a step that does not yield can keep a core from other users. It then runs
// on beside them, at its own user's expense.
const longestTurn = 20 * time.Millisecond

// NewPool returns a pool in which so many goroutines compute at once.
func NewPool(cores int) *Pool { return &Pool{free: cores, lendable: cores / 2} }

// NewGate returns the gate for all of one user's work.
func (p *Pool) NewGate() Gate { return &share{pool: p} }

// share is one user's part of a pool, guarded by the pool's mutex.
type share struct {
	pool    *Pool
	queue   []*lease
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

// lease is one turn. It is overdue once its core has been passed on without it.
type lease struct {
	share   *share
	granted chan struct{}
	began   time.Time
	overdue bool
}

// Acquire implements Gate.
func (s *share) Acquire(ctx context.Context) (release func()) {
	if ctx.Err() != nil {
		return nil
	}
	p, l := s.pool, &lease{share: s}
	p.mu.Lock()
	if p.free > 0 {
		p.free--
		l.start(time.Now())
		p.mu.Unlock()
		return l.release
	}
	l.granted = make(chan struct{})
	if len(s.queue) == 0 {
		p.waiting = append(p.waiting, s)
	}
	s.queue = append(s.queue, l)
	p.watch()
	p.mu.Unlock()

	select {
	case <-l.granted:
		return l.release
	case <-ctx.Done():
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if place := slices.Index(s.queue, l); place >= 0 {
		s.leaveQueue(place)
	} else {
		l.finish()
	}
	return nil
}

func (l *lease) release() {
	l.share.pool.mu.Lock()
	defer l.share.pool.mu.Unlock()
	l.finish()
}

func (l *lease) start(now time.Time) {
	s, p := l.share, l.share.pool
	s.count(now)
	s.running++
	l.began, p.leases, p.level = now, append(p.leases, l), max(p.level, s.used)
}

func (l *lease) finish() {
	p, now := l.share.pool, time.Now()
	l.share.count(now)
	l.share.running--
	if !l.overdue {
		p.passOn(l, now)
	}
}

// passOn gives a lease's core to the waiting user who has had the least.
func (p *Pool) passOn(from *lease, now time.Time) {
	p.leases = slices.DeleteFunc(p.leases, func(l *lease) bool { return l == from })
	var next *share
	for _, other := range p.waiting {
		other.count(now)
		if next == nil || other.used < next.used {
			next = other
		}
	}
	if next == nil || p.free < 0 {
		p.free++
		return
	}
	l := next.queue[0]
	next.leaveQueue(0)
	l.start(now)
	close(l.granted)
}

// watch looks for overdue turns for as long as anyone waits.
func (p *Pool) watch() {
	if p.watching || len(p.waiting) == 0 {
		return
	}
	p.watching = true
	time.AfterFunc(longestTurn/2, func() {
		p.mu.Lock()
		defer p.mu.Unlock()
		now := time.Now()
		for _, l := range slices.Clone(p.leases) {
			othersWait := slices.ContainsFunc(p.waiting, func(s *share) bool { return s != l.share })
			if l.overdue = othersWait && now.Sub(l.began) > longestTurn; l.overdue {
				p.passOn(l, now)
			}
		}
		p.watching = false
		p.watch()
	})
}

func (s *share) leaveQueue(place int) {
	if s.queue = slices.Delete(s.queue, place, place+1); len(s.queue) == 0 {
		s.pool.waiting = slices.DeleteFunc(s.pool.waiting, func(other *share) bool { return other == s })
	}
}
