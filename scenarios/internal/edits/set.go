// Package edits holds what a dispatcher has changed in a day, by ids, in the form in which it is saved.
package edits

import (
	"maps"
	"reflect"
	"slices"

	"github.com/drayplan/drayplan/internal/exchange/handout/revisions"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios/internal/clock"
)

// Set is every standing edit. The zero value changes nothing. Change only a Clone.
type Set struct {
	// PricePercent and SpeedPercent scale carriers' prices and travel speed; zero means 100.
	PricePercent float64  `toml:"carrier_price_percent,omitzero"`
	SpeedPercent float64  `toml:"speed_percent,omitzero"`
	Cancelled    []string `toml:"cancelled,omitempty"`
	Promised     []string `toml:"promised,omitempty"`
	Withdrawn    []string `toml:"trucks_out,omitempty"`

	Pins   map[string]Pin      `toml:"pins,omitempty"`
	Locked map[string][]string `toml:"locked,omitempty"`
	// Counts gives the trucks of a fleet row that are at work, so not counting withdrawn ones.
	Counts map[string]int `toml:"truck_counts,omitempty"`
	// Capacities are by fleet row, and Shifts and Trucks by truck.
	Capacities map[string]float64     `toml:"capacities,omitempty"`
	Shifts     map[string]Window      `toml:"shifts,omitempty"`
	Trucks     map[string]TruckChange `toml:"trucks,omitempty"`
	Changed    map[string]Change      `toml:"orders,omitempty"`
	Added      []Order                `toml:"added,omitempty"`
	Held       *Held                  `toml:"preselected,omitempty"`
	Forecast   *Forecast              `toml:"forecast,omitempty"`
	// WeighedTrucks, if set, is the size of fleet for which a rule chooses, whatever the size is now.
	WeighedTrucks *int `toml:"preselected_for_trucks,omitempty"`

	// CarrierLimits is by carrier, and Agreed by promised order.
	CarrierLimits map[string]int       `toml:"carrier_limits,omitempty"`
	Agreed        map[string]Agreement `toml:"agreed,omitempty"`
	Told          *Told                `toml:"told,omitempty"`

	// Clock is nil until the time is set, or the files report on the plan. The scenario applies it.
	Clock *clock.Record `toml:"clock,omitempty"`

	// GivenOut changes nothing in the day, but is undone and saved as the edits are.
	GivenOut *GivenOut `toml:"given_out,omitempty"`
	// Issued is saved with them too, but is never undone.
	Issued *revisions.Record `toml:"revisions,omitempty"`
}

// Held is a preselection that outlasts a reload: its orders were promised to carriers, and stay
// there though late orders shift the ranking. It lapses under another rule or a lower level.
type Held struct {
	Rule    string   `toml:"rule"`
	Percent float64  `toml:"percent"`
	Orders  []string `toml:"orders"`
}

// Clone returns a set whose maps exist, and whose maps and lists can be changed.
func (s Set) Clone() Set {
	s.Cancelled, s.Promised, s.Withdrawn = slices.Clone(s.Cancelled), slices.Clone(s.Promised), slices.Clone(s.Withdrawn)
	s.Pins, s.Locked, s.Counts = writable(s.Pins), writable(s.Locked), writable(s.Counts)
	s.Shifts, s.Changed, s.Added = writable(s.Shifts), writable(s.Changed), slices.Clone(s.Added)
	s.Capacities, s.Trucks = writable(s.Capacities), writable(s.Trucks)
	s.CarrierLimits, s.Agreed = writable(s.CarrierLimits), writable(s.Agreed)
	return s
}

// Equal reports whether two sets hold the same edits.
func (s Set) Equal(t Set) bool {
	return s.PricePercent == t.PricePercent && s.SpeedPercent == t.SpeedPercent &&
		slices.Equal(s.Cancelled, t.Cancelled) && slices.Equal(s.Promised, t.Promised) && slices.Equal(s.Withdrawn, t.Withdrawn) &&
		s.Told.equal(t.Told) &&
		maps.Equal(s.Pins, t.Pins) && maps.EqualFunc(s.Locked, t.Locked, slices.Equal) &&
		maps.Equal(s.Counts, t.Counts) && maps.Equal(s.Capacities, t.Capacities) && maps.Equal(s.Shifts, t.Shifts) &&
		maps.EqualFunc(s.Trucks, t.Trucks, same) && maps.EqualFunc(s.Changed, t.Changed, same) &&
		slices.EqualFunc(s.Added, t.Added, same) && same(s.Held, t.Held) && same(s.Forecast, t.Forecast) &&
		maps.Equal(s.CarrierLimits, t.CarrierLimits) && maps.Equal(s.Agreed, t.Agreed) && same(s.WeighedTrucks, t.WeighedTrucks) &&
		same(s.GivenOut, t.GivenOut) && same(s.Clock, t.Clock) && same(s.Issued, t.Issued)
}

