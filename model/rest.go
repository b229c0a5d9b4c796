package model

import (
	"math"
	"slices"
)

// Resumption is the state in which a truck of a day's Rest takes up its route. The zero value is a fresh start.
type Resumption struct {
	// Set says that the driver is on duty already, goes on at the start of the Shift, and still owes any break in a window.
	Set     bool
	Trailer Size
	// Driven and Worked count from the last break.
	Driven, Worked Minutes
}

// AtBase is the skill, in a day's Rest, of a truck that has not left yet and so can still be loaded with deliveries.
const AtBase = "loading at its start"

// Rest is what is left to plan, as a day without a Past. Orders and trucks keep their places. Each truck starts where
// and when its begun orders leave it, with what remains of its limits, and every order with a Stage is pinned to a carrier.
// The cost of a route is what it adds to that of going home, so a FixedCost can be negative. Do not change it.
func (d *Day) Rest() *Day {
	if d.Past == nil {
		return d
	}
	return NewReplayer(d).split().rest.day
}

// split is a day parted at the present.
type split struct {
	whole *Day
	rest  Replayer
	// trucks has nil for those that have begun nothing.
	trucks []*begun
}

// begun is a truck that has set out.
type begun struct {
	// standing is its past until it can go on to another order, and home its whole route where it gets none.
	standing, home TimedRoute
}

func newSplit(r Replayer) *split {
	whole, rest, index := r.day, r.day.Clone(), r.day.OrderIndex()
	rest.Past, rest.Carriers, rest.RepeatUntil = nil, nil, whole.HoursUntil()
	s := &split{whole: whole, trucks: make([]*begun, len(whole.Trucks))}
	runs, dropped := make([]*run, len(whole.Trucks)), map[int]Minutes{}
	for truck := range whole.Trucks {
		if progress := whole.ProgressOf(whole.Trucks[truck].ID); len(progress.Orders) > 0 {
			runs[truck] = r.follow(truck, progress.Timing, index)
			for _, visit := range runs[truck].Visits {
				dropped[visit.Order] = visit.Drop.End
			}
		}
	}
	leaveOrders(rest, r, dropped)
	s.rest = NewReplayer(rest)
	for truck, past := range runs {
		t := &rest.Trucks[truck]
		progress := whole.ProgressOf(t.ID)
		free := max(whole.Past.Now, progress.Free)
		if past == nil {
			t.Shift.Open, t.Skills = max(t.Shift.Open, free), NewSkills(string(t.Skills), AtBase)
		} else {
			past.checkBegunLinks(r, dropped)
			s.resume(truck, past, free)
		}
		if progress.Off != "" {
			t.MaxOrders = 0
		}
	}
	return s
}

// leaveOrders takes the orders that have a stage out of the choice, and turns links to begun ones into times.
func leaveOrders(rest *Day, whole Replayer, dropped map[int]Minutes) {
	for i := range rest.Orders {
		order := &rest.Orders[i]
		stage := whole.day.StageOf(order.ID)
		if stage != "" {
			order.Pin = Pin{Kind: PinCarrier}
		}
		if !order.IsMove() {
			order.Skills = NewSkills(string(order.Skills), AtBase)
		}
		end, follows := dropped[whole.legs.Earlier(i)]
		if follows || stage.OnTruck() {
			order.After, order.Live = "", false
		}
		if !follows || stage.OnTruck() {
			continue
		}
		first := &order.Drop
		if order.IsMove() {
			first = &order.Pickup
		}
		ready := end + order.AfterMin
		first.Window.Open = max(first.Window.Open, ready-playOf(ready))
		if first.Window.Open > first.Window.Close {
			first.Pauses = Pauses{}
		}
	}
}

// checkBegunLinks holds the begun orders against their earlier legs elsewhere.
func (r *run) checkBegunLinks(whole Replayer, dropped map[int]Minutes) {
	for k, visit := range r.Visits {
		earlier := whole.legs.Earlier(visit.Order)
		if earlier == NoOrder || slices.Contains(r.Orders(), earlier) {
			continue
		}
		ready := whole.ReadyAfterCarrier(visit.Order)
		if end, driven := dropped[earlier]; driven {
			ready = end + r.day.Orders[visit.Order].AfterMin
		}
		r.checkReady(r.day, k, ready-statedPlay, "")
	}
}

// playOf is what a figure from the past gives way by, so that a route that was just on time still fits after
// rounding. A round figure needs none.
func playOf(figure Minutes) Minutes {
	if hundredths := float64(100 * figure); math.Abs(hundredths-math.Round(hundredths)) < 1e-7 {
		return 0
	}
	return statedPlay * 0.3
}

