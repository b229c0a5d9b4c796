package timeline

import (
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/ui/internal/kit/keys"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/kit/widget"
)

// amongCarried is the selected order's place in the list of outsourced orders below the trucks, or -1.
func (p *Pane) amongCarried() int {
	return slices.Index(p.session.Insights.DearestOutsourced(), p.session.Selection.Order())
}

// withCarried lets the keys that walk over the trucks go on down into the list.
func (p *Pane) withCarried(moves []keys.Binding, page int) []keys.Binding {
	s := p.session
	orders, at, lastTruck := s.Insights.DearestOutsourced(), p.amongCarried(), len(s.Day().Trucks)-1
	steps := map[string]int{"up": -1, "down": 1, "left": -1, "right": 1, "pgup": -page, "pgdown": page}
	for i, move := range moves {
		key := move.Keys[0]
		step, walks := steps[key]
		enters := len(orders) > 0 && lastTruck >= 0 && s.Selection.Truck() == lastTruck && (key == "down" || key == "pgdown")
		switch {
		case at == 0 && step < 0 && lastTruck >= 0:
			moves[i].Do = func() { s.Selection.SelectNear(lastTruck, 0) }
		case at >= 0 && walks:
			moves[i].Do = func() { s.Selection.SelectOrder(orders[max(0, min(at+step, len(orders)-1))]) }
		case enters:
			moves[i].Do = func() { s.Selection.SelectOrder(orders[0]) }
		}
	}
	return moves
}

// drawCarried adds a heading and as many orders as fit in so many lines. The lanes go below the selected one.
func (p *Pane) drawCarried(chart *chart, lanes []lane, width, height int) {
	theme, schedule := p.session.Theme, p.session.Result.Schedule
	orders, at := p.session.Insights.DearestOutsourced(), p.amongCarried()
	if len(orders) == 0 || height < 1 {
		return
	}
	p.carriedCursor.At = max(0, at)
	first, end := p.carriedCursor.Window(len(orders), height-1-len(lanes))
	if height == 1 {
		end = first
	}
	heading := " " + theme.Warning.Render("With carriers") + theme.Muted.Render(" · "+words.Count(len(orders), "order")+" · "+
		words.Number(schedule.CarrierCost, text.Decimals(schedule.Cost())))
	chart.addLine(row{model.NoTruck, model.NoOrder}, text.Ends(heading, theme.Muted.Render(widget.More(first, len(orders)-end)), width))
	table := carriedTable(schedule, orders, width)
	for i := first; i < end; i++ {
		chart.addLine(row{model.NoTruck, orders[i]}, table.Row(theme, i == at, p.carriedCells(table, orders[i])...))
		if i == at {
			chart.addLanes(lanes)
		}
	}
}

const pickupColumn, dropColumn = 2, 4

func carriedTable(schedule *model.Schedule, orders []int, width int) widget.Table {
	day := schedule.Day
	var id, taker, site int
	for _, order := range orders {
		id = max(id, len(day.Orders[order].ID)+1)
		if len(day.Carriers) > 0 {
			taker = max(taker, min(len(text.Taker(schedule, order)), 12))
		}
	}
	for i := range day.Sites {
		site = max(site, min(len(day.Sites[i].Label()), 26))
	}
	const window = len("08:00-09:00")
	return widget.NewTable(width,
		widget.Column{Width: min(id, 10), Grow: min(id, 24)},
		widget.Column{Width: 21, Spare: 4},
		widget.Column{Width: min(site, 14), Grow: site},
		widget.Column{Width: window, Spare: 3},
		widget.Column{Width: min(site, 14), Grow: site},
		widget.Column{Width: window, Spare: 2},
		widget.Column{Width: taker, Spare: 1},
		widget.Column{Width: len(words.Money(schedule.Award(orders[0]).Price)), Right: true})
}

func (p *Pane) carriedCells(table widget.Table, place int) []string {
	schedule, muted := p.session.Result.Schedule, p.session.Theme.Muted
	day := schedule.Day
	order := &day.Orders[place]
	id, pickupWindow := words.Plain(order.ID), ""
	switch {
	case day.StageOf(order.ID) != "":
		id += text.StageMark(day, order.ID)
	case order.Pin.Promised:
		id += string(look.Promised)
	case text.PinnedByUser(order):
		id += string(look.Pinned)
	}
	if order.IsMove() {
		pickupWindow = text.Window(order.Pickup.Window)
	}
	return []string{
		id, muted.Render(text.Cargo(order)),
		p.session.SiteName(order.Pickup.Site, table.Width(pickupColumn)), muted.Render(pickupWindow),
		p.session.SiteName(order.Drop.Site, table.Width(dropColumn)), muted.Render(text.Window(order.Drop.Window)),
		text.Taker(schedule, place), words.Money(schedule.Award(place).Price),
	}
}
