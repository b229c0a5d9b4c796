package orders

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
)

// plan is a schedule, with the replayer that has its day's links and windows at hand.
type plan struct {
	*model.Schedule
	replayer model.Replayer
	// tight has the orders with a tight stop. It is worked out when first asked for.
	tight func() map[int][]model.Margin
}

func newPlan(schedule *model.Schedule, replayer model.Replayer) plan {
	return plan{schedule, replayer, sync.OnceValue(func() map[int][]model.Margin { return replayer.TightStops(schedule) })}
}

// group is the orders to show, by who drives them.
type group struct {
	name  string
	holds func(s *model.Schedule, order int) bool
}

func groups() []group {
	return []group{
		{"all", func(*model.Schedule, int) bool { return true }},
		{"own", func(s *model.Schedule, o int) bool { return s.TruckOf[o] != model.NoTruck }},
		{"outsourced", func(s *model.Schedule, o int) bool { return s.TruckOf[o] == model.NoTruck }},
		{"pinned", func(s *model.Schedule, o int) bool { return text.PinnedByUser(&s.Day.Orders[o]) }},
		{"promised", func(s *model.Schedule, o int) bool { return s.Day.Orders[o].Pin.Promised }},
	}
}

// ordering is a way to sort the orders. Ties keep the order of the file.
type ordering struct {
	name    string
	compare func(s plan, a, b int) int
}

func by[K cmp.Ordered](name string, key func(d *model.Day, o *model.Order) K) ordering {
	return ordering{name, func(s plan, a, b int) int {
		return cmp.Compare(key(s.Day, &s.Day.Orders[a]), key(s.Day, &s.Day.Orders[b]))
	}}
}

func orderings() []ordering {
	return []ordering{
		{"file order", func(_ plan, a, b int) int { return a - b }},
		// As unsigned numbers, the carriers' NoTruck comes after every truck.
		{"truck", func(s plan, a, b int) int {
			return cmp.Or(cmp.Compare(uint(s.TruckOf[a]), uint(s.TruckOf[b])), cmp.Compare(driver(s.Schedule, a), driver(s.Schedule, b)))
		}},
		{"saving", func(s plan, a, b int) int {
			return cmp.Compare(s.Award(b).Price-s.Day.Orders[b].OwnCost, s.Award(a).Price-s.Day.Orders[a].OwnCost)
		}},
		{"price", func(s plan, a, b int) int { return cmp.Compare(s.Award(b).Price, s.Award(a).Price) }},
		{"deadline", func(s plan, a, b int) int {
			return cmp.Compare(deadline(s.replayer, &s.Day.Orders[a]), deadline(s.replayer, &s.Day.Orders[b]))
		}},
		by("type", func(_ *model.Day, o *model.Order) model.OrderType { return o.Type }),
		by("pickup", func(d *model.Day, o *model.Order) string { return d.Sites[o.FirstSite()].Label() }),
		by("drop", func(d *model.Day, o *model.Order) string { return d.Sites[o.Drop.Site].Label() }),
		by("id", func(_ *model.Day, o *model.Order) string { return o.ID }),
	}
}

// deadline is the earlier of the last moments at the order's stops.
func deadline(replayer model.Replayer, order *model.Order) model.Minutes {
	closes := replayer.StopWindow(order.Drop).Close
	if order.IsMove() {
		return min(closes, replayer.StopWindow(order.Pickup).Close)
	}
	return closes
}

// query is what the user has asked to see.
type query struct {
	group, ordering int
	reversed        bool
	filter          string
}

// run returns the matching orders' places. An order matches where it has every word of the filter.
func (q query) run(schedule plan) []int {
	holds, compare := groups()[q.group].holds, orderings()[q.ordering].compare
	wanted := strings.Fields(strings.ToLower(q.filter))
	var found []int
	for order := range schedule.Day.Orders {
		if holds(schedule.Schedule, order) && matches(schedule, order, wanted) {
			found = append(found, order)
		}
	}
	slices.SortFunc(found, func(a, b int) int { return cmp.Or(compare(schedule, a, b), a-b) })
	if q.reversed {
		slices.Reverse(found)
	}
	return found
}

// matches reports whether an order has every word. The words live, linked, skills, tight, carrier, early and
// late also ask for such orders.
func matches(schedule plan, place int, wanted []string) bool {
	if len(wanted) == 0 {
		return true
	}
	day, legs := schedule.Day, schedule.replayer.Legs()
	order := &day.Orders[place]
	from, to, needs := day.Sites[order.FirstSite()], day.Sites[order.Drop.Site], day.Needs(order)
	described := strings.ToLower(strings.Join([]string{
		order.ID, string(order.Type), text.Cargo(order), from.ID, from.Name, to.ID, to.Name, driver(schedule.Schedule, place), string(needs),
		day.Own.Orders.Text(order.ID), day.Own.Sites.Text(from.ID), day.Own.Sites.Text(to.ID),
	}, " "))
	isOut := schedule.TruckOf[place] == model.NoTruck
	has := func(word string) bool {
		switch {
		// Every delivery would match this word by its letters.
		case word == "live":
			return len(legs.Chain(place)) > 1 || strings.Contains(strings.ToLower(order.ID), word)
		case isOut && (word == "carrier" || word == string(schedule.Award(place).Booked)):
			return true
		case word == "linked" && legs.Linked(place), word == "skills" && needs != "", word == "tight" && schedule.tight()[place] != nil:
			return true
		}
		return strings.Contains(described, word)
	}
	return !slices.ContainsFunc(wanted, func(word string) bool { return !has(word) })
}

func driver(schedule *model.Schedule, order int) string {
	if truck := schedule.TruckOf[order]; truck != model.NoTruck {
		return schedule.Day.Trucks[truck].ID
	}
	return text.Taker(schedule, order)
}
