package changes

import (
	"cmp"
	"slices"
	"time"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
)

// The kinds of Call besides New and Changed.
const (
	TakenBack Kind = "taken_back"
	Cancelled Kind = "cancelled"
)

// Call is something that a carrier must still be told about an order.
type Call struct {
	Order string `json:"id"`
	// Carrier is empty for the open market.
	Carrier string  `json:"carrier,omitempty"`
	Kind    Kind    `json:"change"`
	Fields  []Field `json:"fields,omitempty"`
	// Detail says it in words, without the carrier's name.
	Detail string `json:"detail"`

	// terms are what the carrier knows afterwards, where it keeps the order.
	terms row
}

func (c Call) String() string {
	return words.Plain("Tell " + cmp.Or(c.Carrier, "the carrier") + ": " + c.Detail)
}

const (
	carrierColumn = "carrier"
	readyColumn   = "ready"
)

// engagement is an order with one carrier. While a call is open, two carriers may each think that an order is theirs.
type engagement struct{ order, carrier string }

func engagementOf(r row) engagement { return engagement{r.id, r.get(carrierColumn)} }

// Calls lists the differences between what carriers were told and the day's promises. It needs no knowledge of how
// they came about, so no way of changing a day can slip past it. Schedule, which may be nil, says when legs are ready.
func Calls(told Table, day *model.Day, schedule *model.Schedule) []Call {
	known, index := map[engagement]row{}, day.OrderIndex()
	before := told.rows()
	for _, r := range before {
		known[engagementOf(r)] = r
	}
	var ended, others []Call
	for _, now := range promises(day, schedule) {
		with := engagementOf(now)
		was, knows := known[with]
		delete(known, with)
		call := Call{Order: with.order, Carrier: with.carrier, Kind: New, Detail: with.order + " is theirs to drive", terms: now}
		if knows {
			if now.get(readyColumn) == "" {
				call.terms.set(readyColumn, was.get(readyColumn))
			}
			call.Kind, call.Fields = Changed, slices.DeleteFunc(changedFields(was, now), isNoNews)
			call.Detail = with.order + " has changed: " + fieldsText(call.Fields)
		}
		if !knows || len(call.Fields) > 0 {
			others = append(others, call)
		}
	}
	for _, r := range before {
		with := engagementOf(r)
		if _, open := known[with]; !open {
			continue
		}
		call := Call{Order: with.order, Carrier: with.carrier, Kind: Cancelled, Detail: with.order + " is cancelled"}
		if _, stays := index[with.order]; stays {
			call.Kind, call.Detail = TakenBack, with.order+" is taken back"
		}
		ended = append(ended, call)
	}
	calls := slices.Concat(ended, others)
	for i := range calls {
		calls[i].Detail = words.Plain(calls[i].Detail)
	}
	return calls
}

// isNoNews is true of a leg that is ready sooner than the carrier expects, or whose time it was never given.
func isNoNews(f Field) bool {
	return f.Column == readyColumn && (f.Was == "" || cmp.Or(len(f.Now)-len(f.Was), cmp.Compare(f.Now, f.Was)) < 0)
}

// Tell returns what carriers know once the calls have been made.
func Tell(told Table, calls ...Call) Table {
	made := map[engagement]bool{}
	for _, call := range calls {
		made[engagement{call.Order, call.Carrier}] = true
	}
	rows := slices.DeleteFunc(told.rows(), func(r row) bool { return made[engagementOf(r)] })
	for _, call := range calls {
		if call.Kind == New || call.Kind == Changed {
			rows = append(rows, call.terms)
		}
	}
	slices.SortStableFunc(rows, func(a, b row) int { return cmp.Compare(a.id, b.id) })
	return tableOf(rows)
}

// promises has the terms of each promised order.
func promises(day *model.Day, schedule *model.Schedule) []row {
	var rows []row
	legs, ready := day.Legs(), readyTimes(schedule)
	for i := range day.Orders {
		o := &day.Orders[i]
		if !o.Pin.Promised {
			continue
		}
		r, price, carrier := row{id: o.ID}, o.CarrierPrice, o.Agreed.Carrier
		if o.Agreed.Made {
			price = o.Agreed.Price
		} else {
			// A live leg that was added to a promised one goes to the same carrier.
			for _, leg := range legs.Chain(i) {
				carrier = cmp.Or(carrier, day.Orders[leg].Agreed.Carrier)
			}
		}
		r.set(carrierColumn, carrier)
		r.set("price", figure(model.Money(words.Round(price, 2))))
		if !day.Date.IsZero() {
			r.set("date", day.Date.Format(time.DateOnly))
		}
		r.cells = append(r.cells, jobRow(day, o).cells...)
		r.addSite(day, "from", o.Pickup.Site)
		r.addSite(day, "to", o.Drop.Site)
		if at, known := ready[o.ID]; known && at.Finite() {
			r.set(readyColumn, max(at, o.FirstStop().Window.Open).Clock())
		}
		rows = append(rows, r)
	}
	return rows
}

// addSite adds what a driver must know of a site.
func (r *row) addSite(day *model.Day, end string, site model.SiteRef) {
	if site == model.NoSite {
		return
	}
	for _, c := range siteRow(day, &day.Sites[site]).cells {
		if c.column != "kind" && c.column != "empties" {
			r.set(end+"_"+c.column, c.text)
		}
	}
}

// readyTimes says when each later leg can start, unless it is live.
func readyTimes(s *model.Schedule) map[string]model.Minutes {
	if s == nil || !s.Day.Legs().Any() {
		return nil
	}
	ready, replayer := map[string]model.Minutes{}, model.NewReplayer(s.Day)
	for _, later := range s.Outsourced {
		if order := &s.Day.Orders[later]; replayer.Legs().Earlier(later) != model.NoOrder && !order.Live {
			ready[order.ID] = replayer.ReadyAfterCarrier(later)
		}
	}
	for _, slot := range Slots(s) {
		if slot.Ready != nil {
			ready[slot.Order] = *slot.Ready
		}
	}
	return ready
}
