package rules

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/analysis/fit"
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

// facts are what rules ask about a day's jobs: its orders, with live legs taken as one.
type facts struct {
	turn     *turns.Turn
	day      *model.Day
	replayer model.Replayer
	jobs     []fit.Job
	// shuffled breaks ties, and tie is each job's place in it.
	shuffled, tie []int
	// length is in km, or in minutes on a day without km.
	length     []float64
	hasKm      bool
	longTripKm float64
	threshold  float64
	// estimate is worked out when first needed.
	estimate *estimate
}

func newFacts(turn *turns.Turn, day *model.Day, longTripKm float64) *facts {
	replayer, jobs := model.NewReplayer(day), fit.Jobs(turn, day, day.Lateness.Limit)
	n := len(jobs)
	f := &facts{
		turn: turn, day: day, replayer: replayer, jobs: jobs, shuffled: shuffle(turn, jobs),
		tie: make([]int, n), length: make([]float64, n), longTripKm: longTripKm,
	}
	legs := make([]model.Leg, n)
	for place, job := range turns.Each(turn, f.shuffled) {
		for _, order := range jobs[job].Orders {
			trip := TripOf(day, &day.Orders[order])
			legs[job] = model.Leg{Minutes: legs[job].Minutes + trip.Minutes, Km: legs[job].Km + trip.Km}
		}
		f.tie[job], f.hasKm = place, f.hasKm || legs[job].Km > 0
	}
	for job, leg := range legs {
		f.length[job] = float64(leg.Km)
		if !f.hasKm || !leg.Minutes.Finite() {
			f.length[job] = float64(leg.Minutes)
		}
	}
	f.threshold = longTripKm
	if longTripKm == 0 && n > 0 {
		f.threshold = slices.Sorted(slices.Values(f.length))[(n-1)/2]
	}
	return f
}

// TripOf is an order's loaded drive; for a delivery, the drive from the first truck's start.
func TripOf(day *model.Day, order *model.Order) model.Leg {
	if !order.IsMove() && len(day.Trucks) > 0 {
		return day.Drive(day.Trucks[0].Start, order.Drop.Site)
	}
	return day.Loaded(order)
}

func (f *facts) trip(job int) settings.Trip {
	if f.length[job] > f.threshold {
		return settings.Long
	}
	return settings.Short
}

// window is how long the job's narrowest stop is open, in all of its windows together.
func (f *facts) window(job int) float64 {
	narrowest := model.Never
	eachStop(f.day, &f.jobs[job], func(stop model.Stop) { narrowest = min(narrowest, openFor(f.replayer, stop)) })
	return float64(narrowest)
}

func eachStop(day *model.Day, job *fit.Job, visit func(model.Stop)) {
	for _, index := range job.Orders {
		if day.Orders[index].IsMove() {
			visit(day.Orders[index].Pickup)
		}
		visit(day.Orders[index].Drop)
	}
}

func openFor(replayer model.Replayer, stop model.Stop) (length model.Minutes) {
	for _, w := range replayer.StartWindows(stop) {
		length += w.Close - w.Open
	}
	return length
}

func (f *facts) margin(job int) float64 {
	return float64(f.jobs[job].CarrierPrice - f.jobs[job].OwnCost)
}

// mainLeg gives a job its type, size and ends: the first leg that is not known to move an empty container.
func (f *facts) mainLeg(job int) *model.Order {
	legs := f.jobs[job].Orders
	laden := slices.IndexFunc(legs, func(leg int) bool { return !f.day.Orders[leg].Type.EmptyContainer() })
	return &f.day.Orders[legs[max(0, laden)]]
}

func (f *facts) meets(job int, step *settings.Step) bool {
	o := f.mainLeg(job)
	callsAtSites := func(leg int) bool {
		return f.at(step.Sites, f.day.Orders[leg].Pickup.Site) || f.at(step.Sites, f.day.Orders[leg].Drop.Site)
	}
	return among(step.Types, o.Type) && among(step.Sizes, o.Size) &&
		(step.Cargo == "" || step.Cargo == cargoOf(o.Type)) &&
		(step.Trip == "" || step.Trip == f.trip(job)) &&
		f.at(step.From, o.Pickup.Site) && f.at(step.To, o.Drop.Site) && slices.ContainsFunc(f.jobs[job].Orders, callsAtSites) &&
		within(f.length[job], step.MinKm, step.MaxKm) &&
		(step.MinWindow == nil && step.MaxWindow == nil || within(f.window(job), step.MinWindow, step.MaxWindow)) &&
		within(f.margin(job), step.MinMargin, step.MaxMargin)
}

