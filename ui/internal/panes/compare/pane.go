// Package compare is the Compare pane: named scenarios side by side, and sweeps as charts.
package compare

import (
	"github.com/drayplan/drayplan/ui/internal/kit/keys"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

// Pane is the Compare pane.
type Pane struct {
	s      *session.Session
	kept   *keptView
	sweeps []*sweepView
	days   *daysView
	// shown is the sweep on screen, or nil for the scenarios and the days.
	shown *sweepView
	// showsDays is set while the comparison over many days is on screen.
	showsDays bool
}

// New returns the pane.
func New(s *session.Session) *Pane {
	p := &Pane{s: s, kept: &keptView{s: s}, days: &daysView{s: s}}
	for _, kind := range kinds() {
		p.sweeps = append(p.sweeps, &sweepView{s: s, kind: kind, keep: p.kept.ask})
	}
	return p
}

// Follow takes over the comparison of the last day's pane, where that opened this day.
func (p *Pane) Follow(last *Pane) {
	if last.days.opened == p.s.Opening {
		p.days, p.showsDays = last.days, true
	}
}

// Sync implements pane.Pane.
func (p *Pane) Sync() {
	if p.shown != nil {
		p.shown.sync()
	}
	if p.showsDays {
		p.days.sync()
	}
}

// Bindings implements pane.Pane.
func (p *Pane) Bindings() []keys.Binding {
	tabs := []keys.Binding{keys.Bind("v", "show the kept scenarios side by side", p.showKept)}
	for _, view := range p.sweeps {
		tabs = append(tabs, keys.Bind(view.key, view.help, func() { p.show(view) }))
	}
	tabs = append(tabs, keys.Bind(daysKey, "compare rules, levels and fleet sizes over a folder of days", p.showDays))
	back := keys.Bind("esc", "back to the scenarios", p.showKept)
	switch {
	case p.showsDays:
		return append(append(p.days.bindings(), tabs...), back)
	case p.shown != nil:
		return append(append(p.shown.bindings(), tabs...), back)
	}
	return append(p.kept.bindings(), tabs...)
}

// ChartBindings are the keys of a sweep, for the manual.
func (p *Pane) ChartBindings() []keys.Binding { return p.sweeps[0].bindings() }

// DaysBindings are the keys of a comparison over many days, for the manual.
func (p *Pane) DaysBindings() []keys.Binding { return p.days.bindings() }

func (p *Pane) showKept() { p.shown, p.showsDays = nil, false }

// showDays is show for the comparison over many days.
func (p *Pane) showDays() {
	again := p.showsDays
	p.shown, p.showsDays = nil, true
	p.days.sync()
	if !p.days.running() && (p.days.comparison == nil || again) {
		p.days.start()
	}
}

// show runs a sweep that has no results. Asking for the one on screen runs it again.
func (p *Pane) show(view *sweepView) {
	again := p.shown == view
	p.shown, p.showsDays = view, false
	view.sync()
	if !view.running() && (view.results == nil || again) {
		view.start()
	}
}

// View implements pane.Pane.
func (p *Pane) View(width, height int) []string {
	lines := []string{p.tabs()}
	if p.showsDays {
		return append(lines, p.days.view(width, height-1)...)
	}
	if p.shown != nil {
		return append(lines, p.shown.view(width, height-1)...)
	}
	return append(lines, p.kept.view(width, height-1)...)
}

const scenariosTitle = "Scenarios"

func (p *Pane) tabs() string {
	theme := p.s.Theme
	tab := func(key, title string, selected bool) string {
		if selected {
			return theme.Key.Render(string(look.Pointer)+key) + " " + theme.Strong.Render(title) + " "
		}
		return " " + theme.Accent.Render(key) + " " + theme.Muted.Render(title) + " "
	}
	line := tab("v", scenariosTitle, p.shown == nil && !p.showsDays)
	for _, view := range p.sweeps {
		line += tab(view.key, view.title, p.shown == view)
	}
	return line + tab(daysKey, daysTitle, p.showsDays)
}

// Click implements dialog.Clicker.
func (p *Pane) Click(x, y int) bool {
	const aroundTitle = 4
	switch {
	case y > 0 && p.showsDays:
		return p.days.click(y - 1)
	case y > 0 && p.shown != nil:
		return p.shown.click(x, y-1)
	case y > 0:
		return p.kept.click(x)
	}
	if x -= len(scenariosTitle) + aroundTitle; x < 0 {
		p.showKept()
	}
	for _, view := range p.sweeps {
		if x >= 0 && x < len(view.title)+aroundTitle && p.shown != view {
			p.show(view)
		}
		x -= len(view.title) + aroundTitle
	}
	if x >= 0 && x < len(daysTitle)+aroundTitle && !p.showsDays {
		p.showDays()
	}
	return false
}
