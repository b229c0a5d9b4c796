package input

import (
	"slices"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
	"github.com/drayplan/drayplan/model"
)

// orderRow is what remains to be known of an order's row.
type orderRow struct {
	*record
	link
	// copy counts from 1 among the orders of a row with a count, and is zero without one.
	copy   int
	priced bool
	// isJob marks both legs that a whole job has become. They stand side by side.
	isJob bool
}

// orderReader is the state in reading a table of orders.
type orderReader struct {
	*table
	ids      register
	names    legNamer
	pins     pinReader
	receipts receiptReader
	perLoad  float64
	fleet    model.Skills
	own      map[ownRow]bool
	// added stand beside the day's orders.
	added []orderRow
}

// ordersTable is a table that is read as orders, with the guesses and questions that only orders need.
type ordersTable struct{ *table }

// readOrders returns the row of each order that it adds to the day.
func (t ordersTable) readOrders(trucks *table) []orderRow {
	if t.table == nil {
		return nil
	}
	t.assignJobSites()
	if !t.hasOrderColumns() {
		return nil
	}
	t.assignWeights(trucks)
	t.assignTEU()
	t.assignCargoTimes()
	t.askIfHolds("size", t.holdsSizes)
	times := []string{"pickup_open", "pickup_close", "pickup_window", "drop_open", "drop_close", "drop_window", "crane_slot",
		"block_booking", "discharge"}
	if t.has("port") || t.hasAny(depotColumns...) {
		times = slices.Concat(times, jobStopColumns("customer")[:3], jobStopColumns("port")[:3])
	}
	timeQuestions(t).askAboutTimes(times...)
	o := orderReader{table: t.table, names: legNamer{}, pins: newPinReader(t.table, trucks), perLoad: loadFactor(t.table, trucks),
		fleet: fleetSkills(t.Day), own: t.ownRows(), receipts: t.newReceiptReader(), added: make([]orderRow, 0, len(t.rows))}
	t.Day.Orders = slices.Grow(t.Day.Orders, len(t.rows))
	lostEarlier := map[string]bool{}
	for r := range t.records() {
		before := len(o.added)
		o.read(r)
		if len(o.added) == before {
			lostEarlier[r.raw("after")] = true
		}
	}
	t.linkLegs(o.added, &o.ids, lostEarlier)
	t.doubtStatus()
	unreadColumns(t).explainColumns()
	return o.added
}

// read adds the orders that a row stands for, unless it has a mistake.
func (o *orderReader) read(r record) {
	before, job := o.Failures(), r.job()
	order, priced := r.order(&job)
	order.Pin, order.Load = o.pins.read(r), order.Load*o.perLoad
	order.Received = o.receipts.read(r)
	r.guardCargo(&order, job, o.fleet)
	row, id := orderRow{record: &r, link: r.link(), priced: priced}, o.names.name(r, order)
	copies := o.ids.copies(r, id)
	if o.Failures() > before || order.Drop.Site == model.NoSite {
		return
	}
	if len(copies) == 0 && !o.ids.full {
		o.Warn(r.at("count"), "the count is zero, so the row stands for no order", "for one order, leave the cell empty")
	}
	r.doubtOrder(&order)
	r.reportOrders(copies)
	var empties []string
	empty, isJob := row.emptyLeg(job, &order)
	hasOwnRow := func(of string) bool { return o.own[ownRow{of, empty.Pickup.Site, empty.Drop.Site}] }
	if isJob && !hasOwnRow(r.container()) && !hasOwnRow(text.Key(id)) {
		empties = o.ids.copies(r, id+emptySuffix)
		row.freeTruck(job.Export, &order, &empty)
	}
	for k := range copies {
		if order.ID = copies[k]; order.ID != id {
			row.copy = k + 1
		}
		if k < len(empties) {
			empty.ID, empty.Received = empties[k], order.Received
			o.added = append(o.added, o.addJob(row, order, empty, job.Export)...)
		} else {
			o.Day.Orders, o.added = append(o.Day.Orders, order), append(o.added, row)
		}
	}
}

