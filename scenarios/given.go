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

// GiveOut returns the scenario with a schedule as the one that drivers and carriers now know.
func (s Scenario) GiveOut(schedule *model.Schedule) Scenario {
	s.edits.GivenOut = edits.GivenOutOf(schedule)
	return s
}
