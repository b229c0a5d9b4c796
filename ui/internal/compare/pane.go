// Package compare is the Compare pane: named scenarios side by side, and sweeps as charts.
package compare

import (
	"github.com/drayplan/drayplan/ui/internal/keys"
	"github.com/drayplan/drayplan/ui/internal/look"
	"github.com/drayplan/drayplan/ui/internal/session"
)

// Pane is the Compare pane.
type Pane struct {
	s      *session.Session
	kept   *keptView
	sweeps []*sweepView
	// shown is the sweep on screen, or nil for the scenarios.
	shown *sweepView
}

// New returns the pane.
func New(s *session.Session) *Pane {
	p := &Pane{s: s, kept: &keptView{s: s}}
	for _, kind := range kinds() {
		p.sweeps = append(p.sweeps, &sweepView{s: s, kind: kind, keep: p.kept.ask})
	}
	return p
}

// Sync implements pane.Pane.
func (p *Pane) Sync() {
	if p.shown != nil {
		p.shown.sync()
	}
}

// Bindings implements pane.Pane.
func (p *Pane) Bindings() []keys.Binding {
	tabs := []keys.Binding{keys.Bind("v", "show the kept scenarios side by side", func() { p.shown = nil })}
	for _, view := range p.sweeps {
		tabs = append(tabs, keys.Bind(view.key, view.help, func() { p.show(view) }))
	}
	if p.shown != nil {
		back := keys.Bind("esc", "back to the scenarios", func() { p.shown = nil })
		return append(append(p.shown.bindings(), tabs...), back)
	}
	return append(p.kept.bindings(), tabs...)
}

// ChartBindings are the keys of a sweep, for the manual.
func (p *Pane) ChartBindings() []keys.Binding { return p.sweeps[0].bindings() }

// show runs a sweep that has no results. Asking for the one on screen runs it again.
func (p *Pane) show(view *sweepView) {
	again := p.shown == view
	p.shown = view
	if view.sync(); !view.running() && (view.results == nil || again) {
		view.start()
	}
}

// View implements pane.Pane.
func (p *Pane) View(width, height int) []string {
	lines := []string{p.tabs()}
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
	line := tab("v", scenariosTitle, p.shown == nil)
	for _, view := range p.sweeps {
		line += tab(view.key, view.title, p.shown == view)
	}
	return line
}

// Click implements dialog.Clicker.
func (p *Pane) Click(x, y int) bool {
	const aroundTitle = 4
	switch {
	case y > 0 && p.shown != nil:
		return p.shown.click(x, y-1)
	case y > 0:
		return p.kept.click(x)
	}
	if x -= len(scenariosTitle) + aroundTitle; x < 0 {
		p.shown = nil
	}
	for _, view := range p.sweeps {
		if x >= 0 && x < len(view.title)+aroundTitle && p.shown != view {
			p.show(view)
		}
		x -= len(view.title) + aroundTitle
	}
	return false
}
