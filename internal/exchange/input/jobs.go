package input

import (
	"cmp"
	"math"
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/heading"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
	"github.com/drayplan/drayplan/model"
)

// emptySuffix ends the id of a job's empty leg. The laden leg has the row's own.
const emptySuffix = "-empty"

// byPort reports whether the row gives a port and a customer in place of from and to.
func (r record) byPort() bool {
	return r.has("port") && (r.states("port") && (!r.states("from") || !r.states("to")) || !r.has("to"))
}

// statesJob reports whether the row is a container's job rather than a single move.
func (r record) statesJob() bool { return r.byPort() || r.states(depotColumns...) }

// direct settles whether a job is an import or an export: by its type, its sites' kinds, or the depot that it names.
func (r record) direct(job *value.Job, from, to model.SiteKind) {
	switch returned, fetched := r.states("empty_return"), r.states("empty_pickup"); {
	case job.Import || job.Export:
	case job.Code != "":
		job.Import = slices.Contains([]model.OrderType{model.Import, model.DangerousImport, model.EmptyImport}, job.Code)
		job.Export = slices.Contains([]model.OrderType{model.Export, model.DangerousExport, model.EmptyExport}, job.Code)
	case (from == model.Port) != (to == model.Port):
		job.Import, job.Export = from == model.Port, to == model.Port
	case returned != fetched:
		job.Import, job.Export = returned, fetched
	}
}

// readEnds finds the sites of the row's order, which for a job is its laden leg.
func (r record) readEnds(job *value.Job, o *model.Order) {
	if !r.byPort() {
		o.Pickup.Site, o.Drop.Site = r.orderSite("from"), r.orderSite("to")
		if r.statesJob() {
			r.direct(job, r.sites.KindAt(o.Pickup.Site), r.sites.KindAt(o.Drop.Site))
		}
		return
	}
	o.Pickup.Site = r.neededSite("port")
	if end := r.firstStated("to", "from"); end != "" || r.placesOwnSite("to") {
		o.Drop.Site = r.orderSite(cmp.Or(end, "to"))
	} else {
		o.Drop.Site = r.neededSite("customer")
	}
	r.direct(job, "", "")
	if job.Export {
		o.Pickup.Site, o.Drop.Site = o.Drop.Site, o.Pickup.Site
	} else if !job.Import {
		r.Fail(r.at("type"), "nothing says whether the job is an import or an export", "write import or export under type")
	}
}

// statedStop is the times that a row gives for one end of an order.
type statedStop struct {
	statedWindow
	handling model.Minutes
}

func (r record) stop(end string) statedStop {
	return statedStop{r.stopWindow(end), r.handling(end + "_min")}
}

func (s statedStop) at(site model.SiteRef) model.Stop {
	return model.Stop{Site: site, Window: s.Window, Pauses: s.pauses, Handling: s.handling}
}

// applyJobTimes puts the times at a job's port and customer on the right ends of its laden leg.
func (r record) applyJobTimes(job value.Job, pickup, drop *statedStop) {
	port, customer := pickup, drop
	if job.Export {
		port, customer = drop, pickup
	}
	// Beside a port and a customer, a lone "Appointment" or "Service time" is the customer's, whichever way the box goes.
	isCustomers := func(endings ...string) bool {
		return job.Export && r.byPort() && !slices.ContainsFunc(endings, func(ending string) bool {
			return r.hasAny("pickup"+ending, "customer"+ending) || r.has("drop"+ending) && r.columns["drop"+ending].rank <= schema.Exact
		})
	}
	if isCustomers("_open", "_close", "_window") {
		port.statedWindow, customer.statedWindow = customer.statedWindow, port.statedWindow
	}
	if isCustomers("_min") {
		port.handling, customer.handling = customer.handling, port.handling
	}
	r.overrule(port, "port")
	r.overrule(customer, "customer")
}

func (r record) overrule(stop *statedStop, end string) {
	if column := r.firstStated(end+"_window", end+"_open", end+"_close", end+"_date"); column != "" {
		stated := r.stopWindow(end)
		if (stop.hasOpen || stop.hasClose) && (stated.hasOpen || stated.hasClose) && stated != stop.statedWindow {
			r.Fail(r.at(column), "the row gives two different windows at the "+end, "state the window once")
		}
		if stated.hasOpen || stated.hasClose || !stop.hasOpen && !stop.hasClose {
			stop.statedWindow = stated
		}
	}
	if r.states(end + "_min") {
		stop.handling = r.handling(end + "_min")
	}
}

