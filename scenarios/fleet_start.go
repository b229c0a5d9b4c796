package scenarios

import (
	"github.com/drayplan/drayplan/internal/input"
	"github.com/drayplan/drayplan/internal/sizing"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
)

// startFrom makes the best of the known plans the one to start from, where it is sound and beats the
// scenario's own. It returns how many trucks, counted from the first, that plan needs.
func (z *fleetSizer) startFrom(known []model.Plan) (needed int, err error) {
	if len(known) == 0 || z.Options().Method != solve.Auto {
		return 0, nil
	}
	// A plan may be one for a far larger fleet, whose trucks are more of the last row.
	large := z.Scenario
	large.Settings.Fleet.Trucks = max(z.listed, input.MaxTrucks)
	day, err := large.Day()
	if err != nil {
		return 0, err
	}
	day = sizing.ForSearch(day)
	var best *model.Schedule
	if z.Plan != nil {
		known = append([]model.Plan{*z.Plan}, known...)
	}
	for _, plan := range known {
		s := model.Check(day, plan)
		if len(s.Faults)+len(lockFaults(s)) == 0 && (best == nil || model.MostServed.CompareSchedules(s, best) < 0) {
			plan, needed = sizing.OnFirstTrucks(day, plan)
			best, z.Plan = s, &plan
		}
	}
	return needed, nil
}
