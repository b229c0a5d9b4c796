package generate

import (
	"math"
	"slices"

	"github.com/drayplan/drayplan/internal/preselect/rules"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

// The windows of Lee's section II-B, and how often each applies.
const (
	craneSlot        = 15
	blockBooking     = 4 * hour
	freeStorage      = 72 * hour
	dangerousStorage = 24 * hour
	appointment      = 2 * hour
	appointmentShare = 0.3

	smallestLot, largestLot = 4, 16
	priceSpread             = 0.08
)

func (w *World) drawRow(d dice, room int) row {
	// A bulk row stands for many orders, so it is drawn that much less often.
	rarity := func(t model.OrderType) float64 {
		if bulk(t) {
			return (smallestLot + largestLot) / 2
		}
		return 1
	}
	r := row{Order: model.Order{Type: drawType(d, w.config.Mix, rarity), Size: 20}, count: 1}
	if d.chance(w.config.FortyPercent / 100) {
		r.Size = 40
	}
	if bulk(r.Type) {
		r.count = min(room, smallestLot+d.IntN(largestLot-smallestLot+1))
	}
	from, to := ends(r.Type)
	if r.Type == model.EmptyMove && d.chance(0.4) {
		from, to = to, from
	}
	r.Pickup, r.Drop = w.drawStop(d, from), w.drawStop(d, to)
	w.setWindows(d, &r.Order)
	w.setPrices(d, &r.Order)
	return r
}

func bulk(t model.OrderType) bool { return t == model.EmptyImport || t == model.EmptyExport }

// drawType draws a type by its share in the mix, divided by its rarity.
func drawType(d dice, mix []float64, rarity func(model.OrderType) float64) model.OrderType {
	types, weights, total := rules.OrderTypes(), slices.Clone(mix), 0.0
	for k := range weights {
		total += weights[k] / rarity(types[k])
		weights[k] = total
	}
	drawn := d.Float64() * total
	return types[max(0, slices.IndexFunc(weights, func(upTo float64) bool { return drawn < upTo }))]
}

func ends(t model.OrderType) (from, to model.SiteKind) {
	switch t {
	case model.Import, model.DangerousImport:
		return model.Port, model.Warehouse
	case model.Export, model.DangerousExport:
		return model.Warehouse, model.Port
	case model.EmptyImport:
		return model.Port, model.Depot
	case model.EmptyExport:
		return model.Depot, model.Port
	}
	return model.Warehouse, model.Depot
}

func (w *World) drawStop(d dice, kind model.SiteKind) model.Stop {
	sites := w.ofKind[kind]
	return model.Stop{Site: sites[d.IntN(len(sites))], Window: model.Always(), Handling: d.step(10, 30, 5)}
}

// setWindows leaves every order possible for a truck that has nothing else to do.
func (w *World) setWindows(d dice, o *model.Order) {
	lead := o.Pickup.Handling + w.travel.Leg(o.Pickup.Site, o.Drop.Site).Minutes
	firstDrop := craneSlot * model.Minutes(math.Ceil(float64(officeOpen+lead)/craneSlot))
	switch o.Type {
	case model.Import, model.EmptyImport:
		o.Pickup.Window = storage(d, freeStorage)
	case model.DangerousImport:
		o.Pickup.Window = storage(d, dangerousStorage)
	case model.Export, model.DangerousExport:
		slot := d.step(firstDrop, officeClose, craneSlot)
		o.Drop.Window = model.Window{Open: slot, Close: slot + craneSlot}
	case model.EmptyExport:
		block := d.step(officeOpen, officeClose-blockBooking, hour)
		o.Drop.Window = model.Window{Open: block, Close: block + blockBooking}
	}
	if w.sites[o.Drop.Site].Kind == model.Warehouse && d.chance(appointmentShare) {
		start := d.step(officeOpen, officeClose-appointment, hour/2)
		if max(officeOpen, o.Pickup.Window.Open)+lead <= start+appointment {
			o.Drop.Window = model.Window{Open: start, Close: start + appointment}
		}
	}
}

// storage is the part of a free-storage period that falls on the day. Discharge was completed at
// any time that leaves the box collectable, up to noon of the day itself.
func storage(d dice, period model.Minutes) model.Window {
	discharged := d.step(officeOpen+hour-period, 12*hour, hour/2)
	window := model.Window{Open: max(0, discharged), Close: discharged + period}
	if window.Close >= 24*hour {
		window.Close = model.Never
	}
	return window
}

func (w *World) setPrices(d dice, o *model.Order) {
	c, km := w.config, float64(w.travel.Leg(o.Pickup.Site, o.Drop.Site).Km)
	// The conversions forbid fused multiply-adds, which would give other cents on other processors.
	o.OwnCost = model.Money(rounded(c.OwnPerOrder+float64(c.OwnPerKm*km), 100))
	o.CarrierPrice = drawPrice(d, c, o, c.CarrierPerOrder+float64(c.CarrierPerKm*km))
}

// drawPrice adds an order's extras to the price of an empty 20 ft box, and varies the sum.
func drawPrice(d dice, c settings.Generate, o *model.Order, price float64) model.Money {
	if !o.Type.EmptyContainer() {
		price += c.LadenExtra
	}
	if o.Size == 40 {
		price += c.FortyExtra
	}
	if o.Type == model.DangerousImport || o.Type == model.DangerousExport {
		price += c.DangerousExtra
	}
	return model.Money(rounded(price*d.between(1-priceSpread, 1+priceSpread), 100))
}
