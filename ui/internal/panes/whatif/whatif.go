// Package whatif is the box of controls: change one, and the day is planned again at once.
package whatif

import (
	"slices"
	"strings"

	"github.com/drayplan/drayplan/ui/internal/kit/dialog"
	"github.com/drayplan/drayplan/ui/internal/kit/keys"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/kit/widget"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

// control is one line of the box.
type control interface {
	label() string
	value() string
	// about explains the control, or its present value, in a line.
	about() string
	step(direction int)
	// editor lets the user give a value outright.
	editor() dialog.Dialog
}

// Pane implements pane.Pane.
type Pane struct {
	// Active says that the box has the focus, and so shows its cursor.
	Active bool

	session *session.Session
	// controls are the general ones, one for each named carrier, and the gap.
	controls, general []control
	trucks, preselect control
	cursor            widget.Cursor
	// opening and closing are the columns of each control's two arrows.
	opening []int
	closing int
	// above and below count the controls that the last View had no room for.
	above, below int
}

// New returns the pane.
func New(s *session.Session) *Pane {
	p := &Pane{session: s, trucks: trucks(s), preselect: preselect(s)}
	p.general = slices.Concat([]control{p.trucks}, capacities(s),
		[]control{rule(s), p.preselect, method(s), objective(s), timeLimit(s), lateness(s), padding(s), prices(s), speed(s)},
		[]control{hoursRule(s), traffic(s), premium(s), timeOfDay{s}})
	p.listControls()
	return p
}

// listControls follows the day's carriers, which a reload can change.
func (p *Pane) listControls() {
	p.controls = slices.Concat(p.general, carrierLimits(p.session), []control{gap(p.session)})
	if len(p.opening) != len(p.controls) {
		p.opening, p.cursor.At = make([]int, len(p.controls)), min(p.cursor.At, len(p.controls)-1)
	}
}

// Height is the number of lines that show every control.
func (p *Pane) Height() int { return len(p.controls) }

// Hidden says how many controls the last View left out, and is empty where it showed them all.
func (p *Pane) Hidden() string {
	return p.session.Theme.Muted.Render(strings.TrimSpace(widget.More(p.above, p.below)))
}

// About explains the selected control.
func (p *Pane) About() string { return p.controls[p.cursor.At].about() }

// Sync implements pane.Pane.
func (p *Pane) Sync() { p.listControls() }

// Bindings implements pane.Pane.
func (p *Pane) Bindings() []keys.Binding {
	bindings := p.cursor.Bindings("control", len(p.controls), nil)
	bindings[0].Hint, bindings[1].Hint = "change", "change"
	c := p.controls[p.cursor.At]
	return append(bindings,
		keys.Bind("left h -", "less, or the previous choice", func() { c.step(-1) }).Hinted("change"),
		keys.Bind("right l + =", "more, or the next choice", func() { c.step(1) }).Hinted("change"),
		keys.Bind("enter", "type a value, or pick from a list", func() { p.session.Show(c.editor()) }))
}

// Shortcuts are the changes that can be made from any pane.
func (p *Pane) Shortcuts() []keys.Binding {
	return []keys.Binding{
		keys.Bind("[", "one truck fewer", func() { p.trucks.step(-1) }),
		keys.Bind("]", "one truck more", func() { p.trucks.step(1) }),
		keys.Bind("{", "preselect less", func() { p.preselect.step(-1) }),
		keys.Bind("}", "preselect more", func() { p.preselect.step(1) }),
		keys.Bind("@", "set or clear the time of day", func() { p.session.Show(AskTime(p.session, nil)) }),
	}
}

// Click steps a control where it falls on or beside one of its arrows.
func (p *Pane) Click(x, y int) bool {
	before := p.cursor.At
	if !p.cursor.Click(y, len(p.controls)) {
		return false
	}
	switch opening := p.opening[p.cursor.At]; {
	case x >= opening-1 && x <= opening+1:
		p.controls[p.cursor.At].step(-1)
	case x >= p.closing-1:
		p.controls[p.cursor.At].step(1)
	default:
		return before == p.cursor.At
	}
	return false
}

// View implements pane.Pane.
func (p *Pane) View(width, height int) []string {
	theme := p.session.Theme
	var lines []string
	first, end := p.cursor.Window(len(p.controls), height)
	p.closing, p.above, p.below = width-1, first, len(p.controls)-end
	for i := first; i < end; i++ {
		c, selected := p.controls[i], p.Active && i == p.cursor.At
		arrows := theme.Border
		if selected {
			arrows = theme.Key
		}
		value := text.Cut(c.value(), width-text.Width(c.label())-4)
		gap := strings.Repeat(" ", min(1, max(0, width-text.Width(c.label())-text.Width(value)-5)))
		dial := arrows.Render("‹") + gap + theme.Strong.Render(value) + gap + arrows.Render("›")
		p.opening[i] = width - text.Width(dial)
		lines = append(lines, widget.Row(theme, selected, text.Ends(c.label(), dial, width-1), width))
	}
	return lines
}
