// Package memory lets a server share its memory. Work claims an estimate before it allocates, and
// is refused beyond its user's budget. Without a budget in the context, every claim succeeds.
package memory

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"sync"
	"time"
	"weak"
)

const (
	// MB is the unit of the settings and the messages.
	MB = 1_000_000
	// large is the size from which a claim is worth a garbage collection beforehand.
	large = 100 * MB
	// small is how much each user may have even where others have claimed the whole pool.
	small = 32 * MB
	// patience is how long a claim waits for other work to end.
	patience = 10 * time.Second
)

// Pool is a server's memory.
type Pool struct {
	total, perUser int64
	tight          func(bool)

	mu     sync.Mutex
	claims []*Claim
	// released is closed and replaced whenever a claim ends.
	released chan struct{}
	isTight  bool
}

// NewPool returns a pool of so many bytes, in all and for one user.
func NewPool(total, perUser int64) *Pool {
	return &Pool{total: total, perUser: min(perUser, total), released: make(chan struct{})}
}

// WhenTight has tell called whenever the pool comes to have large claims, or ceases to. Call it before any claim.
func (p *Pool) WhenTight(tell func(tight bool)) { p.tight = tell }

// Budget is one user's part of a pool.
type Budget struct{ pool *Pool }

// NewBudget returns the budget for all of one user's work.
func (p *Pool) NewBudget() *Budget { return &Budget{p} }

type budgetKey struct{}

// With returns a context whose work claims its memory from budget.
func With(ctx context.Context, budget *Budget) context.Context {
	return context.WithValue(ctx, budgetKey{}, budget)
}

// Limited reports whether ctx has a budget, and so whether an estimate is worth making.
func Limited(ctx context.Context) bool { return ctx.Value(budgetKey{}) != nil }

// Claim is the memory of one piece of work. It belongs to one goroutine.
type Claim struct {
	ctx     context.Context
	budget  *Budget
	purpose string
	// The rest is guarded by the pool's mutex. inUse is nil for a claim that ends with Release.
	bytes int64
	inUse func() bool
}

// For starts an empty claim. Its purpose is the subject of a refusal, such as "planning this day".
func For(ctx context.Context, purpose string) *Claim {
	budget, _ := ctx.Value(budgetKey{}).(*Budget)
	return &Claim{ctx: ctx, budget: budget, purpose: purpose}
}

// Hold claims so many bytes for as long as anything refers to value.
func Hold[T any](ctx context.Context, purpose string, value *T, bytes int64) error {
	claim, pointer := For(ctx, purpose), weak.Make(value)
	claim.inUse = func() bool { return pointer.Value() != nil }
	defer runtime.KeepAlive(value)
	return claim.Grow(bytes)
}

// Grow adds to the claim. It waits a while if the end of other work would make room, so call it
// without a turn. Its error is a *Refusal, or the cause of the context's end.
func (c *Claim) Grow(bytes int64) error {
	if c.budget == nil {
		return nil
	}
	giveUp := time.NewTimer(patience)
	defer giveUp.Stop()
	// What has been let go of must be collected, both to stop counting and to be used again.
	for collect := bytes >= large; ; collect = true {
		if collect {
			runtime.GC()
		}
		refusal, released := c.try(bytes)
		switch {
		case refusal == nil:
			return nil
		case !collect:
			continue
		case released == nil:
			return refusal
		}
		select {
		case <-released:
		case <-giveUp.C:
			return refusal
		case <-c.ctx.Done():
			return context.Cause(c.ctx)
		}
	}
}

// usage is what claims come to: those of one user, and all.
type usage struct{ own, all int64 }

func (u *usage) add(bytes int64, own bool) {
	u.all += bytes
	if own {
		u.own += bytes
	}
}

func (p *Pool) admits(used usage, bytes int64) bool {
	return used.own+bytes <= p.perUser && (used.all+bytes <= p.total || used.own+bytes <= small)
}

// try grows the claim, or else says why not, and what to wait for if that can help.
func (c *Claim) try(bytes int64) (refusal *Refusal, released <-chan struct{}) {
	p := c.budget.pool
	p.mu.Lock()
	defer p.mu.Unlock()
	defer p.tell()
	p.claims = slices.DeleteFunc(p.claims, func(other *Claim) bool { return other.inUse != nil && !other.inUse() })
	var now, lasting usage
	for _, other := range p.claims {
		now.add(other.bytes, other.budget == c.budget)
		if other.inUse != nil || other == c {
			lasting.add(other.bytes, other.budget == c.budget)
		}
	}
	if p.admits(now, bytes) {
		c.bytes += bytes
		if !slices.Contains(p.claims, c) {
			p.claims = append(p.claims, c)
		}
		return nil, nil
	}
	refusal = &Refusal{c.purpose, c.bytes + bytes, now.own - c.bytes, p.perUser}
	if p.admits(lasting, bytes) {
		return refusal, p.released
	}
	return refusal, nil
}

// Release ends the claim.
func (c *Claim) Release() {
	if c.budget == nil {
		return
	}
	p := c.budget.pool
	p.mu.Lock()
	defer p.mu.Unlock()
	p.claims, c.bytes = slices.DeleteFunc(p.claims, func(other *Claim) bool { return other == c }), 0
	close(p.released)
	p.released = make(chan struct{})
	p.tell()
}

func (p *Pool) tell() {
	tight := slices.ContainsFunc(p.claims, func(c *Claim) bool { return c.bytes >= large })
	if tight != p.isTight && p.tight != nil {
		p.isTight = tight
		p.tight(tight)
	}
}

// Refusal says that some work does not fit, and what its user can do about that.
type Refusal struct {
	purpose              string
	needed, held, budget int64
}

func (r *Refusal) Error() string {
	needs := fmt.Sprintf("%s needs about %d MB of memory", r.purpose, (r.needed+MB-1)/MB)
	switch {
	case r.needed > r.budget:
		return fmt.Sprintf("%s, and your limit is %d MB; use a smaller day, or ask for a higher memory_mb_per_key", needs, r.budget/MB)
	case r.needed+r.held > r.budget:
		return fmt.Sprintf("%s, and your open work holds %d of your %d MB; close a workbench, or open a small day in it first",
			needs, r.held/MB, r.budget/MB)
	}
	return needs + ", which other users are holding; try again later, or ask for a higher memory_mb"
}
