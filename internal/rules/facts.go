package rules

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

// facts are what rules ask about a day's orders.
type facts struct {
	day *model.Day
	// shuffled breaks ties, and tie is each order's place in it.
	shuffled, tie []int
	// length is in km, or in minutes on a day without km.
	length     []float64
	hasKm      bool
	longTripKm float64
	threshold  float64
	// worth is the margin per truck minute, worked out when first needed.
	worth []float64
}

func newFacts(day *model.Day, longTripKm float64) *facts {
	n := len(day.Orders)
	f := &facts{day: day, shuffled: shuffle(day), tie: make([]int, n), length: make([]float64, n), longTripKm: longTripKm}
	legs := make([]model.Leg, n)
	for place, order := range f.shuffled {
		f.tie[order], legs[order] = place, TripOf(day, &day.Orders[order])
		f.hasKm = f.hasKm || legs[order].Km > 0
	}
	for order, leg := range legs {
		f.length[order] = float64(leg.Km)
		if !f.hasKm || !leg.Minutes.Finite() {
			f.length[order] = float64(leg.Minutes)
		}
	}
	if f.threshold = longTripKm; longTripKm == 0 && n > 0 {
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

func (f *facts) trip(order int) settings.Trip {
	if f.length[order] > f.threshold {
		return settings.Long
	}
	return settings.Short
}

// window is the width of the order's narrower window.
func (f *facts) window(order int) float64 {
	o := &f.day.Orders[order]
	drop := f.day.StopWindow(o.Drop)
	width := drop.Close - drop.Open
	if o.IsMove() {
		pickup := f.day.StopWindow(o.Pickup)
		width = min(width, pickup.Close-pickup.Open)
	}
	return float64(width)
}

func (f *facts) margin(order int) float64 {
	return float64(f.day.Orders[order].CarrierPrice - f.day.Orders[order].OwnCost)
}

func (f *facts) meets(order int, step *settings.Step) bool {
	o := &f.day.Orders[order]
	return among(step.Types, o.Type) && among(step.Sizes, o.Size) &&
		(step.Cargo == "" || step.Cargo == cargoOf(o.Type)) &&
		(step.Trip == "" || step.Trip == f.trip(order)) &&
		f.at(step.From, o.Pickup.Site) && f.at(step.To, o.Drop.Site) &&
		(f.at(step.Sites, o.Pickup.Site) || f.at(step.Sites, o.Drop.Site)) &&
		within(f.length[order], step.MinKm, step.MaxKm) &&
		within(f.window(order), step.MinWindow, step.MaxWindow) &&
		within(f.margin(order), step.MinMargin, step.MaxMargin)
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

func (f *facts) sort(orders []int, by settings.Sort) {
	key := f.key(by)
	slices.SortFunc(orders, func(a, b int) int {
		return cmp.Or(cmp.Compare(key(a), key(b)), cmp.Compare(f.tie[a], f.tie[b]))
	})
}

// key is lowest for the order that goes out first.
func (f *facts) key(by settings.Sort) func(order int) float64 {
	switch by {
	case settings.Longest:
		return func(order int) float64 { return -f.length[order] }
	case settings.Shortest:
		return func(order int) float64 { return f.length[order] }
	case settings.Cheapest:
		return func(order int) float64 { return float64(f.day.Orders[order].CarrierPrice) }
	case settings.Dearest:
		return func(order int) float64 { return -float64(f.day.Orders[order].CarrierPrice) }
	case settings.Tightest:
		return f.window
	case settings.LeastMargin:
		return f.margin
	case settings.MarginPerMinute:
		if f.worth == nil {
			f.worth = marginPerMinute(f.day, f.shuffled)
		}
		return func(order int) float64 { return f.worth[order] }
	}
	return func(int) float64 { return 0 }
}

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
		prices = prices || step.MinMargin != nil || step.MaxMargin != nil || slices.Contains(
			[]settings.Sort{settings.Cheapest, settings.Dearest, settings.LeastMargin, settings.MarginPerMinute}, step.Sort)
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
		return fmt.Errorf("needs the orders' %s columns, which this day lacks; add them to the orders table", strings.Join(lacking, " and "))
	case km && !f.hasKm:
		return errors.New("needs the travel table's km column, which this day lacks; add it to that table")
	}
	return nil
}