// emptyLeg is the move that takes an import's empty away, or brings an export's. It has no id and no link yet.
func (row orderRow) emptyLeg(job value.Job, laden *model.Order) (empty model.Order, found bool) {
	column := row.firstStated("empty_return", "empty_depot", "empty_pickup")
	if job.Export {
		column = row.firstStated("empty_pickup", "empty_depot", "empty_return")
	}
	switch {
	case column == "":
		return empty, false
	case job.Laden == value.No || !laden.IsMove():
		row.Warn(row.at(column), "the order moves no laden container, so it gets no empty leg", "leave this cell empty in such rows")
		return empty, false
	case !job.Import && !job.Export:
		row.Fail(row.at(column), "nothing says whether the job is an import or an export, so its empty could go either way",
			"write import or export under type")
		return empty, false
	}
	depot := row.stop("empty").at(row.site(column))
	customer := model.Stop{Site: laden.Drop.Site, Window: model.Always(), Handling: laden.Drop.Handling}
	if job.Export {
		customer.Site, customer.Handling = laden.Pickup.Site, laden.Pickup.Handling
	}
	if row.isLive() {
		customer.Handling = 0 // the box stays on the trailer
	}
	empty = model.Order{Size: laden.Size, Pin: laden.Pin, Pickup: customer, Drop: depot}
	if job.Export {
		empty.Pickup, empty.Drop = depot, customer
	}
	empty.Type = typeOf(value.Job{Laden: value.No}, row.sites.KindAt(empty.Pickup.Site), row.sites.KindAt(empty.Drop.Site))
	isForCargo := func(skill string) bool { return model.Skills(skill).CoverClass2() || isSpecialLicence(skill) }
	empty.Skills = model.NewSkills(slices.DeleteFunc(laden.Skills.List(), isForCargo)...)
	return empty, depot.Site != model.NoSite
}

// ownRow is a move that a row of its own states, with its container's number or the id of its earlier leg.
type ownRow struct {
	of       string
	from, to model.SiteRef
}

// ownRows lists the moves that may be the empty leg of another row's job, which must not be made twice.
func (t ordersTable) ownRows() map[ownRow]bool {
	if !t.hasAny(depotColumns...) {
		return nil
	}
	moves := map[ownRow]bool{}
	for r := range t.records() {
		from, to := t.sites.Matching(r.raw("from")), t.sites.Matching(r.raw("to"))
		for _, of := range []string{r.container(), text.Key(r.raw("after"))} {
			if of != "" && len(from) == 1 && len(to) == 1 {
				moves[ownRow{of, from[0], to[0]}] = true
			}
		}
	}
	return moves
}

// addJob adds a job's two legs to the day, the earlier first.
func (t *table) addJob(row orderRow, laden, empty model.Order, isExport bool) []orderRow {
	row.isJob = true
	first, second := laden, empty
	if isExport {
		first, second = empty, laden
	}
	second.After, second.AfterMin, second.Live = first.ID, row.wait, row.isLive()
	t.Day.Orders = append(t.Day.Orders, first, second)
	return []orderRow{row, row}
}

// shareJobPrices splits each job's prices between its two legs, by their minutes of driving.
func (t *table) shareJobPrices(rows []orderRow) {
	var jobs []string
	for i := 0; i < len(rows); i++ {
		if !rows[i].isJob {
			continue
		}
		first, second := &t.Day.Orders[i], &t.Day.Orders[i+1]
		share := float64(t.Day.Loaded(first).Minutes / (t.Day.Loaded(first).Minutes + t.Day.Loaded(second).Minutes))
		if !(share > 0 && share < 1) {
			share = 0.5
		}
		split := func(a, b *model.Money) {
			whole := *a + *b
			*a = model.Money(math.Round(float64(whole)*share*100) / 100)
			*b = max(0, whole-*a)
		}
		split(&first.CarrierPrice, &second.CarrierPrice)
		split(&first.OwnCost, &second.OwnCost)
		jobs = append(jobs, first.ID+" then "+second.ID)
		i++
	}
	if len(jobs) > 0 {
		column := t.columns[depotColumns[slices.IndexFunc(depotColumns, t.has)]]
		t.Warn(t.headerSpot(column).OnRow(0),
			"read "+words.Count(len(jobs), "job")+" as a laden and an empty leg, which share the row's prices: "+words.List(jobs, 2),
			"to plan only the laden legs, "+t.setting(column.label, heading.Ignore))
	}
}
