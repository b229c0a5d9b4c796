// Package clock works out what has happened by some time of the day, from the plan that was being driven and what was reported.
package clock

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/drayplan/drayplan/internal/exchange/input"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

// Record is the plan as it stood when the time was set, in the form in which it is saved. Times are minutes. It is immutable.
type Record struct {
	// Now is nil where no time was set, and only what was reported counts as begun.
	Now  *model.Minutes `toml:"now,omitempty"`
	Done []string       `toml:"done,omitempty"`
	// Seen is what the files reported when the time was set. What they have reported since may have happened after it.
	Seen map[string]model.Stage `toml:"reported_by_now,omitempty"`
	// Late is by truck, and Counted is how much of that and of the files' lateness the routes' times include.
	Late    map[string]model.Minutes `toml:"late_min,omitempty"`
	Counted map[string]model.Minutes `toml:"late_min_counted,omitempty"`
	// Free is, by truck, a time after Now before which it cannot set off for another order.
	Free map[string]model.Minutes `toml:"free_from,omitempty"`
	// Outsourced lists the orders with carriers, and Terms has theirs on a day with named carriers.
	Outsourced []string `toml:"outsourced,omitempty"`
	Terms      []Terms  `toml:"terms,omitempty"`
	Routes     []Route  `toml:"routes,omitempty"`
}

// Route is one truck's orders with their times.
type Route struct {
	Truck  string        `toml:"truck"`
	Depart model.Minutes `toml:"depart"`
	Orders []string      `toml:"orders"`
	Starts []Pair        `toml:"pickup_and_drop"`
	Breaks []Pair        `toml:"breaks,omitempty"`
}

// Pair is two times.
type Pair [2]model.Minutes

// Terms are those on which an order went out.
type Terms struct {
	Order   string      `toml:"order"`
	Carrier string      `toml:"carrier,omitempty"`
	Price   model.Money `toml:"price"`
	Premium model.Money `toml:"premium,omitzero"`
}

// RouteOf is the saved form of a truck's times.
func RouteOf(truck string, timing model.Timing) Route {
	route := Route{Truck: truck, Depart: timing.Depart, Orders: timing.IDs()}
	for _, starts := range timing.Orders {
		route.Starts = append(route.Starts, Pair{starts.Pickup, starts.Drop})
	}
	for _, rest := range timing.Breaks {
		route.Breaks = append(route.Breaks, Pair{rest.Start, rest.End})
	}
	return route
}

// Timing is the reverse of RouteOf.
func (r Route) Timing() model.Timing {
	timing := model.Timing{Depart: r.Depart}
	for k, id := range r.Orders {
		timing.Orders = append(timing.Orders, model.Starts{Order: id, Pickup: r.Starts[k][0], Drop: r.Starts[k][1]})
	}
	for _, rest := range r.Breaks {
		timing.Breaks = append(timing.Breaks, model.Break{Start: rest[0], End: rest[1]})
	}
	return timing
}

// Of records a schedule, without a time.
func Of(schedule *model.Schedule) Record {
	var r Record
	day := schedule.Day
	for truck := range schedule.Routes {
		if route := &schedule.Routes[truck]; len(route.Visits) > 0 {
			r.Routes = append(r.Routes, RouteOf(day.Trucks[truck].ID, route.Timing(day)))
		}
	}
	for _, order := range schedule.Outsourced {
		id, award := day.Orders[order].ID, schedule.Award(order)
		r.Outsourced = append(r.Outsourced, id)
		if len(day.Carriers) > 0 {
			r.Terms = append(r.Terms, Terms{id, award.Carrier, award.Price, award.Premium})
		}
	}
	return r
}

// With is the record with a newer schedule of its day, whose times include all that was reported so far.
func (r Record) With(schedule *model.Schedule) Record {
	next, day := Of(schedule), schedule.Day
	next.Now, next.Done, next.Seen, next.Late = r.Now, r.Done, r.Seen, r.Late
	next.Counted, next.Free = map[string]model.Minutes{}, map[string]model.Minutes{}
	for _, truck := range day.Trucks {
		progress := day.ProgressOf(truck.ID)
		if progress.Late > 0 {
			next.Counted[truck.ID] = progress.Late
		}
		if day.Past != nil && progress.Free > day.Past.Now && progress.Off == "" {
			next.Free[truck.ID] = progress.Free
		}
	}
	return next
}

// At is the record at another time, by which the reported orders had come so far. Going back forgets when trucks were to be free.
func (r Record) At(now model.Minutes, reported map[string]input.OrderReport) *Record {
	if r.Now != nil && now < *r.Now {
		r.Free = nil
	}
	r.Now, r.Seen = &now, stagesOf(reported)
	return &r
}

func stagesOf(reported map[string]input.OrderReport) map[string]model.Stage {
	stages := make(map[string]model.Stage, len(reported))
	for id, report := range reported {
		stages[id] = report.Stage
	}
	return stages
}

// MakeUp forgets that a truck was marked late. Times that a later record has taken over stay as they are.
func (r *Record) MakeUp(truck string) {
	by := r.Late[truck]
	r.Late, r.Counted, r.Free = maps.Clone(r.Late), maps.Clone(r.Counted), maps.Clone(r.Free)
	delete(r.Late, truck)
	delete(r.Free, truck)
	if r.Counted[truck] > 0 {
		r.Counted[truck] = max(0, r.Counted[truck]-by)
	}
}

// Latest is the last time of day that can be set: the end of the plan's second week.
const Latest = 14 * 24 * 60

// Validate lists the values that no record could have. A nil one is sound.
func (r *Record) Validate() error {
	if r == nil {
		return nil
	}
	const longest = 400 * 24 * 60
	var errs []error
	if r.Now != nil {
		errs = append(errs, settings.Between("the time of day in minutes", *r.Now, 0, Latest))
	}
	for _, minutes := range []map[string]model.Minutes{r.Late, r.Counted, r.Free} {
		for _, truck := range slices.Sorted(maps.Keys(minutes)) {
			errs = append(errs, settings.Between(truck+"'s delay in minutes", minutes[truck], 0, longest))
		}
	}
	for _, terms := range r.Terms {
		errs = append(errs, settings.Between(terms.Order+"'s price", terms.Price, 0, 1e15))
	}
	for _, route := range r.Routes {
		if len(route.Starts) != len(route.Orders) {
			errs = append(errs, fmt.Errorf("%s has %d orders, but times for %d", route.Truck, len(route.Orders), len(route.Starts)))
		}
		for _, pair := range slices.Concat(route.Starts, route.Breaks, []Pair{{route.Depart}}) {
			for _, time := range pair {
				errs = append(errs, settings.Between("a time of "+route.Truck, time, -longest, longest))
			}
		}
	}
	return errors.Join(errs...)
}
