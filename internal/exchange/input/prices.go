package input

import (
	"math"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

// priceOrders applies the tariff to the orders without a price, or notes that they have none.
func (l *loader) priceOrders(t *table, rows []orderRow) {
	const remedy = "fill it in, set a [tariff] in config.toml, or plan with --objective served"
	missing := &l.missingPrices
	for i, row := range rows {
		if row.priced {
			continue
		}
		order, at := &l.Day.Orders[i], t.headerSpot(t.columns["outsource_cost"]).onRow(row.row.Line)
		price, why := l.tariffFor(order)
		order.CarrierPrice = price
		if why == "" {
			continue
		}
		l.Unpriced = append(l.Unpriced, order.ID)
		if (t.has("outsource_cost") || l.hasTariff()) && (i == 0 || rows[i-1].row.Line != row.row.Line) {
			missing.fail(at, text.Quote(order.ID)+" has no carrier's price, and "+why, remedy)
		}
	}
	if len(l.Unpriced) > 0 && !missing.failed() {
		t.askFor(missing, "outsource_cost", t.holdsMoney)
		missing.problems[0].Remedy += "; or set a [tariff] in config.toml, or plan with --objective served"
	}
}

func (l *loader) hasTariff() bool { return l.settings.Tariff != settings.Tariff{} }

// tariffFor gives a price, or the reason why it cannot.
func (l *loader) tariffFor(o *model.Order) (price model.Money, whyNot string) {
	tariff, from := l.settings.Tariff, o.Pickup.Site
	if !o.IsMove() && len(l.Day.Trucks) > 0 {
		from = l.Day.Trucks[0].Start
	}
	leg := l.Day.Drive(from, o.Drop.Site)
	switch {
	case !l.hasTariff():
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
func (l *loader) doubtPrices(t *table) {
	d := l.Day
	if len(l.Unpriced) > 0 || len(d.Orders) == 0 || len(d.Trucks) == 0 {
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
		l.warn(t.headerSpot(t.columns["outsource_cost"]).onRow(0), "carriers' prices are so low that no order is worth driving with the own fleet",
			"check that prices and costs are in the same currency and unit")
	}
}