// hasOrderColumns asks for the columns without which orders cannot be read, or would be misread.
func (t ordersTable) hasOrderColumns() bool {
	ok := t.require("id", func(c *column) bool { return t.isUnique(c) && !t.holdsNamedSites(c) && !t.mostly(c, schema.IsTime) })
	if t.has("port") {
		return (t.hasAny("to", "from") || t.isPlaced("to") || t.require("customer", t.mayHoldSites)) && ok
	}
	t.assignOtherEnd()
	if t.askDirection() || !t.isPlaced("to") && !t.require("to", t.mayHoldSites) {
		return false
	}
	if t.hasPickups() {
		return ok
	}
	for r := range t.records() {
		if r.states(pickupColumns...) {
			return t.require("from", t.mayHoldSites)
		}
	}
	// Without its pickups, a day of moves would pass for one of deliveries.
	fits := t.holdsNamedSites
	if !t.has("load") {
		fits = t.holdsSites
	}
	return !t.askIfHolds("from", fits) && ok
}

var pickupColumns = []string{"pickup_open", "pickup_close", "pickup_window", "discharge"}

// order reads the row's order, which for a whole job is its laden leg. It settles the job's direction.
func (r record) order(job *value.Job) (order model.Order, priced bool) {
	r.readEnds(job, &order)
	order.Size = r.size()
	order.Type, order.Skills = r.orderType(*job, &order), r.skills()

	pickup, drop := r.stop("pickup"), r.stop("drop")
	if r.statesJob() {
		r.applyJobTimes(*job, &pickup, &drop)
	}
	r.applyVessel(*job, &order, &pickup.statedWindow, &drop.statedWindow)
	order.Pickup, order.Drop = pickup.at(order.Pickup.Site), drop.at(order.Drop.Site)
	if isDelivery := value.GapIn(r.raw("from")) == value.Blank && !r.placesOwnSite("from") && !order.IsMove() && !r.byPort(); isDelivery {
		if pickup.hasOpen || pickup.hasClose || order.Pickup.Handling > 0 {
			r.Fail(r.at("from"), "the order has a window or handling at its pickup, but no site there",
				"fill in the site; for a delivery, empty the pickup's cells")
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
		return r.sites.Named(r.ownSiteName(end), func() report.Spot { return r.at(end) })
	case end == "to":
		return r.neededSite(end)
	}
	return r.site(end)
}

func (r record) stopWindow(end string) statedWindow {
	columns := windowColumns{end + "_open", end + "_close", end + "_window", []string{end + "_date", "date"}, plainNight}
	if r.saysAllDay(columns) {
		r.item = map[string]value.Span{columns.open: {}, columns.close: {}, columns.both: {}} // the row's date still holds
	}
	return r.windows(columns, record.window)
}

func (r record) handling(name string) model.Minutes {
	const workingDay, fewHours = 8 * 60, 4
	minutes, _ := r.amount(name)
	r.doubtHours(name, minutes, fewHours)
	if minutes > workingDay {
		r.Warn(r.at(name), text.Quote(r.raw(name))+" is more than eight hours of handling",
			"write minutes, or put (s) after the header for seconds")
	}
	return model.Minutes(minutes)
}

func (r record) doubtOrder(o *model.Order) {
	at := r.OnRow(r.row.Line)
	switch {
	case o.Pickup.Window.Close < 0 || o.Drop.Window.Close < 0:
		r.Warn(at, "a window closed before the plan's date, so no truck can do the order", "check the order's dates, and the plan's")
	case o.Drop.Window.Close < o.Pickup.Window.Open:
		r.Warn(at, "the drop closes before the pickup opens, so no truck can do the order", "write (+1) after a time on the next day")
	}
	if !o.IsMove() && r.has("from") && (o.Size != 0 || o.Type != "") {
		r.Warn(r.at("from"), "the order has a type or size but no pickup, so it is planned as a delivery from the truck's start",
			"if it is a container move, fill in the site")
	}
	if o.Pickup.Site == o.Drop.Site {
		r.Warn(r.at("to"), "the order is dropped where it is picked up", "check its sites")
	}
}
