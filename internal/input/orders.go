package input

import (
	"github.com/drayplan/drayplan/internal/input/internal/schema"
	"github.com/drayplan/drayplan/internal/input/internal/text"
	"github.com/drayplan/drayplan/internal/input/internal/value"
	"github.com/drayplan/drayplan/model"
)

// orderRow is what remains to be known of an order's row.
type orderRow struct {
	line   int
	priced bool
}

// readOrders returns the row of each order that it adds to the day.
func (l *loader) readOrders(t, trucks *table) []orderRow {
	if t == nil || !t.hasOrderColumns() {
		return nil
	}
	t.askIfHolds("size", t.holdsSizes)
	t.askAboutTimes("pickup_open", "pickup_close", "pickup_window", "drop_open", "drop_close", "drop_window", "crane_slot", "block_booking", "discharge")
	var ids register
	rows := make([]orderRow, 0, len(t.rows))
	pins, perLoad := newPinReader(l, trucks), loadFactor(t, trucks)
	for r := range t.records() {
		before := l.failures()
		order, priced := r.order()
		order.Pin, order.Load = pins.read(r), order.Load*perLoad
		copies := ids.copies(r)
		if l.failures() > before || order.Drop.Site == model.NoSite {
			continue
		}
		if len(copies) == 0 && !ids.full {
			l.warn(r.at("count"), "the count is zero, so the row stands for no order", "for one order, leave the cell empty")
		}
		r.doubtOrder(&order)
		for _, order.ID = range copies {
			l.Day.Orders, rows = append(l.Day.Orders, order), append(rows, orderRow{r.row.Line, priced})
		}
	}
	t.doubtStatus()
	t.explainColumns()
	return rows
}

// hasOrderColumns asks for the columns without which orders cannot be read, or would be misread.
func (t *table) hasOrderColumns() bool {
	ok := t.require("id", func(c *column) bool { return t.isUnique(c) && !t.holdsNamedSites(c) && !t.mostly(c, schema.IsTime) })
	if !t.has("to_lat") && !t.has("to_position") && !t.require("to", t.holdsSites) {
		return false
	}
	if t.has("from") || t.has("from_lat") || t.has("from_position") {
		return ok
	}
	for r := range t.records() {
		if r.states(pickupColumns...) {
			return t.require("from", t.holdsSites)
		}
	}
	// Without its pickups, a day of moves would pass for one of deliveries.
	fits := t.holdsNamedSites
	if !t.has("load") {
		fits = t.holdsSites
	}
	return !t.askIfHolds("from", fits) && ok
}

// holdsSizes leaves out columns of bare numbers, which may be 20 or 40 by chance.
func (t *table) holdsSizes(c *column) bool {
	return t.mostly(c, func(cell string) bool { return schema.IsSize(cell) && plainNumber(cell) == "" })
}

var pickupColumns = []string{"pickup_open", "pickup_close", "pickup_window", "discharge"}

func (r record) order() (order model.Order, priced bool) {
	order.Pickup.Site, order.Drop.Site = r.orderSite("from"), r.orderSite("to")
	order.Size, _ = parse(r, "size", value.ParseSize)
	job := r.job()
	order.Type = r.orderType(job, &order)

	pickup, drop := r.stopWindow("pickup"), r.stopWindow("drop")
	r.applyVessel(job, &order, &pickup, &drop)
	order.Pickup.Window, order.Drop.Window = pickup.Window, drop.Window
	order.Pickup.Handling, order.Drop.Handling = r.handling("pickup_min"), r.handling("drop_min")
	if isDelivery := value.GapIn(r.raw("from")) == value.Blank && !r.placesOwnSite("from") && !order.IsMove(); isDelivery {
		if pickup.hasOpen || pickup.hasClose || order.Pickup.Handling > 0 {
			r.fail(r.at("from"), "the order has a window or handling at its pickup, but no site there", "fill in the site; for a delivery, empty the pickup's cells")
		}
		order.Pickup.Window = model.Always()
	}

	order.Load, _ = r.amount("load")
	order.OwnCost = r.money("own_cost")
	price, priced := r.amount("outsource_cost")
	order.CarrierPrice = model.Money(price)
	return order, priced
}

func (r record) orderSite(end string) model.SiteRef {
	switch {
	case r.placesOwnSite(end):
		return r.siteNamed(r.ownSiteName(end), func() spot { return r.at(end) })
	case end == "to":
		return r.neededSite(end)
	}
	return r.site(end)
}

func (r record) stopWindow(end string) statedWindow {
	if end == "pickup" {
		return r.window(windowColumns{"pickup_open", "pickup_close", "pickup_window", []string{"pickup_date", "date"}, plainNight})
	}
	return r.window(windowColumns{"drop_open", "drop_close", "drop_window", []string{"drop_date", "date"}, plainNight})
}

func (r record) handling(name string) model.Minutes {
	const workingDay = 8 * 60
	minutes, _ := r.amount(name)
	if minutes > workingDay {
		r.warn(r.at(name), text.Quote(r.raw(name))+" is more than eight hours of handling", "write minutes, or put (s) after the header for seconds")
	}
	return model.Minutes(minutes)
}

func (r record) doubtOrder(o *model.Order) {
	at := r.onRow(r.row.Line)
	switch {
	case o.Pickup.Window.Close < 0 || o.Drop.Window.Close < 0:
		r.warn(at, "a window closed before the plan's date, so no truck can do the order", "check the order's dates, and the plan's")
	case o.Drop.Window.Close < o.Pickup.Window.Open:
		r.warn(at, "the drop closes before the pickup opens, so no truck can do the order", "write (+1) after a time on the next day")
	}
	if !o.IsMove() && r.has("from") && (o.Size != 0 || o.Type != "") {
		r.warn(r.at("from"), "the order has a type or size but no pickup, so it is planned as a delivery from the truck's start", "if it is a container move, fill in the site")
	}
	if o.Pickup.Site == o.Drop.Site {
		r.warn(r.at("to"), "the order is dropped where it is picked up", "check its sites")
	}
}
