package orders

import (
	"strings"

	"github.com/drayplan/drayplan/internal/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/ui/internal/look"
	"github.com/drayplan/drayplan/ui/internal/text"
	"github.com/drayplan/drayplan/ui/internal/widget"
)

// needs is the width of each column's longest cell in a day, or zero where it has nothing to say.
type needs struct{ id, cargo, pickup, drop, money int }

func measure(day *model.Day) needs {
	var n needs
	sites := make([]int, len(day.Sites))
	for i := range sites {
		sites[i] = text.Width(text.Site(day, model.SiteRef(i)))
	}
	dearest := model.Money(0)
	for i := range day.Orders {
		order := &day.Orders[i]
		n.id, n.cargo = max(n.id, text.Width(order.ID)), max(n.cargo, len(text.Cargo(order)))
		if n.drop = max(n.drop, sites[order.Drop.Site]); order.IsMove() {
			n.pickup = max(n.pickup, sites[order.Pickup.Site])
		}
		dearest = max(dearest, order.CarrierPrice, order.OwnCost)
	}
	if dearest > 0 {
		n.money = len(words.Money(-dearest))
	}
	return n
}

const cargoColumn = 1

// columns never drop the one by which the table is sorted.
func (p *Pane) columns() []widget.Column {
	n := p.needs
	columns := []widget.Column{
		{Title: "id", Width: min(n.id, 8), Grow: min(n.id, 24)},
		{Title: "type", Width: min(n.cargo, 18), Grow: n.cargo, Spare: 2},
		{Title: "pickup", Width: min(n.pickup, 13), Grow: min(n.pickup, 32), Spare: 6},
		{Title: "drop", Width: min(n.drop, 13), Grow: min(n.drop, 32), Spare: 5},
		{Title: "deadline", Width: 9, Right: true, Spare: 7},
		{Title: "price", Width: n.money, Right: true, Spare: 3},
		{Title: "saving", Width: n.money, Right: true, Spare: 1},
		{Title: "truck", Width: len("carrier preselected"), Grow: 21},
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
		who = theme.Warning.Render("carrier")
		if reason, known := p.session.Reason(place); known {
			who += theme.Muted.Render(" " + strings.ReplaceAll(string(reason.Kind), "_", " "))
		}
	}
	if text.PinnedByUser(order) {
		who = string(look.Pinned) + who
	}
	cargo := text.Cargo(order)
	// One spelling down the whole column.
	if table.Width(cargoColumn) < p.needs.cargo {
		cargo = strings.NewReplacer(" ft", "'", ",", "").Replace(cargo)
	}
	return []string{words.Plain(order.ID), cargo, text.Site(day, order.Pickup.Site), text.Site(day, order.Drop.Site),
		deadline(day, order).Clock(), words.Money(order.CarrierPrice), words.Money(order.CarrierPrice - order.OwnCost), who}
}
