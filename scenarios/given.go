package scenarios

import (
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios/internal/edits"
)

type (
	// GivenOut is the plan as drivers and carriers were last told it: its Orders, and their routes as a Plan.
	GivenOut = edits.GivenOut
	// GivenOrder is an order's Truck or Carrier in a GivenOut, with the start of its Pickup and Drop.
	GivenOrder = edits.GivenOrder
)

// GivenOut is the plan that was last promised or handed out, or nil. It is saved with the work. Do not change it.
func (s Scenario) GivenOut() *GivenOut { return s.edits.GivenOut }

// AwaitsGivingOut reports whether orders were promised ahead of a plan, as they are at the cut-off.
// The plan that is then made around them is the one to give out.
func (s Scenario) AwaitsGivingOut() bool { return s.edits.GivenOut == nil && len(s.edits.Promised) > 0 }

// GiveOut returns the scenario with a schedule as the one that drivers and carriers now know.
func (s Scenario) GiveOut(schedule *model.Schedule) Scenario {
	s.edits.GivenOut = edits.GivenOutOf(schedule)
	return s
}

// NewlyOutsourced lists the orders that have gone out since the plan was given out, and are not promised. No carrier knows of them.
func (s Scenario) NewlyOutsourced(schedule *model.Schedule) (ids []string) {
	if s.edits.GivenOut == nil {
		return nil
	}
	known := edits.SetOf(s.calm().Outsourced)
	for _, index := range schedule.Outsourced {
		if order := &schedule.Day.Orders[index]; !known[order.ID] && !order.Pin.Promised && schedule.Day.StageOf(order.ID) == "" {
			ids = append(ids, order.ID)
		}
	}
	return ids
}
