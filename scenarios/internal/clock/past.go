package clock

import (
	"slices"

	"github.com/drayplan/drayplan/internal/exchange/input"
	"github.com/drayplan/drayplan/model"
)

// reckoning is the state in which a past is worked out.
type reckoning struct {
	day      *model.Day
	replayer model.Replayer
	index    map[string]int
	reports  input.Reports
	// reported has the stage of each order that was reported, and of the legs that must have gone before it.
	reported map[string]model.Stage
	// byNow is the part of that which is known to have happened by now.
	byNow map[string]model.Stage
	// now is zero where the record is not timed.
	now   model.Minutes
	trips []*trip
	// tripOf is by order.
	tripOf map[string]*trip
}

func (r *reckoning) order(id string) *model.Order { return &r.day.Orders[r.index[id]] }

// Apply gives a day its Past. The trucks that are out are those that it has only for the sake of what they began.
// An order that was reported, and of which the record does not say who drove it, leaves the day.
func (record Record) Apply(day *model.Day, reports input.Reports, out map[string]bool) {
	unplaced := record.Unplaced(day, reports)
	day.Orders = slices.DeleteFunc(day.Orders, func(o model.Order) bool { return slices.Contains(unplaced, o.ID) })
	plain := *day
	r := &reckoning{day: &plain, replayer: model.NewReplayer(&plain), index: day.OrderIndex(), reports: reports}
	r.reported = r.withEarlierLegs(stagesOf(reports.Orders), record.Done)
	if record.Now != nil {
		r.now, r.byNow = *record.Now, r.withEarlierLegs(record.stillSeen(reports), record.Done)
	}
	r.setOut(record, out)
	for _, t := range r.trips {
		t.takeReports()
		t.cut()
	}
	r.settleLinks()
	past := &model.Past{Now: r.now, Trucks: map[string]model.Progress{}, Stages: map[string]model.Stage{}}
	past.Reported = reports.Any() || len(record.Done)+len(record.Late) > 0
	for _, t := range r.trips {
		id, progress := day.Trucks[t.truck].ID, t.progress()
		progress.Free = max(progress.Free, record.Free[id])
		progress.Late = record.Late[id] + reports.Trucks[id].Late
		past.Trucks[id] = progress
		for _, visit := range t.route.Visits[:t.kept] {
			order := &day.Orders[visit.Order]
			past.Stages[order.ID] = r.stageOf(&visit)
			if !order.Pin.Allows(id) {
				order.Pin, order.Agreed = model.Pin{}, model.Agreement{}
			}
		}
	}
	r.leaveWithCarriers(record, past)
	day.Past = past
}

// Unplaced lists the day's orders that were reported as begun or done but are not in the record, with their live legs.
func (record Record) Unplaced(day *model.Day, reports input.Reports) []string {
	if len(reports.Orders) == 0 {
		return nil
	}
	known, legs := map[string]bool{}, day.Legs()
	for _, route := range append([]Route{{Orders: record.Outsourced}}, record.Routes...) {
		for _, id := range route.Orders {
			known[id] = true
		}
	}
	var unplaced []string
	for i := range day.Orders {
		isReported := func(leg int) bool { return reports.Orders[day.Orders[leg].ID].Stage != "" }
		if id := day.Orders[i].ID; !known[id] && slices.ContainsFunc(legs.Chain(i), isReported) {
			unplaced = append(unplaced, id)
		}
	}
	return unplaced
}

// stillSeen is Seen without what the files have taken back.
func (record Record) stillSeen(reports input.Reports) map[string]model.Stage {
	stages := stagesOf(reports.Orders)
	for id, stage := range stages {
		if stage == model.Done || record.Seen[id] == "" {
			stages[id] = record.Seen[id]
		}
	}
	return stages
}

// withEarlierLegs gives the stages of some orders, of those marked done, and of the legs that must have gone before them.
func (r *reckoning) withEarlierLegs(stated map[string]model.Stage, done []string) map[string]model.Stage {
	stages, legs := map[string]model.Stage{}, r.replayer.Legs()
	for i := range r.day.Orders {
		id := r.day.Orders[i].ID
		stage := stated[id]
		if slices.Contains(done, id) {
			stage = model.Done
		}
		for leg := i; stage != "" && leg != model.NoOrder && stages[r.day.Orders[leg].ID] != model.Done; leg = legs.Earlier(leg) {
			stages[r.day.Orders[leg].ID], stage = stage, model.Done
		}
	}
	return stages
}

