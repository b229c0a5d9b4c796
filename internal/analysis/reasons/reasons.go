// Package reasons says why an order goes to a carrier, in a sentence whose figures come from replayed routes.
package reasons

import (
	"context"
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/internal/analysis/fit"
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/display/words"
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
	// Forecast says that the rule is the one that chooses its own level.
	Forecast bool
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
	reach    *fit.Reach
	replayer model.Replayer
	// alone says that only one order's reason is asked for.
	alone bool
}

// NewExplainer takes time in proportion to the orders on trucks.
func NewExplainer(schedule *model.Schedule, choices Choices) *Explainer {
	day := schedule.Day
	return &Explainer{choices, schedule, day, fit.NewFinder(schedule), fit.NewReach(day), model.NewReplayer(day), false}
}

// All explains the orders, which are places in the day. It returns nil once ctx has ended.
func (e *Explainer) All(ctx context.Context, orders []int) []Reason {
	if all := e.First(ctx, orders); len(all) == len(orders) {
		return all
	}
	return nil
}

// Unknown stands in for the reason of an order that First did not get to.
func Unknown(order string) Reason {
	return Reason{order, NoRoom, "No reason was looked for, because drayplan was stopped."}
}

// First is All for as many of the orders as it gets to before ctx ends.
func (e *Explainer) First(ctx context.Context, orders []int) []Reason {
	e.alone = len(orders) == 1
	all := make([]Reason, 0, len(orders))
	// What was found before a stop is the answer, so the error adds nothing.
	_ = turns.Do(ctx, func(turn *turns.Turn) {
		e.finder.Pace(turn)
		// The copies of a row with a count have one reason between them, and so do live legs.
		twins, known := e.day.FirstTwinsPaced(turn.Tick), map[int]Reason{}
		for _, index := range orders {
			if !turn.Yield() {
				return
			}
			twin := twins[e.replayer.Legs().Chain(index)[0]]
			if e.day.StageOf(e.day.Orders[index].ID) != e.day.StageOf(e.day.Orders[twin].ID) {
				twin = index
			}
			reason, seen := known[twin]
			if !seen || e.day.Orders[index].Pin.Outsourced() {
				reason = e.explain(index)
				known[twin] = reason
			}
			detail := words.Plain(e.withLiveLegs(index)+reason.Detail) + e.terms(index, reason.Kind)
			all = append(all, Reason{e.day.Orders[index].ID, reason.Kind, detail})
		}
	})
	return all
}

func (e *Explainer) explain(index int) Reason {
	order, job := &e.day.Orders[index], e.finder.Job(index)
	if order.Pin.Outsourced() {
		return e.decided(order, &job)
	}
	reason := e.unplanned(&job)
	switch order.Pin.Kind {
	case model.PinOwn:
		reason.Detail = "Its pin to the own fleet is not met. " + reason.Detail
	case model.PinTruck:
		reason.Detail = "Its pin to " + order.Pin.Truck + " is not met. " + reason.Detail
	}
	return reason
}

func (e *Explainer) decided(order *model.Order, job *fit.Job) Reason {
	// With named carriers, twins can have different prices, which their terms give.
	price := ""
	if job.CarrierPrice > 0 && e.schedule.Allotment == nil {
		price = " at " + words.Money(job.CarrierPrice)
	}
	if job.OwnCost > 0 {
		price += ", against an own cost of " + words.Money(job.OwnCost)
	}
	switch {
	case order.Pin.Kind == model.Preselected && e.Forecast:
		return because(Preselected, "The forecast found it cheaper booked at the cut-off, so it went to a carrier%s.", price)
	case order.Pin.Kind == model.Preselected && e.Held[order.ID]:
		return because(Preselected, "Rule %s preselected it before the day's files changed, so it stays with a carrier%s.", e.Rule, price)
	case order.Pin.Kind == model.Preselected:
		return because(Preselected, "Rule %s ranks it in the first %s%%, so before planning it went to a carrier%s.", e.Rule,
			words.Figure(e.Percent), price)
	case e.Promised[order.ID]:
		return because(Pinned, "It is promised to a carrier%s.", price)
	}
	return because(Pinned, "It is pinned to a carrier%s.", price)
}

func because(kind Kind, format string, values ...any) Reason {
	return Reason{Kind: kind, Detail: fmt.Sprintf(format, values...)}
}

