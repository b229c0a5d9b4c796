package rules

import (
	"cmp"
	"math"
	"slices"

	"github.com/drayplan/drayplan/model"
)

// The estimate's constants are shares of the day's own figures, so that they suit any day.
const (
	// An order's likely neighbours on a route are the nearest tenth of the better half of the orders.
	nearShare = 0.1
	// maxPartners keeps the work in proportion to the orders.
	maxPartners = 200
	// tightShare of an average order's time is lost around one that has no freedom in when it starts.
	tightShare = 0.3
	// overheadShare of an average order's time is lost with every order, whatever its length:
	// jobs never fill a shift exactly.
	overheadShare = 0.45
)

// marginPerMinute is what each order saves in-house, for each truck minute that it is likely to
// take. It looks at pairs of orders at most, and builds no route. Every sum runs in the sequence
// of shuffled, so that the order of the rows cannot reach even its last digit.
func marginPerMinute(day *model.Day, shuffled []int) []float64 {
	e := newEstimate(day, shuffled)
	e.judge(nil)
	// Which orders are the better ones depends on their neighbours in turn; twice settles it.
	for range 2 {
		e.judge(e.betterHalf())
	}
	return e.worth
}

type estimate struct {
	day      *model.Day
	shuffled []int
	yards    []model.SiteRef
	// perKm and perMinute are the fleet's mean costs of driving.
	perKm, perMinute float64
	// own is each order's handling and loaded drive, and freedom how far its start can move.
	own, freedom []float64
	meanOwn      float64
	worth        []float64
}

func newEstimate(day *model.Day, shuffled []int) *estimate {
	n := len(day.Orders)
	e := &estimate{day: day, shuffled: shuffled, yards: day.Yards(), own: make([]float64, n), freedom: make([]float64, n), worth: make([]float64, n)}
	shifts := model.Always()
	for k, truck := range day.Trucks {
		e.perKm += float64(truck.CostPerKm) / float64(len(day.Trucks))
		e.perMinute += float64(truck.CostPerDriveHour) / 60 / float64(len(day.Trucks))
		if k == 0 {
			shifts = truck.Shift
		}
		shifts = model.Window{Open: min(shifts.Open, truck.Shift.Open), Close: max(shifts.Close, truck.Shift.Close)}
	}
	for _, index := range shuffled {
		o := &day.Orders[index]
		lead, pickup, drop := o.Pickup.Handling+day.Loaded(o).Minutes, model.Always(), day.StopWindow(o.Drop)
		if !lead.Finite() {
			e.freedom[index] = -1
			continue
		}
		if o.IsMove() {
			pickup = day.StopWindow(o.Pickup)
		}
		late := day.Lateness.Limit
		latest := min(pickup.Close+late, drop.Close+late-lead, shifts.Close-lead-o.Drop.Handling)
		earliest := max(pickup.Open, shifts.Open)
		// A drop that opens later than the pickup allows keeps the truck waiting.
		wait := max(0, drop.Open-lead-latest)
		e.own[index] = float64(lead + wait + o.Drop.Handling)
		e.freedom[index] = float64(latest - max(earliest, drop.Open-lead-wait))
		e.meanOwn += e.own[index] / float64(n)
	}
	return e
}

func (e *estimate) betterHalf() []int {
	orders := slices.Clone(e.shuffled)
	slices.SortStableFunc(orders, func(a, b int) int { return cmp.Compare(e.worth[b], e.worth[a]) })
	half := (len(orders) + 1) / 2
	partners := make([]int, min(half, maxPartners))
	for k := range partners {
		partners[k] = orders[k*half/len(partners)]
	}
	return partners
}

// end is where an order begins or ends, with its trailer. Orders that share one share its empty running.
type end struct {
	site    model.SiteRef
	size    model.Size
	leaving bool
}

func (e *estimate) judge(partners []int) {
	known := map[end]model.Leg{}
	empty := func(at end) model.Leg {
		leg, found := known[at]
		if !found {
			leg = e.nearest(at, partners)
			known[at] = leg
		}
		return leg
	}
	for index := range e.day.Orders {
		if e.freedom[index] < -float64(model.Tolerance) {
			// No truck could do it, so it goes out first.
			e.worth[index] = math.Inf(-1)
			continue
		}
		o := &e.day.Orders[index]
		in, out, loaded := empty(end{o.FirstSite(), o.Size, false}), empty(end{o.Drop.Site, o.Size, true}), e.day.Loaded(o)
		// Each empty trip is shared with the order at its other end.
		emptyMinutes, emptyKm := float64(in.Minutes+out.Minutes)/2, float64(in.Km+out.Km)/2
		saving := float64(o.CarrierPrice-o.OwnCost) - e.perKm*(float64(loaded.Km)+emptyKm) - e.perMinute*(float64(loaded.Minutes)+emptyMinutes)
		own := max(1, e.own[index])
		tightness := own / (own + max(0, e.freedom[index]))
		e.worth[index] = saving / (own + emptyMinutes + e.meanOwn*(overheadShare+tightShare*tightness))
	}
}

// nearest is the mean empty trip between an end and the partners nearest to it, with any change of trailer.
func (e *estimate) nearest(at end, partners []int) (mean model.Leg) {
	legs := make([]model.Leg, 0, len(partners))
	for _, partner := range partners {
		o := &e.day.Orders[partner]
		from, to := o.Drop.Site, at.site
		if at.leaving {
			from, to = at.site, o.FirstSite()
		}
		leg := e.day.Drive(from, to)
		if len(e.yards) > 0 && model.NeedsSwap(at.size, o.Size) {
			_, leg = e.day.BestYard(from, to, e.yards)
			leg.Minutes += e.day.TrailerSwap
		}
		if leg.Minutes.Finite() {
			legs = append(legs, leg)
		}
	}
	slices.SortFunc(legs, func(a, b model.Leg) int { return cmp.Or(cmp.Compare(a.Minutes, b.Minutes), cmp.Compare(a.Km, b.Km)) })
	legs = legs[:int(math.Ceil(nearShare*float64(len(legs))))]
	for _, leg := range legs {
		mean.Minutes += leg.Minutes / model.Minutes(len(legs))
		mean.Km += leg.Km / model.Km(len(legs))
	}
	return mean
}
