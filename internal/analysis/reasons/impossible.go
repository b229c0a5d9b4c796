package reasons

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/internal/analysis/fit"
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
)

// notAlone explains a job that no truck can drive with nothing else to do, and that may be proved impossible.
func (e *Explainer) notAlone(job *fit.Job, impossible bool) Reason {
	trucks, nobody := e.reach.Trucks(job), "No truck can do it"
	if job.First.Pin.Kind == model.PinTruck {
		if len(trucks) == 0 {
			return because(Impossible, "That truck is not in the fleet.")
		}
		nobody = "That truck cannot do it"
	}
	if len(trucks) == 0 {
		return because(Impossible, "The fleet has no trucks.")
	}
	miss := e.nearestMiss(job, trucks)
	if impossible && e.day.Past != nil {
		return because(Impossible, "%s, even with nothing to do but what has begun: %s.", nobody, miss)
	}
	if impossible {
		return because(Impossible, "%s, even with nothing else to do: %s.", nobody, miss)
	}
	route, found := e.reach.Detour(job)
	if !found {
		return because(NoRoom, "%s alone: %s. Between other orders it might be possible, but no such route was found.", nobody, miss)
	}
	others := slices.DeleteFunc(route.Orders(), func(order int) bool { return slices.Contains(job.Orders, order) })
	return because(NoRoom, "%s could do it by way of %s, which is quicker than the direct road, but this plan has no such route.",
		e.day.Trucks[route.Truck].ID, words.List(words.IDs(e.day, others), 4))
}

// nearestMiss describes the best try of the trucks at the job alone.
func (e *Explainer) nearestMiss(job *fit.Job, trucks []int) string {
	tries := make([]model.TimedRoute, len(trucks))
	for i, truck := range trucks {
		tries[i] = e.replayer.Route(truck, job.Orders)
	}
	nearest := slices.MinFunc(tries, func(a, b model.TimedRoute) int {
		x, y := gravest(a.Faults), gravest(b.Faults)
		return cmp.Or(cmp.Compare(gravity(x), gravity(y)), cmp.Compare(x.By, y.By))
	})
	miss := e.miss(job, &nearest)
	if skills := e.scarceSkills(job); skills != "" && len(trucks) > 1 && gravest(nearest.Faults).Kind != model.LacksSkill {
		return "it needs " + skills + ", and " + miss
	}
	return miss
}

// gravity ranks faults, the easiest to put right first.
func gravity(fault model.Fault) int {
	return slices.Index([]model.FaultKind{
		model.MissedBreak, model.GarageShut, model.TooLongOnDuty, model.TooMuchDriving, model.PastShift, model.MissedWindow,
		model.OverCapacity, model.NoRoad, model.TooManyOrders, model.LacksSkill, model.BrokenPin,
	}, fault.Kind)
}

func gravest(faults []model.Fault) model.Fault {
	return slices.MaxFunc(faults, func(a, b model.Fault) int { return cmp.Compare(gravity(a), gravity(b)) })
}

func (e *Explainer) miss(job *fit.Job, route *model.TimedRoute) string {
	truck, fault := &e.day.Trucks[route.Truck], gravest(route.Faults)
	over := words.Minutes(model.Minutes(fault.By))
	switch fault.Kind {
	case model.MissedWindow:
		return e.missedWindow(route, fault.Order)
	case model.PastShift:
		text := fmt.Sprintf("%s would finish at %s, %s after its shift ends at %s",
			truck.ID, route.Finish.Clock(), over, truck.Shift.Close.Clock())
		if len(route.Breaks) > 0 {
			return text + ", with the driver's break"
		}
		return text
	case model.OverCapacity:
		return fmt.Sprintf("its load of %s is %s over %s's capacity of %s",
			words.Figure(truck.Capacity+fault.By), words.Figure(fault.By), truck.ID, words.Figure(truck.Capacity))
	case model.NoRoad:
		return e.missingRoad(job, truck)
	case model.LacksSkill:
		if job.Suits(e.day, truck) {
			return truck.ID + " has left without it"
		}
		return e.missingSkill(job, truck)
	case model.TooLongOnDuty:
		return fmt.Sprintf("%s would be on duty for %s, %s over its limit", truck.ID, words.Minutes(route.Duty()), over)
	case model.TooMuchDriving:
		return fmt.Sprintf("%s would drive for %s, %s over its limit", truck.ID, words.Minutes(route.Drive), over)
	case model.MissedBreak:
		return missedBreak(truck, fault)
	case model.GarageShut:
		return e.shutGarage(route)
	case model.TooManyOrders:
		if off := e.day.ProgressOf(truck.ID).Off; off != "" {
			return truck.ID + " has " + string(off)
		}
		if truck.MaxOrders == 0 {
			return truck.ID + " may take no orders"
		}
		return truck.ID + " may take only " + words.Count(truck.MaxOrders, "order")
	}
	return fault.Text
}