func same[T any](a, b T) bool { return reflect.DeepEqual(a, b) }

func writable[V any](m map[string]V) map[string]V {
	c := make(map[string]V, len(m))
	maps.Copy(c, m)
	return c
}

// Without returns the ids other than the given ones, in a new list.
func Without(ids []string, gone ...string) []string {
	drop := SetOf(gone)
	return slices.DeleteFunc(slices.Clone(ids), func(id string) bool { return drop[id] })
}

// SetOf makes ids quick to look up.
func SetOf(ids []string) map[string]bool {
	set := make(map[string]bool, len(ids))
	for _, id := range ids {
		set[id] = true
	}
	return set
}

// Release forgets who was to drive the orders: their pins, promises and places on locked routes.
func (s *Set) Release(ids ...string) {
	for _, id := range ids {
		delete(s.Pins, id)
		delete(s.Agreed, id)
	}
	s.Promised = Without(s.Promised, ids...)
	for truck, route := range s.Locked {
		if s.Locked[truck] = Without(route, ids...); len(s.Locked[truck]) == 0 {
			delete(s.Locked, truck)
		}
	}
	if s.Held != nil {
		s.Held = &Held{s.Held.Rule, s.Held.Percent, Without(s.Held.Orders, ids...)}
	}
}

// UsesFilePrice reports whether the order is still planned with the carrier's price from its file.
func (s Set) UsesFilePrice(id string) bool {
	return s.Changed[id].CarrierPrice == nil && !slices.Contains(s.Cancelled, id)
}

// Apply returns a copy of the day with its orders, speed and trucks edited. SizeFleet
// completes it. An edit of something that the day lacks has no effect.
func (s Set) Apply(loaded *model.Day) *model.Day {
	day, _ := s.editOrders(loaded)
	if s.SpeedPercent > 0 {
		day.Travel = model.ScaleTime(day.Travel, 100/s.SpeedPercent)
	}
	pins := s.allPins()
	for i := range day.Orders {
		if pin, pinned := pins[day.Orders[i].ID]; pinned {
			day.Orders[i].Pin = pin
		}
	}
	s.pinChains(day, pins)
	s.editCarriers(day)
	day.Trucks = s.counted(day.Trucks)
	for i := range day.Trucks {
		s.Trucks[day.Trucks[i].ID].apply(&day.Trucks[i])
	}
	return day
}

// editOrders returns a copy of the day with its orders added, cancelled and changed.
func (s Set) editOrders(loaded *model.Day) (*model.Day, []BrokenLink) {
	day := loaded.Clone()
	if s.PricePercent > 0 {
		for i := range day.Orders {
			day.Orders[i].CarrierPrice *= model.Money(s.PricePercent / 100)
		}
	}
	s.add(day)
	cancelled := SetOf(s.Cancelled)
	day.Orders = slices.DeleteFunc(day.Orders, func(o model.Order) bool { return cancelled[o.ID] })
	for i := range day.Orders {
		s.Changed[day.Orders[i].ID].apply(&day.Orders[i])
	}
	return day, s.mendLinks(day)
}

// add appends the added orders. Once the file has an order of the same id, the file's stands.
func (s Set) add(day *model.Day) {
	if len(s.Added) == 0 {
		return
	}
	inFile, sites := day.OrderIndex(), siteIndex(day)
	for _, added := range s.Added {
		if _, twin := inFile[added.ID]; twin {
			continue
		}
		if order, placed := added.in(sites); placed {
			day.Orders = append(day.Orders, order)
		}
	}
}

func (s Set) allPins() map[string]model.Pin {
	pins := make(map[string]model.Pin, len(s.Pins)+len(s.Promised))
	for id, pin := range s.Pins {
		pins[id] = model.Pin(pin)
	}
	for _, id := range s.Promised {
		pins[id] = model.Pin{Kind: model.PinCarrier, Promised: true}
	}
	for _, truck := range slices.Sorted(maps.Keys(s.Locked)) {
		for _, id := range s.Locked[truck] {
			pins[id] = model.Pin{Kind: model.PinTruck, Truck: truck}
		}
	}
	return pins
}

// Holds is the held orders, where their rule and level still stand.
func (s Set) Holds(rule string, percent float64) map[string]bool {
	if s.Held == nil || s.Held.Rule != rule || percent < s.Held.Percent {
		return nil
	}
	return SetOf(s.Held.Orders)
}

// Hold preselects the orders that Holds names and their live legs, unless they are pinned.
func (s Set) Hold(day *model.Day, rule string, percent float64) {
	held := s.Holds(rule, percent)
	if len(held) == 0 {
		return
	}
	legs := day.Legs()
	for i := range day.Orders {
		if !held[day.Orders[i].ID] {
			continue
		}
		for _, leg := range legs.Chain(i) {
			if order := &day.Orders[leg]; order.Pin.Kind == model.Unpinned && day.Booking.Knows(order) {
				order.Pin.Kind = model.Preselected
			}
		}
	}
}