func cargoOf(t model.OrderType) settings.Cargo {
	switch {
	case t == "":
		return ""
	case t.EmptyContainer():
		return settings.Empty
	}
	return settings.Laden
}

func among[T comparable](wanted []T, value T) bool {
	return len(wanted) == 0 || slices.Contains(wanted, value)
}

func within(value float64, low, high *float64) bool {
	const rounding = 1e-9
	return (low == nil || value >= *low-rounding) && (high == nil || value <= *high+rounding)
}

func (f *facts) at(wanted []string, ref model.SiteRef) bool {
	return len(wanted) == 0 || ref != model.NoSite && slices.ContainsFunc(wanted, func(name string) bool {
		return siteIs(&f.day.Sites[ref], name)
	})
}

func siteIs(site *model.Site, name string) bool {
	return strings.EqualFold(name, site.ID) || strings.EqualFold(name, string(site.Kind)) || strings.EqualFold(name, site.Name)
}

func (f *facts) sort(jobs []int, by settings.Sort) {
	key, keys := f.key(by), make([]float64, len(f.jobs))
	for _, job := range turns.Each(f.turn, jobs) {
		keys[job] = key(job)
	}
	slices.SortFunc(jobs, func(a, b int) int {
		return cmp.Or(cmp.Compare(keys[a], keys[b]), cmp.Compare(f.tie[a], f.tie[b]))
	})
}

// key is lowest for the job that goes out first.
func (f *facts) key(by settings.Sort) func(job int) float64 {
	switch by {
	case settings.Longest:
		return func(job int) float64 { return -f.length[job] }
	case settings.Shortest:
		return func(job int) float64 { return f.length[job] }
	case settings.Cheapest:
		return func(job int) float64 { return float64(f.jobs[job].CarrierPrice) }
	case settings.Dearest:
		return func(job int) float64 { return -float64(f.jobs[job].CarrierPrice) }
	case settings.Tightest:
		return f.window
	case settings.LeastMargin:
		return f.margin
	case settings.MarginPerMinute:
		e := f.estimated()
		return func(job int) float64 { return e.saving[job] / e.minutes[job] }
	case settings.LeastGain:
		e := f.estimated()
		return func(job int) float64 { return -float64(e.rank[job]) }
	}
	return func(int) float64 { return 0 }
}

func (f *facts) estimated() *estimate {
	if f.estimate == nil {
		f.estimate = settledEstimate(f.turn, f.day, f.jobs, f.shuffled)
	}
	return f.estimate
}

// sortsByPrice are the sorts that need carriers' prices.
var sortsByPrice = []settings.Sort{settings.Cheapest, settings.Dearest, settings.LeastMargin, settings.MarginPerMinute, settings.LeastGain}

// checkNeeds names what the rule asks about and the day does not say.
func (f *facts) checkNeeds(rule settings.Rule) error {
	if len(f.day.Orders) == 0 {
		return nil
	}
	var types, sizes, km, prices bool
	for _, step := range rule.Steps {
		types = types || len(step.Types) > 0 || step.Cargo != ""
		sizes = sizes || len(step.Sizes) > 0
		km = km || step.MinKm != nil || step.MaxKm != nil || step.Trip != "" && f.longTripKm > 0
		prices = prices || step.MinMargin != nil || step.MaxMargin != nil || slices.Contains(sortsByPrice, step.Sort)
		for _, name := range slices.Concat(step.From, step.To, step.Sites) {
			if !slices.ContainsFunc(f.day.Sites, func(site model.Site) bool { return siteIs(&site, name) }) {
				return fmt.Errorf("names the site %q, and this day has no site with that id, name or kind", name)
			}
		}
	}
	var lacking []string
	lacks := func(needed bool, column string, has func(model.Order) bool) {
		if needed && !slices.ContainsFunc(f.day.Orders, has) {
			lacking = append(lacking, column)
		}
	}
	lacks(types, "type", func(o model.Order) bool { return o.Type != "" })
	lacks(sizes, "size", func(o model.Order) bool { return o.Size != 0 })
	lacks(prices, "outsource_cost", func(o model.Order) bool { return o.CarrierPrice != 0 })
	switch {
	case len(lacking) == 1:
		return fmt.Errorf("needs the orders' %s column, which this day lacks; add it to the orders table", lacking[0])
	case len(lacking) > 1:
		return fmt.Errorf("needs the orders' %s columns, which this day lacks; add them to the orders table",
			strings.Join(lacking, " and "))
	case km && !f.hasKm:
		return errors.New("needs the travel table's km column, which this day lacks; add it to that table")
	}
	return nil
}
