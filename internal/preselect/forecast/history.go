package forecast

import (
	"iter"
	"slices"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
)

// history is what past days teach about late orders, at today's sites.
//
// A box that goes to a customer comes back, so a known order without its counterpart, a loose end, often foretells a
// late one. Late orders that nothing foretold are surprises.
type history struct {
	// turn is held while the history is learnt, and has ended by the time that futures are drawn.
	turn  *turns.Turn
	today *model.Day
	// calls counts the orders at each site.
	calls []int
	// precedents lists the loose ends of past days, by kind.
	precedents map[kind][]precedent
	// surprises holds each past day's, in groups that belong together.
	surprises [][][]model.Order
	// pricePerMinute and ownPerMinute are how an order's prices grow with its loaded drive.
	pricePerMinute, ownPerMinute float64
	// unplaced counts the late orders at sites that today lacks.
	unplaced int
}

// kind is what an order does at its customer.
type kind struct {
	size    model.Size
	inbound bool
	// cargo is 1 for a laden box, -1 for an empty one, and 0 where the order has no type.
	cargo int
}

func (k kind) counterpart() kind { return kind{k.size, !k.inbound, -k.cargo} }

// call is an order at its customer.
type call struct {
	site model.SiteRef
	kind
}

// precedent is a loose end of a past day, and the late order that answered it, if one did.
type precedent struct {
	site   model.SiteRef
	sequel *model.Order
}

func newHistory(turn *turns.Turn, today *model.Day, past []*model.Day) *history {
	h := &history{turn: turn, today: today, calls: make([]int, len(today.Sites)), precedents: map[kind][]precedent{}}
	known, late := make([][]model.Order, len(past)), make([][]model.Order, len(past))
	for k, day := range past {
		known[k], late[k] = h.carryOver(day)
	}
	all := slices.Concat([][]model.Order{today.Orders}, known, late)
	for order := range h.each(all) {
		h.calls[order.Drop.Site]++
		if order.IsMove() {
			h.calls[order.Pickup.Site]++
		}
	}
	h.pricePerMinute = h.slope(all, func(o *model.Order) model.Money { return o.CarrierPrice })
	h.ownPerMinute = h.slope(all, func(o *model.Order) model.Money { return o.OwnCost })
	for k := range past {
		h.learn(known[k], late[k])
	}
	return h
}

// each goes through the orders of several lists.
func (h *history) each(lists [][]model.Order) iter.Seq[*model.Order] {
	return func(yield func(*model.Order) bool) {
		for _, orders := range lists {
			for i := range turns.Each(h.turn, orders) {
				if !yield(&orders[i]) {
					return
				}
			}
		}
	}
}

// carryOver puts a past day's orders at today's sites of the same ids, and parts them at the cut-off.
func (h *history) carryOver(day *model.Day) (known, late []model.Order) {
	today := map[string]model.SiteRef{}
	for ref, site := range h.today.Sites {
		today[site.ID] = model.SiteRef(ref)
	}
	move := func(ref *model.SiteRef) (found bool) {
		if *ref == model.NoSite {
			return true
		}
		*ref, found = today[day.Sites[*ref].ID]
		return found
	}
	for _, order := range turns.Each(h.turn, day.Orders) {
		placed, wasKnown := move(&order.Pickup.Site) && move(&order.Drop.Site), day.Booking.Knows(&order)
		// A pin to a truck or a named carrier is one day's decision; whether an order had to be driven, or to go out, may recur.
		if order.Pin.Kind == model.PinTruck || order.Pin.Kind == model.Preselected {
			order.Pin = model.Pin{}
		}
		order.Pin.Carrier = ""
		switch {
		case placed && wasKnown:
			known = append(known, order)
		case placed:
			late = append(late, order)
		case !wasKnown:
			h.unplaced++
		}
	}
	return known, late
}

// callOf takes an order's customer to be the less busy of its ends.
func (h *history) callOf(o *model.Order) call {
	c := call{o.Drop.Site, kind{size: o.Size, inbound: true}}
	if o.IsMove() && h.calls[o.Pickup.Site] < h.calls[o.Drop.Site] {
		c.site, c.inbound = o.Pickup.Site, false
	}
	switch {
	case o.Type.EmptyContainer():
		c.cargo = -1
	case o.Type != "":
		c.cargo = 1
	}
	return c
}

// looseEnds lists the container moves that have no counterpart among the orders.
func (h *history) looseEnds(orders []model.Order) []call {
	var loose []call
	for i := range turns.Each(h.turn, orders) {
		if !orders[i].IsMove() {
			continue
		}
		c := h.callOf(&orders[i])
		if at := slices.Index(loose, call{c.site, c.counterpart()}); at >= 0 {
			loose = slices.Delete(loose, at, at+1)
		} else {
			loose = append(loose, c)
		}
	}
	return loose
}

// learn sorts one day's late orders into sequels and surprises.
func (h *history) learn(known, late []model.Order) {
	for _, end := range h.looseEnds(known) {
		h.turn.Tick()
		p := precedent{site: end.site}
		if at := slices.IndexFunc(late, func(o model.Order) bool { return h.callOf(&o) == call{end.site, end.counterpart()} }); at >= 0 {
			sequel := late[at]
			p.sequel, late = &sequel, slices.Delete(late, at, at+1)
		}
		h.precedents[end.kind] = append(h.precedents[end.kind], p)
	}
	var groups [][]model.Order
	for _, order := range late {
		h.turn.Tick()
		c := h.callOf(&order)
		at := slices.IndexFunc(groups, func(group []model.Order) bool {
			linked := func(o model.Order) bool { return o.ID == order.After || o.After == order.ID }
			return slices.ContainsFunc(group, linked) || len(group) == 1 && h.callOf(&group[0]) == call{c.site, c.counterpart()}
		})
		if at < 0 {
			at, groups = len(groups), append(groups, nil)
		}
		groups[at] = append(groups[at], order)
	}
	h.surprises = append(h.surprises, groups)
}

// slope is the least-squares growth of a price with the minutes of the loaded drive.
func (h *history) slope(lists [][]model.Order, price func(*model.Order) model.Money) float64 {
	var n, x, y, xx, xy float64
	for order := range h.each(lists) {
		if drive := h.today.Loaded(order).Minutes; drive.Finite() {
			minutes, money := float64(drive), float64(price(order))
			n, x, y, xx, xy = n+1, x+minutes, y+money, xx+minutes*minutes, xy+minutes*money
		}
	}
	if spread := n*xx - x*x; spread > 1e-9*n*xx {
		return (n*xy - x*y) / spread
	}
	return 0
}