func (e *Explainer) unplanned(job *fit.Job) Reason {
	if reason, settled := e.overtaken(job); settled {
		return reason
	}
	// This comes first: where a detour is quicker than the direct road, an order that no truck
	// could do alone may yet fit after another.
	if place, fits := e.finder.Cheapest(job.Orders[0]); fits {
		reason := e.fits(job, e.exactly(job, place))
		reason.Detail += e.ties(job)
		return reason
	}
	alone := e.reach.Alone(job)
	if !alone && e.reach.Impossible(job) {
		return e.notAlone(job, true)
	}
	if reason, forced := e.forcedOut(job); forced {
		return reason
	}
	place, found := e.finder.Displacing(job.Orders[0])
	switch ties := e.ties(job); {
	case found:
		return Reason{Kind: NoRoom, Detail: e.displaces(job, e.exactly(job, place)) + ties}
	case !alone:
		return e.notAlone(job, false)
	case ties != "":
		return because(NoRoom, "%s at the times that its other legs allow.%s", e.noRoom(job), ties)
	case e.replayer.Legs().Any():
		return because(NoRoom, "It could be driven alone, but locked routes, pinned orders and linked legs leave no room for it.")
	}
	return because(NoRoom, "It could be driven alone, but locked routes and pinned orders leave no room for it.")
}

func (e *Explainer) fits(job *fit.Job, place fit.Place) Reason {
	where := e.where(place)
	own, carrier := words.Money(place.Cost), words.Money(job.CarrierPrice)
	extra := place.Cost - job.CarrierPrice
	switch rounded := words.Round(extra, 2); {
	case job.First.Pin.InHouse() || e.Objective != model.LowestCost:
		return because(NoRoom, "The search found no place for it, though it would fit %s.", where)
	case rounded > 0:
		return because(Cheaper, "The carrier's %s is %s less than the %s that its cheapest place would cost, %s.", carrier,
			words.Money(extra), own, where)
	case rounded == 0:
		return because(Cheaper, "The carrier's %s is no more than its cheapest place would cost, %s.", carrier, where)
	}
	return because(NoRoom, "The search found no place for it, though it would fit %s for %s against the carrier's %s.", where, own, carrier)
}

func (e *Explainer) where(place fit.Place) string {
	truck, visits := &e.day.Trucks[place.Route.Truck], place.Route.Visits
	where := "on " + truck.ID + " at " + place.Start(e.day).Clock()
	switch {
	case len(visits) == place.Legs && truck.FixedCost > 0:
		return where + " (an unused truck, with a fixed cost of " + words.Money(truck.FixedCost) + ")"
	case place.Position > 0:
		return where + " after " + e.day.Orders[visits[place.Position-1].Order].ID
	case len(visits) > place.Legs:
		return where + " before " + e.day.Orders[visits[place.Legs].Order].ID
	}
	return where
}

// noRoom says whose routes are full.
func (e *Explainer) noRoom(job *fit.Job) string {
	tooSmall := func(t model.Truck) bool { return t.Capacity < job.Heaviest }
	switch skills := e.scarceSkills(job); {
	case job.First.Pin.Kind == model.PinTruck:
		return "That route has no room for it"
	case skills != "":
		return "No driver with " + skills + " has room for it"
	case job.First.IsMove() && slices.ContainsFunc(e.day.Trucks, tooSmall):
		return "No truck that can carry its " + words.Figure(job.Heaviest) + " has room for it"
	}
	return "No route has room for it"
}

// scarceSkills names those of the job's needs that some trucks lack.
func (e *Explainer) scarceSkills(job *fit.Job) string {
	if job.Needs(e.day) == "" {
		return ""
	}
	var lacking []string
	for _, truck := range e.reach.Trucks(job) {
		for _, order := range job.Orders {
			lacking = append(lacking, string(e.day.Lacks(e.day.Trucks[truck].Skills, &e.day.Orders[order])))
		}
	}
	return words.Skills(model.NewSkills(lacking...))
}

func (e *Explainer) displaces(job *fit.Job, place fit.Place) string {
	text := fmt.Sprintf("%s. On %s at %s it would push out %s",
		e.noRoom(job), e.day.Trucks[place.Route.Truck].ID, place.Start(e.day).Clock(), words.List(words.IDs(e.day, place.PushedOut), 4))
	switch change, fewer := place.Cost-job.CarrierPrice, len(place.PushedOut)-place.Legs; {
	case e.Objective != model.LowestCost && fewer == 0:
		return text + ", and no more orders would be served."
	case e.Objective != model.LowestCost && fewer < 0:
		return fmt.Sprintf("%s; %d more would be served, which this plan has not taken up.", text, -fewer)
	case e.Objective != model.LowestCost:
		return fmt.Sprintf("%s, and %d fewer would be served.", text, fewer)
	case words.Round(change, 2) > 0:
		return text + ", and the day would cost " + words.Money(change) + " more."
	case words.Round(change, 2) < 0:
		return text + "; that would save " + words.Money(-change) + ", which this plan has not taken up."
	}
	return text + ", and the day would cost the same."
}
