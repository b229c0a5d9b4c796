package scenarios

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios/internal/edits"
)

// Standing is an edit that is in force, and the edit that lifts it.
type Standing struct {
	Text   string
	Revert Edit
}

// PricePercent is the carriers' prices as a percentage of those in the files.
func (s Scenario) PricePercent() float64 { return cmp.Or(s.edits.PricePercent, 100) }

// SpeedPercent is the travel speed as a percentage of that in the files.
func (s Scenario) SpeedPercent() float64 { return cmp.Or(s.edits.SpeedPercent, 100) }

type standings []Standing

func (list *standings) add(text string, revert func(*Scenario, *model.Day)) {
	*list = append(*list, Standing{words.Plain(text), Edit{"lift: " + text, func(s *Scenario, day *model.Day) error {
		revert(s, day)
		return nil
	}}})
}

// Edits lists all that makes the scenario's day differ from its files, settings aside.
func (s Scenario) Edits() []Standing {
	var list standings
	if s.edits.PricePercent != 0 {
		list.add("carriers' prices at "+words.Figure(s.PricePercent())+"%", func(s *Scenario, _ *model.Day) { s.edits.PricePercent = 0 })
	}
	if s.edits.SpeedPercent != 0 {
		list.add("travel speed at "+words.Figure(s.SpeedPercent())+"%", func(s *Scenario, _ *model.Day) { s.edits.SpeedPercent = 0 })
	}
	list.addClock(s.edits.Clock)
	list.addCarriers(s.edits)
	list.addFleet(s.edits)
	list.addOrders(s.edits)
	if promised := s.edits.Promised; len(promised) > 0 {
		list.add(words.List(promised, 3)+" promised to carriers", func(s *Scenario, _ *model.Day) {
			s.edits.Promised, s.edits.Agreed = nil, nil
		})
	}
	if held := s.edits.Holds(s.Settings.Preselect.Rule, s.Settings.Preselect.Percent); len(held) > 0 {
		list.add(words.Count(len(held), "order")+" still preselected from before the files changed", func(s *Scenario, _ *model.Day) {
			s.edits.Held = nil
		})
	}
	if trucks := s.edits.WeighedTrucks; trucks != nil {
		list.add("orders preselected as for "+words.Count(*trucks, "truck"), func(s *Scenario, _ *model.Day) { s.edits.WeighedTrucks = nil })
	}
	if chosen := s.standingForecast(); chosen != nil && len(chosen.Orders) > 0 {
		list.add(words.Count(len(chosen.Orders), "order")+" booked early by the forecast", func(s *Scenario, _ *model.Day) {
			s.edits.Forecast = nil
		})
	}
	return list
}

func (list *standings) addFleet(set edits.Set) {
	for _, row := range slices.Sorted(maps.Keys(set.Counts)) {
		list.add(words.Count(set.Counts[row], "truck")+" of "+row, func(s *Scenario, _ *model.Day) { delete(s.edits.Counts, row) })
	}
	for _, row := range slices.Sorted(maps.Keys(set.Capacities)) {
		list.add(row+" carries "+words.Figure(set.Capacities[row]), func(s *Scenario, _ *model.Day) { delete(s.edits.Capacities, row) })
	}
	for _, truck := range set.Withdrawn {
		list.add(truck+" taken out", func(s *Scenario, day *model.Day) { s.restoreTruck(day, truck) })
	}
	for _, truck := range slices.Sorted(maps.Keys(set.Shifts)) {
		list.add(fmt.Sprintf("%s works %s", truck, set.Shifts[truck]), func(s *Scenario, _ *model.Day) { delete(s.edits.Shifts, truck) })
	}
	for _, truck := range slices.Sorted(maps.Keys(set.Trucks)) {
		list.add(fmt.Sprintf("%s: %s", truck, set.Trucks[truck]), func(s *Scenario, _ *model.Day) { delete(s.edits.Trucks, truck) })
	}
	for _, truck := range slices.Sorted(maps.Keys(set.Locked)) {
		list.add(truck+"'s route locked", func(s *Scenario, _ *model.Day) { delete(s.edits.Locked, truck) })
	}
}

func (s *Scenario) restoreTruck(day *model.Day, truck string) {
	if !slices.Contains(s.edits.Withdrawn, truck) {
		return
	}
	// A truck that the table does not list is a numbered copy of its row.
	row := truck[:max(0, strings.LastIndexByte(truck, '/'))]
	if at, err := truckNamed(s.loaded.Day, truck); err == nil {
		row = s.loaded.Day.Trucks[at].Row
	}
	s.edits.Withdrawn = edits.Without(s.edits.Withdrawn, truck)
	s.recount(day, row, +1)
}

func (list *standings) addOrders(set edits.Set) {
	for _, order := range set.Added {
		list.add(order.ID+" added", func(s *Scenario, _ *model.Day) {
			// Where the file has caught up with the order, the file's stays.
			if _, inFile := s.loaded.Day.OrderIndex()[order.ID]; !inFile {
				s.cancel(order.ID)
			}
			s.edits.Added = slices.DeleteFunc(s.edits.Added, func(o edits.Order) bool { return o.ID == order.ID })
		})
	}
	for _, id := range set.Cancelled {
		list.add(id+" cancelled", func(s *Scenario, _ *model.Day) { s.edits.Cancelled = edits.Without(s.edits.Cancelled, id) })
	}
	for _, id := range slices.Sorted(maps.Keys(set.Changed)) {
		list.add(fmt.Sprintf("%s: %s", id, set.Changed[id]), func(s *Scenario, _ *model.Day) { delete(s.edits.Changed, id) })
	}
	for _, id := range slices.Sorted(maps.Keys(set.Pins)) {
		text := fmt.Sprintf("%s pinned to %s", id, set.Pins[id])
		if set.Pins[id].Kind == model.Unpinned {
			text = id + " freed from its file's pin"
		}
		list.add(text, func(s *Scenario, _ *model.Day) { delete(s.edits.Pins, id) })
	}
}