// resume times a truck's way home, and then makes it the truck that can go on to other orders.
func (s *split) resume(truck int, past *run, free Minutes) {
	t, b := &s.rest.day.Trucks[truck], &begun{}
	past.truck = &s.whole.Trucks[truck]
	past.Overruns, past.Faults = past.Faults, nil
	if eased := past.Finish - playOf(past.Finish); eased >= free {
		past.Finish = eased
	}
	*t = past.resumed()
	way := s.rest.drive(s.rest.itinerary(truck, nil))
	b.home = s.join(&past.TimedRoute, &way)
	for _, fault := range b.home.Faults {
		isSameLimit := func(f Fault) bool { return f.Kind == fault.Kind && f.Order == NoOrder }
		b.home.Overruns = slices.DeleteFunc(slices.Clone(b.home.Overruns), isSameLimit)
		if fault.Kind != TooManyOrders && (fault.By == 0 || fault.By > float64(statedPlay)) {
			b.home.Overruns = append(b.home.Overruns, fault)
		}
	}
	b.home.Faults = nil
	past.standUntil(free)
	past.price()
	*t, b.standing, s.trucks[truck] = past.resumed(), past.TimedRoute, b
	t.FixedCost = b.standing.FleetCost() - b.home.FleetCost()
}

// standUntil keeps the truck at its last drop. A plan can only state that as a break, which is parted where the
// window of a break that is due opens.
func (r *run) standUntil(time Minutes) {
	if time <= r.Finish+Tolerance {
		return
	}
	hours, site := r.truck.Hours, r.lastOrder().Drop.Site
	stand := func(until Minutes) {
		rest, activity := Break{r.Finish, until}, Waiting
		if hours.HasBreaks() && until-r.Finish >= hours.Break-Tolerance {
			activity, r.rested, r.drivenThen = OnBreak, until, r.Drive
			r.fed = r.fed || within(rest.Start, []Window{hours.BreakWindow})
		}
		r.Breaks, r.Spans = append(r.Breaks, rest), append(r.Spans, Span{activity, rest.Start, until, site, site, 0, NoOrder})
		r.Finish = until
	}
	meal := hours.BreakWindow
	if r.owesMeal() {
		start := max(r.Finish, meal.Open)
		if time > meal.Close {
			time = max(time, start+hours.Break)
		}
		if start > r.Finish && time >= start+hours.Break {
			stand(start)
		}
	}
	// A driver who has stood past the limit on work has been resting, and finishes that break.
	if hours.HasBreaks() && time-r.rested > orNever(hours.BreakAfterWork) {
		time = max(time, r.Finish+hours.Break)
	}
	stand(time)
}

func (r *run) lastOrder() *Order { return &r.day.Orders[r.Visits[len(r.Visits)-1].Order] }

// owesMeal reports whether the break in a window is still to be taken, and still can be.
func (r *run) owesMeal() bool {
	hours := r.truck.Hours
	return hours.HasBreakWindow() && !r.fed &&
		r.Depart < hours.BreakWindow.Open+hours.Break-statedPlay && r.Finish <= hours.BreakWindow.Close+Tolerance
}

// resumed is the truck as it stands at the end of the run.
func (r *run) resumed() Truck {
	t, last := *r.truck, r.lastOrder()
	hours := t.Hours
	used := func(figure, limit Minutes) Minutes { return min(figure-playOf(figure), orNever(limit)) }
	t.Resumes = Resumption{Set: true, Trailer: last.Size}
	if hours.HasBreaks() {
		t.Resumes.Driven, t.Resumes.Worked = used(r.Drive-r.drivenThen, hours.BreakAfterDrive), used(r.Finish-r.rested, hours.BreakAfterWork)
	}
	t.Start, t.Shift = last.Drop.Site, Window{r.Finish, min(t.Shift.Close, r.Depart+playOf(r.Depart)+orNever(hours.MaxDuty))}
	t.FixedCost, t.Hours.MaxDuty, t.Pay.OvertimeAfter = 0, 0, max(0, t.Pay.OvertimeAfter-r.Duty())
	if hours.MaxDrive > 0 {
		t.Hours.MaxDrive = max(Tolerance, hours.MaxDrive-used(r.Drive, hours.MaxDrive))
	}
	if !r.owesMeal() {
		t.Hours.BreakWindow = Window{}
	}
	if t.MaxOrders != NoOrderLimit {
		t.MaxOrders = max(0, t.MaxOrders-r.Served)
	}
	return t
}
