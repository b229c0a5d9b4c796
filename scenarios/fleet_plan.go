package scenarios

import (
	"fmt"

	"github.com/drayplan/drayplan/internal/analysis/sizing"
	"github.com/drayplan/drayplan/internal/display/words"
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

// Complete reports whether the plan drives all that any plan can.
func (f FleetPlan) Complete() bool { return f.complete }

// Proved reports whether the plan drives all that can be driven, and equals both its bounds.
func (f FleetPlan) Proved() bool {
	return f.complete && f.TrucksProved() && f.leastDriving()
}

func (f FleetPlan) leastDriving() bool {
	const rounding = 0.001
	return f.bounded && f.Result.Schedule.Drive <= f.DriveBound+rounding
}

// TrucksProved reports whether no plan drives the same orders with fewer trucks.
func (f FleetPlan) TrucksProved() bool {
	return f.bounded && f.Result.Schedule.TrucksUsed == f.TrucksBound
}

// Headline gives the number of trucks, as "at most" unless it is proved.
func (f FleetPlan) Headline() string {
	s := f.Result.Schedule
	found := words.Count(s.TrucksUsed, "truck") + " for " + words.Count(s.Served, "order")
	switch {
	case f.TrucksProved():
		return found + ". That is the fewest possible."
	case f.TrucksBound == 0:
		return "At most " + found + ". No bound was proved in the time."
	case !f.bounded:
		return fmt.Sprintf("At most %s. With those that are still left out, it takes at least %d.", found, f.TrucksBound)
	}
	return fmt.Sprintf("At most %s. It takes at least %d.", found, f.TrucksBound)
}

// Summary gives the answer in sentences.
func (f FleetPlan) Summary() []string {
	s, driving := f.Result.Schedule, "That is the least possible."
	switch {
	case f.leastDriving():
	case f.DriveBound == 0:
		driving = "No bound above zero was proved."
	default:
		driving = fmt.Sprintf("With no more trucks it takes at least %s.", words.Figure(f.DriveBound))
	}
	lines := []string{f.Headline(), fmt.Sprintf("%s minutes of driving. %s", words.Figure(s.Drive), driving)}
	for _, line := range []string{f.loaded(), f.rows(), f.emptiesMoved(), f.emptiesLacking(), f.promised(), f.failed(), f.skillsLacking()} {
		if line != "" {
			lines = append(lines, words.Plain(line))
		}
	}
	return lines
}

// loaded says how much of the driving carries an order.
func (f FleetPlan) loaded() string {
	var loaded model.Minutes
	for _, route := range f.Result.Schedule.Routes {
		for _, span := range route.Spans {
			if span.Activity == model.DrivingLoaded {
				loaded += span.End - span.Start
			}
		}
	}
	if loaded == 0 {
		return ""
	}
	return fmt.Sprintf("Of those, %s are loaded and %s empty.", words.Figure(loaded), words.Figure(f.Result.Schedule.Drive-loaded))
}

const mostTallies = 6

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
	return words.List(items, mostTallies)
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
	// On a roster each truck is a row, and the plan's own table names them better.
	if len(used.names) > 1 && len(used.names) <= mostTallies {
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

// skillsLacking names what keeps more trucks from helping.
func (f FleetPlan) skillsLacking() string {
	s := f.Result.Schedule
	if len(s.Day.Trucks) == 0 {
		return ""
	}
	var lacking []string
	last := s.Day.Trucks[len(s.Day.Trucks)-1]
	for _, index := range s.Outsourced {
		if order := &s.Day.Orders[index]; !order.Pin.Outsourced() {
			lacking = append(lacking, string(s.Day.Lacks(last.Skills, order)))
		}
	}
	if skills := words.Skills(model.NewSkills(lacking...)); skills != "" {
		return fmt.Sprintf("Added trucks are like %s, which lacks %s.", last.Row, skills)
	}
	return ""
}
