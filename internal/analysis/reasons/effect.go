package reasons

import (
	"slices"

	"github.com/drayplan/drayplan/internal/analysis/fit"
	"github.com/drayplan/drayplan/model"
)

// mostReallotted is how many outsourced orders a day may have for each one's reason to share them all out anew.
const mostReallotted = 500

// exactly corrects a place's Cost to what taking it really does. The finder prices orders one at a time, though they
// compete for carriers, and holds other trucks' times, though a linked leg may shift them.
// Only a reason that is asked for alone can afford to replay the whole plan.
func (e *Explainer) exactly(job *fit.Job, place fit.Place) fit.Place {
	before := e.schedule
	switch named := before.Allotment != nil; {
	case e.alone && (named || e.replayer.Legs().Any()):
		place.Cost = model.Check(e.day, place.Plan(before)).Cost() - before.Cost() + job.CarrierPrice
	case named && len(before.Outsourced) <= mostReallotted:
		after := model.Schedule{Day: e.day, TruckOf: slices.Clone(before.TruckOf)}
		for _, order := range place.PushedOut {
			after.TruckOf[order] = model.NoTruck
		}
		for _, order := range job.Orders {
			after.TruckOf[order] = place.Route.Truck
		}
		after.Outsource()
		fleet := place.Route.FleetCost() - before.Routes[place.Route.Truck].FleetCost()
		place.Cost = fleet + after.CarrierCost - before.CarrierCost + job.CarrierPrice
	}
	return place
}
