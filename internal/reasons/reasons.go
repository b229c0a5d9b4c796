// Package reasons says why an order goes to a carrier, in a sentence whose figures come from replayed routes.
package reasons

import (
	"context"
	"fmt"

	"github.com/drayplan/drayplan/internal/fit"
	"github.com/drayplan/drayplan/internal/turns"
	"github.com/drayplan/drayplan/internal/words"
	"github.com/drayplan/drayplan/model"
)

// Kind is the reason in one word, as plan files give it.
type Kind string

// The kinds of reason.
const (
	Preselected Kind = "preselected"
	Pinned      Kind = "pinned"
	Impossible  Kind = "impossible"
	Cheaper     Kind = "cheaper"
	NoRoom      Kind = "no_room"
)

// Kinds lists every kind.
func Kinds() []Kind { return []Kind{Preselected, Pinned, Impossible, Cheaper, NoRoom} }

// Words is the kind as a heading or a table would have it.
func (k Kind) Words() string {
	switch k {
	case Cheaper:
		return "carrier cheaper"
	case NoRoom:
		return "no room"
	}
	return string(k)
}

// Reason says why one order goes to a carrier.
type Reason struct {
	Order  string
	Kind   Kind
	Detail string
}

// Choices are the decisions behind a schedule that the day itself does not show.
type Choices struct {
	Objective model.Objective
	Rule      string
	Percent   float64
	// Promised holds the ids of the orders that are pinned to carriers because they were promised,
	// and Held those that stay preselected from before the day's files changed.
	Promised, Held map[string]bool
}

// Explainer gives the reasons of one sound schedule. It belongs to one goroutine.
type Explainer struct {
	Choices
	schedule *model.Schedule
	day      *model.Day
	finder   *fit.Finder
	// kinds has one truck of each kind.
	kinds []int
}

// NewExplainer takes time in proportion to the orders on trucks.
func NewExplainer(schedule *model.Schedule, choices Choices) *Explainer {
	return &Explainer{choices, schedule, schedule.Day, fit.NewFinder(schedule), kindsOfTruck(schedule.Day)}
}

// All explains the orders, which are places in the day. It returns nil once ctx has ended.
func (e *Explainer) All(ctx context.Context, orders []int) []Reason {
	turn := turns.Begin(ctx)
	defer turn.End()
	all := make([]Reason, len(orders))
	// The copies of a row with a count have one reason between them.
	twins, known := e.day.FirstTwins(), map[int]Reason{}
	for i, index := range orders {
		if i%8 == 0 && !turn.Yield() {
			return nil
		}
		twin := twins[index]
		reason, seen := known[twin]
		if !seen || e.day.Orders[index].Pin.Outsourced() {
			reason = e.explain(index)
			known[twin] = reason
		}
		all[i] = Reason{e.day.Orders[index].ID, reason.Kind, words.Plain(reason.Detail)}
	}
	return all
}

func (e *Explainer) explain(index int) Reason {
	order := &e.day.Orders[index]
	if order.Pin.Outsourced() {
		return e.decided(order)
	}
	reason := e.unplanned(index)
	switch order.Pin.Kind {
	case model.PinOwn:
		reason.Detail = "Its pin to the own fleet is not met. " + reason.Detail
	case model.PinTruck:
		reason.Detail = "Its pin to " + order.Pin.Truck + " is not met. " + reason.Detail
	}
	return reason
}

func (e *Explainer) decided(order *model.Order) Reason {
	price := ""
	if order.CarrierPrice > 0 {
		price = " at " + words.Money(order.CarrierPrice)
	}
	if order.OwnCost > 0 {
		price += ", against an own cost of " + words.Money(order.OwnCost)
	}
	switch {
	case order.Pin.Kind == model.Preselected && e.Held[order.ID]:
		return because(Preselected, "Rule %s preselected it before the day's files changed, so it stays with a carrier%s.", e.Rule, price)
	case order.Pin.Kind == model.Preselected:
		return because(Preselected, "Rule %s ranks it in the first %s%%, so before planning it went to a carrier%s.", e.Rule, words.Figure(e.Percent), price)
	case e.Promised[order.ID]:
		return because(Pinned, "It is promised to a carrier%s.", price)
	}
	return because(Pinned, "It is pinned to a carrier%s.", price)
}

