package orders

import (
	"cmp"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/kit/widget"
)

// needs is the width of each column's longest cell in a day, or zero where it has nothing to say.
type needs struct{ id, cargo, weight, pickup, drop, link, skills, money, carrier int }

func measure(day *model.Day, legs model.Legs) needs {
	n := needs{carrier: len("carrier")}
	for _, carrier := range day.Carriers {
		n.carrier = max(n.carrier, min(text.Width(carrier.ID), 24))
	}
	sites := make([]int, len(day.Sites))
	for i := range sites {
		sites[i] = text.Width(text.Site(day, model.SiteRef(i)))
	}
	dearest := model.Money(0)
	for i := range day.Orders {
		order := &day.Orders[i]
		n.id, n.cargo = max(n.id, text.Width(text.MarkedID(day, legs, i))), max(n.cargo, len(text.Cargo(order)))
		n.drop = max(n.drop, sites[order.Drop.Site])
		if order.IsMove() {
			n.pickup = max(n.pickup, sites[order.Pickup.Site])
		}
		n.weight, n.link = max(n.weight, len(text.Weight(order))), max(n.link, text.Width(link(day, legs, i)))
		n.skills = max(n.skills, text.Width(text.Skills(day.Needs(order))))
		dearest = max(dearest, day.OpenMarket(order).Price, order.OwnCost)
	}
	if dearest > 0 {
		n.money = len(words.Money(-dearest))
	}
	return n
}

// link names the leg that an order follows, or else the first that follows it.
func link(day *model.Day, legs model.Legs, order int) string {
	if earlier := legs.Earlier(order); earlier != model.NoOrder {
		return text.Relation(day, order, earlier)
	}
	if later := legs.Later(order); len(later) > 0 {
		return text.Relation(day, order, later[0])
	}
	return ""
}

const cargoColumn, pickupColumn, dropColumn, truckColumn = 1, 3, 4, 10

// columns never drop the one by which the table is sorted.
func (p *Pane) columns() []widget.Column {
	n := p.needs
	columns := []widget.Column{
		{Title: "id", Width: min(n.id, 8), Grow: min(n.id, 24)},
		{Title: "type", Width: min(n.cargo, 18), Grow: n.cargo, Spare: 2},
		{Title: "weight", Width: n.weight, Right: true, Spare: 10},
		{Title: "pickup", Width: min(n.pickup, 13), Grow: min(n.pickup, 32), Spare: 6},
		{Title: "drop", Width: min(n.drop, 13), Grow: min(n.drop, 32), Spare: 5},
		{Title: "deadline", Width: 9, Right: true, Spare: 7},
		{Title: "link", Width: min(n.link, 16), Grow: min(n.link, 32), Spare: 8},
		{Title: "skills", Width: min(n.skills, 9), Grow: min(n.skills, 24), Spare: 9},
		{Title: "price", Width: n.money, Right: true, Spare: 3},
		{Title: "saving", Width: n.money, Right: true, Spare: 1},
		{Title: "truck", Width: len("carrier preselected"), Grow: n.carrier + len(" preselected") + 2},
	}
	for i := range columns {
		c := &columns[i]
		sorted := c.Title == orderings()[p.query.ordering].name
		if sorted {
			c.Title, c.Spare = c.Title+"▼", 0
		}
		if sorted || c.Width > 0 {
			c.Width = max(c.Width, text.Width(c.Title))
		}
	}
	return columns
}

func (p *Pane) cells(table widget.Table, place int) []string {
	theme, day := p.session.Theme, p.schedule.Day
	order := &day.Orders[place]
	who := theme.Accent.Render(words.Plain(driver(p.schedule, place)))
	if p.schedule.TruckOf[place] == model.NoTruck {
		who = theme.Warning.Render(text.Cut(driver(p.schedule, place), table.Width(truckColumn)-len(" preselected")))
		if order.Pin.Promised {
			who += theme.Muted.Render(" promised")
		} else if reason, known := p.session.Insights.Reason(place); known {
			who += theme.Muted.Render(" " + strings.ReplaceAll(string(reason.Kind), "_", " "))
		}
	}
	if stage := day.StageOf(order.ID); stage.OnTruck() {
		who += theme.Muted.Render(" " + string(stage))
	}
	who = cmp.Or(text.StageMark(day, order.ID), text.PinMark(order)) + who
	cargo := text.Cargo(order)
	// One spelling down the whole column.
	if table.Width(cargoColumn) < p.needs.cargo {
		cargo = strings.NewReplacer(" ft", "'", ",", "").Replace(cargo)
	}
	legs, price := p.session.Legs(), p.schedule.Award(place).Price
	return []string{
		text.MarkedID(day, legs, place), cargo, text.Weight(order),
		p.session.SiteName(order.Pickup.Site, table.Width(pickupColumn)), p.session.SiteName(order.Drop.Site, table.Width(dropColumn)),
		deadline(p.session.Replayer(), order).Clock(), link(day, legs, place), text.Skills(day.Needs(order)),
		words.Money(price), words.Money(price - order.OwnCost), who,
	}
}
