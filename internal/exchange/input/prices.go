package input

import (
	"math"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

// pricer applies the tariff to a day's orders, and notes those that are left without a price.
type pricer struct {
	day    *model.Day
	tariff settings.Tariff
	// unpriced are their ids. missing says so to the user, which matters only under the cost objective.
	unpriced []string
	missing  report.Log
}

// priceInstance prices all the orders of a benchmark.
func (p *pricer) priceInstance(at report.Spot) {
	for i := range p.day.Orders {
		o := &p.day.Orders[i]
		var whyNot string
		if o.CarrierPrice, whyNot = p.tariffFor(o); whyNot != "" {
			p.unpriced = append(p.unpriced, o.ID)
		}
	}
	if len(p.unpriced) > 0 {
		p.missing.Fail(at, "the instance has no carriers' prices", "set a [tariff] in config.toml, or plan with --objective served")
	}
}

// priceOrders applies the tariff to the orders without a price, or notes that they have none.
func (p *pricer) priceOrders(t *table, rows []orderRow) {
	const remedy = "fill it in, set a [tariff] in config.toml, or plan with --objective served"
	missing := &p.missing
	for i, row := range rows {
		if row.priced {
			continue
		}
		order, at := &p.day.Orders[i], t.headerSpot(t.columns["outsource_cost"]).OnRow(row.row.Line)
		price, why := p.tariffFor(order)
		order.CarrierPrice = price
		if why == "" {
			continue
		}
		p.unpriced = append(p.unpriced, order.ID)
		if (t.has("outsource_cost") || p.hasTariff()) && (i == 0 || rows[i-1].row.Line != row.row.Line) {
			missing.Fail(at, text.Quote(order.ID)+" has no carrier's price, and "+why, remedy)
		}
	}
	if len(p.unpriced) > 0 && !missing.Failed() {
		t.askFor(missing, "outsource_cost", t.holdsMoney)
		missing.ExtendFirstRemedy("; or set a [tariff] in config.toml, or plan with --objective served")
	}
}

func (p *pricer) hasTariff() bool { return p.tariff != settings.Tariff{} }

// tariffFor gives a price, or the reason why it cannot.
func (p *pricer) tariffFor(o *model.Order) (price model.Money, whyNot string) {
	tariff, from := p.tariff, o.Pickup.Site
	if !o.IsMove() && len(p.day.Trucks) > 0 {
		from = p.day.Trucks[0].Start
	}
	leg := p.day.Drive(from, o.Drop.Site)
	switch {
	case !p.hasTariff():
		return 0, "there is no tariff"
	case tariff.PerKm > 0 && tariff.PerOrder == 0 && from == model.NoSite:
		return 0, "the tariff has no start to count its km from"
	case tariff.PerKm > 0 && !leg.Minutes.Finite():
		return 0, "the tariff has no road to count its km on"
	}
	return model.Money(tariff.PerOrder + tariff.PerKm*float64(leg.Km)), ""
}

func (t *table) holdsMoney(c *column) bool {
	return t.mostly(c, func(cell string) bool {
		n, err := value.ParseNumber(cell)
		return err == nil && (n.Unit == "" || value.IsCurrency(n.Unit))
	})
}

// doubtPrices warns where no truck could earn its costs, even without driving empty.
func (t *table) doubtPrices() {
	d := t.Day
	if len(d.Orders) == 0 || len(d.Trucks) == 0 {
		return
	}
	fixed, perKm, perHour := model.Money(math.Inf(1)), model.Money(math.Inf(1)), model.Money(math.Inf(1))
	for _, truck := range d.Trucks {
		fixed, perKm, perHour = min(fixed, truck.FixedCost), min(perKm, truck.CostPerKm), min(perHour, truck.CostPerDriveHour)
	}
	var savings model.Money
	for i := range d.Orders {
		o := &d.Orders[i]
		if leg := d.Loaded(o); leg.Minutes.Finite() {
			savings += max(0, o.CarrierPrice-o.OwnCost-perKm*model.Money(leg.Km)-perHour*model.Money(leg.Minutes/60))
		} else {
			return
		}
	}
	if savings <= fixed {
		t.Warn(t.headerSpot(t.columns["outsource_cost"]).OnRow(0),
			"carriers' prices are so low that no order is worth driving with the own fleet",
			"check that prices and costs are in the same currency and unit")
	}
}
