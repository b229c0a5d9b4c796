// Package changes says how a day and its plan differ from earlier ones: in who drives an order and when, and in the tables' fields.
package changes

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
)

// Slot says who has an order, and when. It goes by ids, so that it outlives its day.
type Slot struct {
	Order string
	// Truck is empty for an outsourced order, and Carrier too where the open market has it.
	Truck, Carrier string
	Promised       bool
	// Unlisted marks an order that a plan file does not name: a carrier may have had it, or it may be new.
	Unlisted bool
	// Pickup and Drop are when a truck starts handling, and Ready is when one leaves the order ready for a carrier.
	// Each is nil where it does not apply or is not known.
	Pickup, Drop, Ready *model.Minutes
}

// Slots has one for each order of a schedule: the trucks' in sequence, and then the outsourced ones.
func Slots(s *model.Schedule) []Slot {
	slots, dropped := make([]Slot, 0, len(s.Day.Orders)), map[string]model.Minutes{}
	for truck, route := range s.Routes {
		for _, visit := range route.Visits {
			order := &s.Day.Orders[visit.Order]
			slot := Slot{Order: order.ID, Truck: s.Day.Trucks[truck].ID, Drop: new(visit.Drop.Start)}
			if order.IsMove() {
				slot.Pickup = new(visit.Pickup.Start)
			}
			slots, dropped[order.ID] = append(slots, slot), visit.Drop.End
		}
	}
	for _, index := range s.Outsourced {
		order := &s.Day.Orders[index]
		slot := Slot{Order: order.ID, Carrier: s.Award(index).Carrier, Promised: order.Pin.Promised}
		if end, driven := dropped[order.After]; driven {
			slot.Ready = new(end + order.AfterMin)
		}
		slots = append(slots, slot)
	}
	return slots
}

// Holder is the order's truck, its named carrier, or "a carrier".
func (s Slot) Holder() string { return cmp.Or(s.Truck, s.Carrier, "a carrier") }

// Move is an order that came, went, changed hands or has other times. Before is nil for a new order, and After for one that has gone.
type Move struct {
	Order         string
	Before, After *Slot
}

// Between lists the moves from one plan to another, those of promised orders first. Times count as they are shown, to the minute.
func Between(before, after []Slot) []Move {
	old := make(map[string]*Slot, len(before))
	for i := range before {
		old[before[i].Order] = &before[i]
	}
	var moves []Move
	for i := range after {
		move := Move{after[i].Order, old[after[i].Order], &after[i]}
		if move.Before == nil || move.ChangedHands() || len(move.Times()) > 0 {
			moves = append(moves, move)
		}
		delete(old, move.Order)
	}
	for i := range before {
		if old[before[i].Order] != nil {
			moves = append(moves, Move{Order: before[i].Order, Before: &before[i]})
		}
	}
	slices.SortStableFunc(moves, func(a, b Move) int { return a.rank() - b.rank() })
	return moves
}

// rank puts first the moves that others must hear of soonest.
func (m Move) rank() int {
	switch {
	case m.Promised():
		return 0
	case m.Before == nil || m.After == nil:
		return 1
	case m.ChangedHands() && (m.Before.Truck == "" || m.After.Truck == ""):
		return 2
	case m.ChangedHands():
		return 3
	}
	return 4
}

// Promised reports whether the order was or is promised to a carrier.
func (m Move) Promised() bool {
	return m.Before != nil && m.Before.Promised || m.After != nil && m.After.Promised
}

// ChangedHands reports whether an order that both plans have is with another truck or carrier.
func (m Move) ChangedHands() bool {
	if m.Before == nil || m.After == nil {
		return false
	}
	return m.Before.Truck != m.After.Truck || m.Before.Carrier != m.After.Carrier && !m.Before.Unlisted
}

// Time is one of an order's times that has moved. What is "pickup", "drop" or "ready".
type Time struct {
	What     string
	Was, Now model.Minutes
}

func (t Time) String() string { return t.What + " " + t.Now.Clock() + ", was " + t.Was.Clock() }

// Times lists those that both plans give, and that differ.
func (m Move) Times() []Time {
	if m.Before == nil || m.After == nil {
		return nil
	}
	var times []Time
	compare := func(what string, was, now *model.Minutes) {
		if was != nil && now != nil && minute(*was) != minute(*now) {
			times = append(times, Time{what, *was, *now})
		}
	}
	compare("pickup", m.Before.Pickup, m.After.Pickup)
	compare("drop", m.Before.Drop, m.After.Drop)
	compare("ready", m.Before.Ready, m.After.Ready)
	return times
}

// minute allows for a time that a file holds to fewer decimals, and that would otherwise round the other way.
func minute(time model.Minutes) float64 { return math.Round(words.Round(time, 4)) }

// String is a line for people: "J1 moves from PM/2 to PM/3: pickup 09:10, was 08:40".
func (m Move) String() string {
	var line string
	switch {
	case m.Before == nil:
		line = m.Order + " is new, and goes to " + m.After.Holder()
	case m.After == nil:
		line = m.Order + " is gone from " + m.Before.Holder()
	case m.Before.Unlisted:
		line = m.Order + " joins " + m.After.Holder()
	case m.ChangedHands():
		line = m.Order + " moves from " + m.Before.Holder() + " to " + m.After.Holder()
	default:
		line = m.Order + " stays with " + m.After.Holder()
	}
	var times []string
	for _, time := range m.Times() {
		times = append(times, time.String())
	}
	if len(times) > 0 {
		line += ": " + strings.Join(times, "; ")
	}
	return words.Plain(line)
}