func because(kind Kind, format string, values ...any) Reason {
	return Reason{Kind: kind, Detail: fmt.Sprintf(format, values...)}
}

func (e *Explainer) unplanned(index int) Reason {
	// This comes first: where a detour is quicker than the direct road, an order that no truck
	// could do alone may yet fit after another.
	if place, fits := e.finder.Cheapest(index); fits {
		return e.fits(&e.day.Orders[index], place)
	}
	if !e.finder.Alone(index) {
		return Reason{Kind: Impossible, Detail: e.impossible(index)}
	}
	place, found := e.finder.Displacing(index)
	if !found {
		return because(NoRoom, "It could be driven alone, but locked routes and pinned orders leave no room for it.")
	}
	return e.displaces(&e.day.Orders[index], place)
}

func (e *Explainer) fits(order *model.Order, place fit.Place) Reason {
	where := e.where(place)
	own, carrier := words.Money(place.Cost), words.Money(order.CarrierPrice)
	extra := place.Cost - order.CarrierPrice
	switch rounded := words.Round(extra, 2); {
	case order.Pin.InHouse() || e.Objective != model.LowestCost:
		return because(NoRoom, "The search found no place for it, though it would fit %s.", where)
	case rounded > 0:
		return because(Cheaper, "The carrier's %s is %s less than the %s that its cheapest place would cost, %s.", carrier, words.Money(extra), own, where)
	case rounded == 0:
		return because(Cheaper, "The carrier's %s is no more than its cheapest place would cost, %s.", carrier, where)
	}
	return because(NoRoom, "The search found no place for it, though it would fit %s for %s against the carrier's %s.", where, own, carrier)
}

func (e *Explainer) where(place fit.Place) string {
	truck, visits := &e.day.Trucks[place.Route.Truck], place.Route.Visits
	where := "on " + truck.ID + " at " + place.Start(e.day).Clock()
	switch {
	case len(visits) == 1 && truck.FixedCost > 0:
		return where + " (an unused truck, with a fixed cost of " + words.Money(truck.FixedCost) + ")"
	case place.Position > 0:
		return where + " after " + e.day.Orders[visits[place.Position-1].Order].ID
	case len(visits) > 1:
		return where + " before " + e.day.Orders[visits[1].Order].ID
	}
	return where
}

func (e *Explainer) displaces(order *model.Order, place fit.Place) Reason {
	var ids []string
	for _, out := range place.PushedOut {
		ids = append(ids, e.day.Orders[out].ID)
	}
	full := "No route has room for it."
	if order.Pin.Kind == model.PinTruck {
		full = "That route has no room for it."
	}
	text := fmt.Sprintf("%s On %s at %s it would push out %s", full, e.day.Trucks[place.Route.Truck].ID, place.Start(e.day).Clock(), words.List(ids, 4))
	switch change := place.Cost - order.CarrierPrice; {
	case e.Objective != model.LowestCost && len(ids) == 1:
		return because(NoRoom, "%s, and no more orders would be served.", text)
	case e.Objective != model.LowestCost:
		return because(NoRoom, "%s, and %d fewer would be served.", text, len(ids)-1)
	case words.Round(change, 2) > 0:
		return because(NoRoom, "%s, and the day would cost %s more.", text, words.Money(change))
	case words.Round(change, 2) < 0:
		return because(NoRoom, "%s; that would save %s, which this plan has not taken up.", text, words.Money(-change))
	}
	return because(NoRoom, "%s, and the day would cost the same.", text)
}
