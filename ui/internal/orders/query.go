package orders

import (
	"cmp"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/ui/internal/text"
)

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
	}
}

// ordering is a way to sort the orders. Ties keep the order of the file.
type ordering struct {
	name    string
	compare func(s *model.Schedule, a, b int) int
}

func by[K cmp.Ordered](name string, key func(d *model.Day, o *model.Order) K) ordering {
	return ordering{name, func(s *model.Schedule, a, b int) int {
		return cmp.Compare(key(s.Day, &s.Day.Orders[a]), key(s.Day, &s.Day.Orders[b]))
	}}
}

func orderings() []ordering {
	return []ordering{
		{"file order", func(_ *model.Schedule, a, b int) int { return a - b }},
		// As unsigned numbers, the carriers' NoTruck comes after every truck.
		{"truck", func(s *model.Schedule, a, b int) int { return cmp.Compare(uint(s.TruckOf[a]), uint(s.TruckOf[b])) }},
		by("saving", func(_ *model.Day, o *model.Order) model.Money { return o.OwnCost - o.CarrierPrice }),
		by("price", func(_ *model.Day, o *model.Order) model.Money { return -o.CarrierPrice }),
		by("deadline", deadline),
		by("type", func(_ *model.Day, o *model.Order) model.OrderType { return o.Type }),
		by("pickup", func(d *model.Day, o *model.Order) string { return d.Sites[o.FirstSite()].Label() }),
		by("drop", func(d *model.Day, o *model.Order) string { return d.Sites[o.Drop.Site].Label() }),
		by("id", func(_ *model.Day, o *model.Order) string { return o.ID }),
	}
}

// deadline is the first close of the order's windows.
func deadline(day *model.Day, order *model.Order) model.Minutes {
	closes := day.StopWindow(order.Drop).Close
	if order.IsMove() {
		return min(closes, day.StopWindow(order.Pickup).Close)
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
func (q query) run(schedule *model.Schedule) []int {
	holds, compare := groups()[q.group].holds, orderings()[q.ordering].compare
	wanted := strings.Fields(strings.ToLower(q.filter))
	var found []int
	for order := range schedule.Day.Orders {
		if holds(schedule, order) && (len(wanted) == 0 || hasAll(searchable(schedule, order), wanted)) {
			found = append(found, order)
		}
	}
	slices.SortFunc(found, func(a, b int) int { return cmp.Or(compare(schedule, a, b), a-b) })
	if q.reversed {
		slices.Reverse(found)
	}
	return found
}

func searchable(schedule *model.Schedule, place int) string {
	day := schedule.Day
	order := &day.Orders[place]
	from, to := day.Sites[order.FirstSite()], day.Sites[order.Drop.Site]
	return strings.ToLower(strings.Join([]string{
		order.ID, string(order.Type), text.Cargo(order), from.ID, from.Name, to.ID, to.Name, driver(schedule, place),
	}, " "))
}

func hasAll(haystack string, needles []string) bool {
	return !slices.ContainsFunc(needles, func(needle string) bool { return !strings.Contains(haystack, needle) })
}

func driver(schedule *model.Schedule, order int) string {
	if truck := schedule.TruckOf[order]; truck != model.NoTruck {
		return schedule.Day.Trucks[truck].ID
	}
	return "carrier"
}
