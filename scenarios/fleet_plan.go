package scenarios

import (
	"fmt"

	"github.com/drayplan/drayplan/internal/sizing"
	"github.com/drayplan/drayplan/internal/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
)

// FleetPlan is the answer of SizeFleet.
type FleetPlan struct {
	// Scenario is the one in which the plan holds: it has the served objective, the added trucks
	// and empties, and the plan.
	Scenario Scenario
	Result   solve.Result
	// No plan drives the same orders with fewer trucks than TrucksBound; and none with as few trucks
	// as this one drives less than DriveBound.
	TrucksBound int
	DriveBound  model.Minutes
	// Empties are the orders that were added to move empty containers.
	Empties []model.Order

	listed int
	// bounded says that the plan drives just the orders that the bounds speak of.
	bounded bool
	// complete says that it leaves out no order that a truck could drive.
	complete bool
}

// Proved reports whether the plan drives all that can be driven, and equals both its bounds.
func (f FleetPlan) Proved() bool {
	return f.complete && f.fewestTrucks() && f.leastDriving()
}

func (f FleetPlan) fewestTrucks() bool {
	return f.bounded && f.Result.Schedule.TrucksUsed == f.TrucksBound
}

func (f FleetPlan) leastDriving() bool {
	const rounding = 0.001
	return f.bounded && f.Result.Schedule.Drive <= f.DriveBound+rounding
}

// Summary gives the answer in sentences.
func (f FleetPlan) Summary() []string {
	s := f.Result.Schedule
	trucks, driving := "That is the fewest possible.", "That is the least possible."
	switch {
	case f.fewestTrucks():
	case f.TrucksBound == 0:
		trucks = "No bound was proved in the time."
	default:
		trucks = fmt.Sprintf("It takes at least %d.", f.TrucksBound)
	}
	switch {
	case f.leastDriving():
	case f.DriveBound == 0:
		driving = "No bound above zero was proved."
	default:
		driving = fmt.Sprintf("With no more trucks it takes at least %s.", words.Figure(f.DriveBound))
	}
	lines := []string{
		fmt.Sprintf("%s for %s. %s", words.Count(s.TrucksUsed, "truck"), words.Count(s.Served, "order"), trucks),
		fmt.Sprintf("%s minutes of driving. %s", words.Figure(s.Drive), driving),
	}
	for _, line := range []string{f.rows(), f.emptiesMoved(), f.emptiesLacking(), f.promised(), f.failed()} {
		if line != "" {
			lines = append(lines, words.Plain(line))
		}
	}
	return lines
}

// tallies counts names, and lists them as "3 a and 1 b" in the order of their first use.
type tallies struct {
	names  []string
	counts map[string]int
}

func (t *tallies) add(name string, count int) {
	if count == 0 {
		return
	}
	if t.counts == nil {
		t.counts = map[string]int{}
	}
	if t.counts[name] == 0 {
		t.names = append(t.names, name)
	}
	t.counts[name] += count
}

func (t *tallies) String() string {
	items := make([]string, len(t.names))
	for k, name := range t.names {
		items[k] = fmt.Sprint(t.counts[name], " ", name)
	}
	return words.List(items, 6)
}

func (f FleetPlan) rows() string {
	s := f.Result.Schedule
	var used tallies
	added := 0
	for truck, route := range s.Routes {
		used.add(s.Day.Trucks[truck].Row, route.TrucksUsed)
		if truck >= f.listed {
			added += route.TrucksUsed
		}
	}
	if s.TrucksUsed == 0 {
		return ""
	}
	line := fmt.Sprintf("It uses %d of the %s", s.TrucksUsed-added, words.Count(f.listed, "listed truck"))
	if added > 0 {
		line += fmt.Sprintf(", and %d more of the last row", added)
	}
	if len(used.names) > 1 {
		line += ": " + used.String()
	}
	return line + "."
}

func (f FleetPlan) emptiesMoved() string {
	if len(f.Empties) == 0 {
		return ""
	}
	sites := f.Result.Schedule.Day.Sites
	var lanes tallies
	for _, order := range f.Empties {
		lanes.add(fmt.Sprintf("from %s to %s", sites[order.Pickup.Site].ID, sites[order.Drop.Site].ID), 1)
	}
	return fmt.Sprintf("Empty containers, added as orders: %s.", &lanes)
}

func (f FleetPlan) emptiesLacking() string {
	day := f.Result.Schedule.Day
	_, needs := sizing.Stocks(day)
	if len(needs) == 0 {
		return ""
	}
	var lacking tallies
	for _, need := range needs {
		lacking.add("at "+day.Sites[need.Site].ID, need.Containers)
	}
	return fmt.Sprintf("Empty containers still needed, with no surplus in reach: %s.", &lacking)
}

// Unserved lists the orders that the plan fails to drive, although they are not promised to a carrier.
func (f FleetPlan) Unserved() (ids []string) {
	s := f.Result.Schedule
	for _, index := range s.Outsourced {
		if order := &s.Day.Orders[index]; !order.Pin.Outsourced() {
			ids = append(ids, order.ID)
		}
	}
	return ids
}

func (f FleetPlan) promised() string {
	count := len(f.Result.Schedule.Outsourced) - len(f.Unserved())
	if count == 0 {
		return ""
	}
	return fmt.Sprintf("Left with carriers, as pinned or preselected: %s.", words.Count(count, "order"))
}

func (f FleetPlan) failed() string {
	ids := f.Unserved()
	if len(ids) == 0 {
		return ""
	}
	return fmt.Sprintf("No truck was found for %s: %s.", words.Count(len(ids), "order"), words.List(ids, 5))
}
