package rules

import (
	"fmt"
	"strconv"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/preselect/rules"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/kit/widget"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

// View implements pane.Pane.
func (p *Pane) View(width, height int) []string {
	if p.s.Scenario.Settings.Forecasts() {
		return p.forecastView(width)
	}
	p.refresh()
	theme, r := p.s.Theme, p.figures.ranked
	if r == nil {
		return []string{theme.Muted.Render(" Ranking the orders…")}
	}
	about := text.Cut(words.Plain(r.rule.About), width-9-text.Width(r.name))
	lines := []string{" " + theme.Strong.Render("Rule "+words.Plain(r.name)) + "  " + theme.Muted.Render(about)}
	if r.err != nil {
		advice := "It " + r.err.Error() + ". Choose another rule in What if, or edit this one."
		lines = append(lines, widget.Paragraph(advice, width, theme.Warning)...)
	} else {
		lines = append(lines, " "+p.cutBar(width-2), " "+p.summary(width-2))
	}
	detail := widget.Paragraph(p.detail(), width, theme.Muted)
	detail = append(detail, "", "", "")[:min(3, max(0, height-13), 2+len(detail)/3)]
	// The classes take what they need, up to about half; the orders take the rest.
	room := height - len(lines) - len(detail) - 3
	classRows := min(len(p.figures.classes), max(1, room*3/5))
	if p.inOrders {
		classRows = min(classRows, max(1, room/3))
	}
	p.classesTop = len(lines) + 2
	lines = append(append(append(lines, ""), p.classTable(width-1, classRows)...), detail...)
	if p.ordersTop = len(lines) + 1; len(r.Orders) > 0 && height > p.ordersTop {
		lines = append(lines, p.orderTable(width, height-p.ordersTop)...)
	}
	return lines
}

func (p *Pane) cut() int { return p.figures.ranked.Cut(p.percent()) }

// cutBar is the ranking from left to right: solid up to the cut, with the selected class picked out.
func (p *Pane) cutBar(width int) string {
	theme, r := p.s.Theme, p.figures.ranked
	if len(r.Orders) == 0 || width < 1 {
		return ""
	}
	cells := make([]widget.Cell, width)
	for x := range cells {
		place := (2*x + 1) * len(r.Orders) / (2 * width)
		cells[x] = widget.Cell{Glyph: '░', Style: theme.Border}
		if place < p.cut() {
			cells[x] = widget.Cell{Glyph: '█', Style: theme.Muted}
		}
		if r.StepOf[r.Orders[place]] == p.classes.At {
			cells[x].Style = theme.Accent
		}
	}
	return widget.Paint(cells)
}

func (p *Pane) summary(width int) string {
	theme, f := p.s.Theme, p.figures
	if p.percent() == 0 {
		return text.FirstFit(width,
			"Nothing is preselected. → or x moves the cut; the top of the list goes out first.",
			"Nothing is preselected: → or x moves the cut.")
	}
	long := fmt.Sprintf("The cut at %g%% gives %d of %s to carriers", p.percent(), p.cut(), words.Count(len(f.ranked.Orders), "order"))
	short := fmt.Sprintf("Cut at %g%% (%s)", p.percent(), words.Count(p.cut(), "order"))
	if f.free == nil {
		return text.FirstFit(width, long+".", short)
	}
	method := p.s.Scenario.Settings.Solver.Method
	withCut := solve.Result{Schedule: f.plan, Bound: p.s.Result.Bound}
	withoutCut := solve.Result{Schedule: f.free, Bound: p.free.Bound}
	d := session.Differ(method, withCut, method, withoutCut)
	change := theme.Change(float64(d.Amount)).Render(fmt.Sprintf("%s (%s)", text.Signed(d.Amount, text.Decimals(f.plan.Cost())), d.Text()))
	return text.FirstFit(width, long+", and costs "+change+" against no preselection.", short+" costs "+change, short+" "+change)
}

func (p *Pane) classTable(width, height int) []string {
	theme, f := p.s.Theme, p.figures
	table := widget.NewTable(width,
		widget.Column{Title: "#", Width: 2, Right: true},
		widget.Column{Title: "class", Width: 18, Grow: 44},
		widget.Column{Title: "orders", Width: 6, Right: true},
		widget.Column{Title: "up to", Width: 5, Right: true, Spare: 2},
		widget.Column{Title: "margin each", Width: 11, Right: true, Spare: 3},
		widget.Column{Title: "cut", Width: 4, Grow: 6, Right: true},
		widget.Column{Title: "own", Width: 4, Grow: 6, Right: true, Spare: 1},
		widget.Column{Title: "saves", Width: 7, Grow: 10, Right: true},
		widget.Column{Title: "loses", Width: 7, Grow: 10, Right: true},
	)
	lines := []string{table.Header(theme)}
	first, end := p.classes.Window(len(f.classes), height)
	for k := first; k < end; k++ {
		c := f.classes[k]
		number, cells := strconv.Itoa(k+1), make([]string, 4)
		if k > 0 && k < len(f.ranked.rule.Steps) && f.ranked.rule.Steps[k].Tied {
			number = "="
		}
		if f.plan != nil && c.orders > 0 {
			decimals := text.Decimals(f.plan.Cost())
			cells = []string{p.cutCell(c), fmt.Sprint(c.kept), words.Number(c.saves, decimals), ""}
			if f.free != nil {
				cells[3] = theme.Change(float64(c.change)).Render(words.Number(c.change, decimals))
			}
		}
		upTo, each := "", ""
		if c.orders > 0 {
			upTo, each = text.Percent(float64(c.end)/float64(len(f.ranked.Orders)), 0), words.Number(c.margin/model.Money(c.orders), 2)
		}
		name := c.name
		if p.inOrders && k == p.classes.At {
			name = theme.Accent.Render(name)
		}
		lines = append(lines, table.Row(theme, k == p.classes.At && !p.inOrders,
			append([]string{theme.Muted.Render(number), name, fmt.Sprint(c.orders), upTo, each}, cells...)...))
	}
	return lines
}

func (p *Pane) cutCell(c class) string {
	switch c.preselected {
	case 0:
		return p.s.Theme.Muted.Render("·")
	case c.orders:
		return p.s.Theme.Warning.Render("all")
	}
	return p.s.Theme.Warning.Render(fmt.Sprint(c.preselected))
}

// detail puts the selected class's row into words.
func (p *Pane) detail() string {
	f := p.figures
	at := min(p.classes.At, len(f.classes)-1)
	if at < 0 {
		return ""
	}
	c, said := f.classes[at], "Orders that no class takes."
	if steps := f.ranked.rule.Steps; at < len(steps) {
		said = text.Sentence(rules.Describe(steps[at]))
	}
	if c.orders == 0 {
		return said + " It takes none of this day's orders."
	}
	if f.plan == nil {
		return said
	}
	decimals := text.Decimals(f.plan.Cost())
	if c.kept == 0 {
		said += " All go to carriers"
		if f.free != nil && c.change > 0.005 {
			said += ", which loses " + words.Number(c.change, decimals) + " against no preselection"
		}
		return said + "."
	}
	said += fmt.Sprintf(" Driving %d of %d saves %s on carriers' prices", c.kept, c.orders, words.Number(c.saves, decimals))
	switch {
	case f.free != nil && c.change > 0.005:
		said += ", " + words.Number(c.change, decimals) + " less than with no preselection"
	case f.free != nil && c.change < -0.005:
		said += ", " + words.Number(-c.change, decimals) + " more than with no preselection"
	}
	return said + "."
}

func (p *Pane) orderTable(width, height int) []string {
	theme, r := p.s.Theme, p.figures.ranked
	table := widget.NewTable(width,
		widget.Column{Title: "rank", Width: max(4, len(strconv.Itoa(len(r.Orders)))), Right: true},
		widget.Column{Title: "order", Width: 9, Grow: 16},
		widget.Column{Title: "kind", Width: 5},
		widget.Column{Title: "trip", Width: 14, Grow: 48, Spare: 2},
		widget.Column{Title: "km", Width: 5, Right: true, Spare: 1},
		widget.Column{Title: "margin", Width: 8, Right: true},
		widget.Column{Title: " goes to", Width: 16},
	)
	lines := []string{table.Header(theme)}
	first, end := p.orders.Window(len(r.Orders), height)
	for place := first; place < end; place++ {
		order := r.Orders[place]
		o := &r.day.Orders[order]
		trip := r.day.Sites[o.Drop.Site].Label()
		if o.IsMove() {
			trip = r.day.Sites[o.Pickup.Site].Label() + " → " + trip
		}
		goesTo := p.goesTo(order)
		if place == p.cut()-1 {
			goesTo += theme.Key.Render(" ◂")
		}
		lines = append(lines, table.Row(theme, p.inOrders && place == p.orders.At, theme.Muted.Render(strconv.Itoa(place+1)), words.Plain(o.ID),
			rules.Class{Type: o.Type, Size: o.Size}.Label(), words.Plain(trip), words.Number(rules.TripOf(r.day, o).Km, 1),
			words.Number(o.CarrierPrice-o.OwnCost, 2), " "+goesTo))
	}
	return lines
}

func (p *Pane) goesTo(order int) string {
	theme, plan := p.s.Theme, p.figures.plan
	if plan == nil {
		return ""
	}
	who, pin := theme.Muted.Render("carrier"), plan.Day.Orders[order].Pin
	if truck := plan.TruckOf[order]; truck != model.NoTruck {
		who = words.Plain(plan.Day.Trucks[truck].ID)
	}
	switch pin.Kind {
	case model.Preselected:
		return theme.Warning.Render("preselected")
	case model.Unpinned:
		return who
	}
	return who + " " + text.PinMark(&plan.Day.Orders[order])
}
