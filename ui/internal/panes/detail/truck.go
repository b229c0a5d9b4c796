package detail

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

// Truck describes a truck and its driver's day. The rules come last, since a short box shows only the first lines.
func Truck(s *session.Session, place int) (title string, paragraphs []string) {
	day := s.Day()
	truck, route := &day.Trucks[place], &s.Result.Schedule.Routes[place]
	title = words.Plain(truck.ID) + " · shift " + text.Window(truck.Shift)
	if state := text.TruckState(day, truck.ID); state != "" {
		title += " · " + state
	}
	if len(truck.Locked) > 0 {
		title += " · locked"
	}
	if truck.Skills != "" {
		title += " · " + text.Skills(truck.Skills)
	}
	paragraphs = []string{
		text.Route(route), hoursWorked(truck, route), costs(s.Result.Schedule, route), payEarned(route),
		limits(day, truck, route), tightTruck(s, place), hoursRules(truck), payRates(truck.Pay),
	}
	paragraphs = append(paragraphs, ownFields(s, "", day.Own.Trucks.Of(truck.Row))...)
	return title, slices.DeleteFunc(paragraphs, func(paragraph string) bool { return paragraph == "" })
}

// hoursWorked sets duty and driving against their limits, and says when the breaks are.
func hoursWorked(truck *model.Truck, route *model.TimedRoute) string {
	if route.Served == 0 || truck.Hours == (model.DriverHours{}) && !truck.Pay.Any() {
		return ""
	}
	against := func(length, limit model.Minutes) string {
		if limit > 0 && limit.Finite() {
			return text.Hours(length) + " of " + text.Hours(limit)
		}
		return text.Hours(length)
	}
	said := "duty " + against(route.Duty(), truck.Hours.MaxDuty) + ", drives " + against(route.Drive, truck.Hours.MaxDrive)
	starts := make([]string, len(route.Breaks))
	for i, taken := range route.Breaks {
		starts[i] = taken.Start.Clock()
	}
	switch {
	case len(starts) > 1:
		said += ", breaks " + words.List(starts, len(starts))
	case len(starts) == 1:
		said += ", break " + starts[0]
	case truck.Hours.HasBreaks():
		said += ", no break due"
	}
	return said
}

func costs(plan *model.Schedule, route *model.TimedRoute) string {
	if route.Served == 0 {
		return ""
	}
	said, avoided := "costs "+words.Money(route.FleetCost()), model.Money(0)
	for _, visit := range route.Visits {
		avoided += plan.Award(visit.Order).Price
	}
	if avoided > 0 {
		said += "; carriers would charge " + words.Money(avoided)
	}
	return said
}

func payEarned(route *model.TimedRoute) string {
	var parts []string
	if route.DutyCost > 0 {
		parts = append(parts, "duty pay "+words.Money(route.DutyCost))
	}
	if route.OvertimeCost > 0 {
		parts = append(parts, "overtime "+words.Money(route.OvertimeCost))
	}
	return listed("of that, ", parts)
}

func limits(day *model.Day, truck *model.Truck, route *model.TimedRoute) string {
	said := []string{base(day, truck)}
	if !math.IsInf(truck.Capacity, 1) {
		// Deliveries are on board together, and containers one at a time.
		most := route.Load
		for _, visit := range route.Visits {
			most = max(most, day.Orders[visit.Order].Load)
		}
		said = append(said, "carries "+words.Figure(most)+" of "+words.Figure(truck.Capacity))
	}
	if truck.MaxOrders != model.NoOrderLimit {
		said = append(said, "at most "+words.Count(truck.MaxOrders, "order"))
	}
	return strings.Join(said, ", ")
}

func base(day *model.Day, truck *model.Truck) string {
	start, end := text.Site(day, truck.Start), text.Site(day, truck.End)
	switch {
	case truck.Start != truck.End:
		return "from " + cmp.Or(start, "its first order") + " to " + cmp.Or(end, "its last order")
	case start == "":
		return "no base: starts and ends at its orders"
	}
	return "based at " + start
}

func hoursRules(truck *model.Truck) string {
	said := text.DriverHours(truck.Hours)
	if said != "" && truck.HoursRule != "" {
		return "hours (" + words.Plain(truck.HoursRule) + "): " + said
	}
	if said != "" {
		return "hours: " + said
	}
	return ""
}

func payRates(pay model.DutyPay) string {
	var rates []string
	if pay.PerHour > 0 {
		rates = append(rates, words.Money(pay.PerHour)+" an hour")
	}
	if pay.OvertimePerHour > 0 && pay.OvertimeAfter.Finite() {
		rates = append(rates, words.Money(pay.OvertimePerHour)+" an hour on top after "+text.Hours(pay.OvertimeAfter))
	}
	return listed("pay: ", rates)
}

// listed puts a lead before some items, and is empty without any.
func listed(lead string, items []string) string {
	if len(items) == 0 {
		return ""
	}
	return lead + words.List(items, len(items))
}