// setOut makes a trip for every truck, of those of its recorded orders that the day still has.
func (r *reckoning) setOut(record Record, out map[string]bool) {
	r.tripOf = map[string]*trip{}
	routes := map[string]Route{}
	for _, route := range record.Routes {
		routes[route.Truck] = route
	}
	for truck := range r.day.Trucks {
		id := r.day.Trucks[truck].ID
		report := r.reports.Trucks[id]
		t := &trip{reckoning: r, truck: truck, timing: routes[id].Timing(), broken: out[id] || report.BrokenDown}
		t.late = max(0, record.Late[id]+report.Late-record.Counted[id])
		t.timing.Orders = slices.DeleteFunc(t.timing.Orders, func(s model.Starts) bool {
			if _, known := r.index[s.Order]; !known || r.tripOf[s.Order] != nil {
				return true
			}
			r.tripOf[s.Order] = t
			return false
		})
		r.trips = append(r.trips, t)
	}
}

// settleLinks keeps the earlier leg of every order that is kept. Where that leg may not come in time, an order that
// is only under way is given up instead.
func (r *reckoning) settleLinks() {
	givenUp := map[*trip]bool{}
	for changed := r.replayer.Legs().Any(); changed; {
		changed = false
		for _, t := range r.trips {
			for k := 0; k < t.kept; k++ {
				order := r.order(t.timing.Orders[k].Order)
				feeder := r.tripOf[order.After]
				if feeder == nil || feeder == t {
					continue
				}
				at := slices.Index(feeder.timing.IDs(), order.After)
				if at < 0 {
					continue
				}
				isLate := feeder.route.Visits[at].Drop.End+order.AfterMin > t.firstStart(t.timing.Orders[k])+moment
				isUnsure := at >= feeder.kept && (feeder.broken || feeder.delayed || givenUp[feeder])
				switch {
				case k >= t.started && (isLate || isUnsure):
					t.kept, givenUp[t], changed = t.started, true, true
				case at >= feeder.kept && !isUnsure:
					feeder.kept, changed = feeder.withLiveLegs(at+1), true
				}
			}
		}
	}
}

func (r *reckoning) stageOf(visit *model.Visit) model.Stage {
	switch reported := r.reported[r.day.Orders[visit.Order].ID]; {
	case reported == model.Done || reported == "" && visit.Drop.End <= r.now+moment:
		return model.Done
	case reported == model.Begun || visit.FirstCall(r.day).Start < r.now-moment:
		return model.Begun
	}
	return model.UnderWay
}

// leaveWithCarriers marks the outsourced orders that their carriers have had to begin, and holds them to their terms.
func (r *reckoning) leaveWithCarriers(record Record, past *model.Past) {
	legs, outsourced := r.replayer.Legs(), map[int]bool{}
	for _, id := range record.Outsourced {
		if order, known := r.index[id]; known && past.Stages[id] == "" {
			outsourced[order] = true
		}
	}
	var leave func(order int)
	leave = func(order int) {
		if outsourced[order] {
			outsourced[order], past.Stages[r.day.Orders[order].ID] = false, model.WithCarrier
			leave(legs.Earlier(order))
			leave(legs.LiveLater(order))
		}
	}
	for order := range r.day.Orders {
		id, lastStart := r.day.Orders[order].ID, r.replayer.ReadyForCarrier(order)
		if past.Stages[id].OnTruck() {
			leave(legs.Earlier(order))
		} else if r.reported[id] != "" || lastStart.Finite() && lastStart < r.now {
			leave(order)
		}
	}
	for _, terms := range record.Terms {
		if past.Stages[terms.Order] == model.WithCarrier && !r.order(terms.Order).Agreed.Made {
			r.order(terms.Order).Agreed = model.Agreement{Made: true, Carrier: terms.Carrier, Price: terms.Price, Premium: terms.Premium}
		}
	}
}
