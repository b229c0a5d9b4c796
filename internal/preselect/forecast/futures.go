package forecast

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
)

// futures draws ways in which the day may turn out. It deals from shuffled decks, so that even a few futures
// hold every kind of late order in about its true share.
type futures struct {
	*history
	random *rand.Rand
	ends   []looseEnd
	// sizes deals a past day's number of surprises, and groups the surprises themselves.
	sizes  deck[int]
	groups deck[[]model.Order]
}

// looseEnd is one of today's, with the precedents that are most like it.
type looseEnd struct {
	call
	precedents deck[precedent]
}

type deck[T any] struct {
	cards []T
	dealt int
}

// deal needs a deck that is not empty.
func (d *deck[T]) deal(random *rand.Rand) T {
	if d.dealt%len(d.cards) == 0 {
		random.Shuffle(len(d.cards), func(a, b int) { d.cards[a], d.cards[b] = d.cards[b], d.cards[a] })
	}
	d.dealt++
	return d.cards[(d.dealt-1)%len(d.cards)]
}

func newFutures(h *history, seed uint64) *futures {
	f := &futures{history: h, random: rand.New(rand.NewPCG(seed, 0))}
	for _, groups := range h.surprises {
		f.sizes.cards, f.groups.cards = append(f.sizes.cards, len(groups)), append(f.groups.cards, groups...)
	}
	for _, end := range h.looseEnds(h.today.Orders) {
		h.turn.Tick()
		near := slices.Clone(h.precedents[end.kind])
		turns.SortStable(h.turn, near, func(a, b precedent) int {
			return cmp.Compare(h.today.Drive(end.site, a.site).Minutes, h.today.Drive(end.site, b.site).Minutes)
		})
		if len(near) > 0 {
			// A copy lets go of the far ones.
			nearest := slices.Clone(near[:min(len(near), nearPrecedents)])
			f.ends = append(f.ends, looseEnd{end, deck[precedent]{cards: nearest}})
		}
	}
	return f
}

// vary reports whether any future has a late order.
func (f *futures) vary() bool {
	return len(f.groups.cards) > 0 || slices.ContainsFunc(f.ends, func(end looseEnd) bool {
		return slices.ContainsFunc(end.precedents.cards, func(p precedent) bool { return p.sequel != nil })
	})
}

// draw is today's known orders, in their places, followed by late ones.
func (f *futures) draw() *model.Day {
	day := f.today.Clone()
	for k := range f.ends {
		if p := f.ends[k].precedents.deal(f.random); p.sequel != nil {
			addLate(day, f.movedTo(*p.sequel, f.ends[k].call))
		}
	}
	if len(f.groups.cards) > 0 {
		for range f.sizes.deal(f.random) {
			addLate(day, f.groups.deal(f.random)...)
		}
	}
	return day
}

// movedTo makes a past sequel answer one of today's loose ends, at prices that suit its new length.
func (f *futures) movedTo(sequel model.Order, end call) model.Order {
	moved := sequel
	if end.inbound {
		moved.Pickup.Site = end.site
	} else {
		moved.Drop.Site = end.site
	}
	longer := f.today.Loaded(&moved).Minutes - f.today.Loaded(&sequel).Minutes
	if !longer.Finite() {
		return sequel
	}
	moved.CarrierPrice = max(0, moved.CarrierPrice+model.Money(f.pricePerMinute*float64(longer)))
	moved.OwnCost = max(0, moved.OwnCost+model.Money(f.ownPerMinute*float64(longer)))
	return moved
}

// addLate adds orders as received after the cut-off, under ids that no file can hold. It keeps the links among them.
func addLate(day *model.Day, group ...model.Order) {
	prefix := fmt.Sprintf("\x00%d ", len(day.Orders))
	for _, order := range group {
		if slices.ContainsFunc(group, func(o model.Order) bool { return o.ID == order.After }) {
			order.After = prefix + order.After
		} else {
			order.After, order.AfterMin, order.Live = "", 0, false
		}
		order.ID, order.Received = prefix+order.ID, model.Receipt{Stated: true, At: day.Booking.Cutoff + 1}
		day.Orders = append(day.Orders, order)
	}
}
