package model

import "slices"

// Booking says until when carriers can be booked at their usual prices. The zero value has no cut-off.
type Booking struct {
	HasCutoff bool
	// Cutoff counts from midnight of the plan's date, so it is negative on an earlier day.
	Cutoff Minutes
	// LatePremium is the share of its price that a late booking costs on top: 0.25 is 25%.
	LatePremium float64
	// Hindsight books early every known order that goes out, as only one who knew the late ones could. No real booking costs less.
	Hindsight bool
}

// Receipt is when an order came in. The zero value is before any cut-off.
type Receipt struct {
	Stated bool
	// At counts from midnight of the plan's date.
	At Minutes
}

// Booked says on which side of the cut-off a carrier was called. It is empty on a day without one.
type Booked string

// The sides of the cut-off.
const (
	BookedEarly Booked = "early"
	BookedLate  Booked = "late"
)

// Knows reports whether the order is in by the cut-off, as every order is where there is none.
func (b Booking) Knows(o *Order) bool {
	return !b.HasCutoff || !o.Received.Stated || o.Received.At <= b.Cutoff+Tolerance
}

// CallsEarly reports whether orders that are booked early get their carriers at the cut-off. Without a premium
// that can wait for the plan, and hindsight knows the plan already.
func (b Booking) CallsEarly() bool { return b.HasCutoff && b.LatePremium > 0 && !b.Hindsight }

// Booked is when a carrier is called for the order, if it goes out.
func (b Booking) Booked(o *Order) Booked {
	switch {
	case !b.HasCutoff:
		return ""
	case b.Knows(o) && (b.Hindsight || o.Pin.Outsourced()):
		return BookedEarly
	}
	return BookedLate
}

// Premium is what the order costs on top of a carrier's price for it.
func (b Booking) Premium(o *Order, price Money) Money {
	if b.Booked(o) != BookedLate {
		return 0
	}
	return Money(float64(price) * b.LatePremium)
}

// AtCutoff is the day as it is known at the cut-off, and the place in d of each of its orders.
// The day is the caller's own.
func (d *Day) AtCutoff() (known *Day, places []int) {
	known = d.Clone()
	known.Orders = slices.DeleteFunc(known.Orders, func(o Order) bool { return !d.Booking.Knows(&o) })
	for i := range d.Orders {
		if d.Booking.Knows(&d.Orders[i]) {
			places = append(places, i)
		}
	}
	return known, places
}
