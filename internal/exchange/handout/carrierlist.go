package handout

import (
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/handout/revisions"
	"github.com/drayplan/drayplan/model"
)

// carrierLists has the named carriers' first, and then the open market's.
func (r Report) carrierLists() []Sheet {
	var carriers []string
	orders := map[string][]int{}
	for _, order := range r.byCarrier() {
		carrier := r.Schedule.Award(order).Carrier
		if orders[carrier] == nil {
			carriers = append(carriers, carrier)
		}
		orders[carrier] = append(orders[carrier], order)
	}
	var sheets []Sheet
	legs, v := r.partners(), r.viewsFor(revisions.Carrier)
	for _, carrier := range carriers {
		sheets = append(sheets, r.carrierList(legs, v, carrier, orders[carrier]))
	}
	return r.numbered(revisions.Carrier, sheets)
}

func (r Report) carrierList(legs partners, v views, carrier string, orders []int) Sheet {
	sheet := Sheet{Orders: len(orders), Summary: words.Count(len(orders), "order")}
	sheet.Recipient = revisions.Recipient{Role: revisions.Carrier, ID: carrier}
	t := table{Head: []string{"Order", "Cargo", "From", "Pickup window", "To", "Drop window", "Other leg", "Price"}}
	flat := table{Head: strings.Fields("id cargo from pickup_window to drop_window other_leg price")}
	var total model.Money
	for _, index := range orders {
		o, link, price := &r.day().Orders[index], legs.forCarrier(index), cell{}
		if r.Settings.HandOuts.ShowsPriceTo(carrier) {
			price = unlessZero(money(r.Schedule.Award(index).Price))
			total += model.Money(price.value)
		}
		t.add(text(o.ID), text(cargo(r.day(), o)), text(r.site(o.Pickup.Site)), text(r.window(o.Pickup)),
			text(r.site(o.Drop.Site)), text(r.window(o.Drop)), text(link), price)
		t.addBelow(r.orderLines(v, o)...)
		flat.add(t.Rows[len(t.Rows)-1]...)
		sheet.Says = append(sheet.Says, r.orderEntry(v, o, fact("other leg", link), fact("price", price.String())))
	}
	if total > 0 {
		sheet.Summary += ", " + words.Money(total) + " in all"
	}
	sheet.Table, sheet.flat = t.trimmed(r.turn), r.withOwnColumns(flat, v, orders)
	return sheet
}

// orderLines are the own columns of an order and of its sites.
func (r Report) orderLines(v views, o *model.Order) []string {
	return []string{words.Fields(v.orders.of(o.ID)), r.siteLine(v, o.Pickup.Site), r.siteLine(v, o.Drop.Site)}
}

// withOrderLines puts the orderLines that a carrier may see under a table's rows, one for each of some orders.
func (r Report) withOrderLines(t table, orders []int) table {
	v, lined := r.viewsFor(revisions.Carrier), table{Head: t.Head}
	for i, row := range t.Rows {
		lined.add(row...)
		lined.addBelow(r.orderLines(v, &r.day().Orders[orders[i]])...)
	}
	return lined
}

// carriersRevisions gives each list's stamp and changes, for the page that has all carriers' orders.
func (r Report) carriersRevisions() (stamps, changes []string) {
	for _, list := range r.carrierLists() {
		stamps = append(stamps, list.edition()+" for "+list.Who()+made(list.Made)+".")
		for _, change := range list.Changes {
			changes = append(changes, "For "+list.Who()+". "+change)
		}
	}
	return stamps, changes
}

// forCarrier says what a carrier must know of an order's other legs. It names no other carrier, and gives the own
// fleet's times only where the carrier must wait for them.
func (p partners) forCarrier(index int) string {
	with := func(other int) string {
		switch {
		case p.TruckOf[other] != model.NoTruck:
			return " (our truck)"
		case p.withTwoCarriers(index, other):
			return " (another carrier)"
		}
		return ""
	}
	var said []string
	order := &p.Day.Orders[index]
	if first := p.Legs().Earlier(index); first != model.NoOrder && p.TruckOf[first] != model.NoTruck {
		said = append(said, "after "+order.After+with(first)+", ready "+p.ReadyIn(p.Schedule, index).Clock())
	} else if first != model.NoOrder {
		said = append(said, words.Link(order)+with(first))
	}
	for _, next := range p.Legs().Later(index) {
		if later := &p.Day.Orders[next]; later.Live && with(next) == "" {
			said = append(said, "stay for "+later.ID)
		} else if later.Live {
			said = append(said, "then live "+later.ID+with(next))
		} else {
			said = append(said, "then "+later.ID+with(next))
		}
	}
	return remarks(said...)
}