func (e *Explainer) missedWindow(route *model.TimedRoute, index int) string {
	order, visit := &e.day.Orders[index], route.Visits[slices.Index(route.Orders(), index)]
	which, stop, call := "drop", order.Drop, visit.Drop
	if visit.Pickup.Late > e.day.Lateness.Limit+model.Tolerance {
		which, stop, call = "pickup", order.Pickup, visit.Pickup
	}
	site, closed := e.day.Sites[stop.Site], call.Start-call.Late
	closes := "the site closes"
	if slices.ContainsFunc(stop.Windows(), func(w model.Window) bool { return max(w.Close-closed, closed-w.Close) < model.Tolerance }) {
		closes = "the window closes"
	}
	text := fmt.Sprintf("%s could start the %s at %s at %s, %s after %s at %s",
		e.day.Trucks[route.Truck].ID, which, site.Label(), call.Start.Clock(), words.Minutes(call.Late), closes, closed.Clock())
	switch {
	case call.Start == site.Hours.Open:
		text += ", as the site opens only then"
	case len(route.Breaks) > 0 && route.Breaks[0].Start < call.Start:
		text += ", with the driver's break on the way"
	}
	if limit := e.day.Lateness.Limit; limit > 0 {
		text += ", where " + words.Minutes(limit) + " late is allowed"
	}
	return text
}

func (e *Explainer) missingRoad(job *fit.Job, truck *model.Truck) string {
	var drives [][2]model.SiteRef
	for _, index := range job.Orders {
		drives = append(drives, [2]model.SiteRef{e.day.Orders[index].Pickup.Site, e.day.Orders[index].Drop.Site})
	}
	at := truck.Start
	for _, index := range job.Orders {
		drives, at = append(drives, [2]model.SiteRef{at, e.day.Orders[index].FirstSite()}), e.day.Orders[index].Drop.Site
	}
	for _, drive := range append(drives, [2]model.SiteRef{at, truck.End}) {
		if !e.day.Drive(drive[0], drive[1]).Minutes.Finite() {
			return "there is no road from " + e.day.Sites[drive[0]].Label() + " to " + e.day.Sites[drive[1]].Label()
		}
	}
	return "there is no road by way of a trailer yard"
}

// missingSkill is for a job for which every truck that was tried lacks something.
func (e *Explainer) missingSkill(job *fit.Job, truck *model.Truck) string {
	needs := job.Needs(e.day)
	switch {
	case job.First.Pin.Kind == model.PinTruck:
		var lacking []string
		for _, order := range job.Orders {
			lacking = append(lacking, string(e.day.Lacks(truck.Skills, &e.day.Orders[order])))
		}
		return "it needs " + words.Skills(model.NewSkills(lacking...)) + ", which " + truck.ID + " lacks"
	case len(needs.List()) > 1:
		return "it needs " + words.Skills(needs) + ", which no driver has together"
	}
	return "it needs " + words.Skills(needs) + ", which no driver has"
}

func missedBreak(truck *model.Truck, fault model.Fault) string {
	text := fmt.Sprintf("%s would have no time for its break of %s", truck.ID, words.Minutes(truck.Hours.Break))
	if fault.By == 0 {
		meal := truck.Hours.BreakWindow
		return text + " between " + meal.Open.Clock() + " and " + meal.Close.Clock()
	}
	return text + ", and would work " + words.Minutes(model.Minutes(fault.By)) + " too long without one"
}

func (e *Explainer) shutGarage(route *model.TimedRoute) string {
	truck := &e.day.Trucks[route.Truck]
	if leave, _ := e.replayer.Gates(truck); len(leave) == 0 && truck.Start != model.NoSite {
		return fmt.Sprintf("%s cannot leave, as %s is shut throughout its shift", truck.ID, e.day.Sites[truck.Start].Label())
	}
	if truck.End == model.NoSite {
		return fmt.Sprintf("%s would have to leave %s while it is shut", truck.ID, e.day.Sites[truck.Start].Label())
	}
	return fmt.Sprintf("%s would be back at %s at %s, when it is shut", truck.ID, e.day.Sites[truck.End].Label(), route.Finish.Clock())
}
