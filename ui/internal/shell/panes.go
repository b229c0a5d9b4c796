package shell

import (
	"strconv"
	"strings"

	"github.com/drayplan/drayplan/ui/internal/kit/keys"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
	"github.com/drayplan/drayplan/ui/internal/kit/pane"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/panes/compare"
	"github.com/drayplan/drayplan/ui/internal/panes/detail"
	"github.com/drayplan/drayplan/ui/internal/panes/orders"
	"github.com/drayplan/drayplan/ui/internal/panes/routes"
	"github.com/drayplan/drayplan/ui/internal/panes/rules"
	"github.com/drayplan/drayplan/ui/internal/panes/sitemap"
	"github.com/drayplan/drayplan/ui/internal/panes/timeline"
	"github.com/drayplan/drayplan/ui/internal/panes/whatif"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

const whatIfTitle = "What if"

type tab struct {
	title string
	pane  pane.Pane
}

// panes are the panes of one day, and which of them the user is in.
type panes struct {
	// opening is the session's Opening for which they were made.
	opening int
	whatIf  *whatif.Pane
	detail  *detail.Box
	compare *compare.Pane
	tabs    []tab
	// shown is the tab on screen. It has the focus unless the controls do.
	shown int
	// wide gives the tab the room of the side boxes, while it has the focus.
	wide bool
}

func newPanes(s *session.Session) *panes {
	p := &panes{opening: s.Opening, whatIf: whatif.New(s), detail: detail.New(s), compare: compare.New(s)}
	p.tabs = []tab{
		{"Timeline", timeline.New(s)},
		{"Routes", routes.New(s)},
		{"Orders", orders.New(s)},
		{"Compare", p.compare},
		{"Map", sitemap.New(s)},
		{"Rules", rules.New(s)},
	}
	p.whatIf.Active = true
	return p
}

func (p *panes) sync() {
	p.whatIf.Sync()
	p.tabs[p.shown].pane.Sync()
	if p.selector() != nil {
		p.detail.Sync()
	}
}

func (p *panes) focused() pane.Pane {
	if p.whatIf.Active {
		return p.whatIf
	}
	return p.tabs[p.shown].pane
}

// selector is the tab on screen where orders are selected in it, and otherwise nil.
func (p *panes) selector() pane.Selector {
	selector, _ := p.tabs[p.shown].pane.(pane.Selector)
	return selector
}

func (p *panes) focusTab(i int) {
	p.shown, p.whatIf.Active = i, false
	p.tabs[i].pane.Sync()
	if selector := p.selector(); selector != nil {
		selector.Focused()
	}
}

func (p *panes) focusControls() { p.whatIf.Active = true }

// cycle walks a ring of the controls and the tabs. From the controls, forwards is the tab on screen.
func (p *panes) cycle(direction int) {
	switch next := p.shown + direction; {
	case p.whatIf.Active && direction > 0:
		p.focusTab(p.shown)
	case p.whatIf.Active:
		p.focusTab(len(p.tabs) - 1)
	case next < 0 || next == len(p.tabs):
		p.shown = 0
		p.focusControls()
	default:
		p.focusTab(next)
	}
}

func (p *panes) bindings() []keys.Binding {
	hint := "pane"
	if !p.whatIf.Active {
		hint = ""
	}
	bindings := []keys.Binding{
		keys.Bind("tab", "next pane", func() { p.cycle(1) }).Hinted(hint),
		keys.Bind("shift+tab", "previous pane", func() { p.cycle(-1) }),
		keys.Bind("esc 0", "back to "+whatIfTitle, p.focusControls),
	}
	if !p.whatIf.Active {
		bindings[2].Hint = "back"
	}
	for i, t := range p.tabs {
		bindings = append(bindings, keys.Bind(strconv.Itoa(i+1), t.title, func() { p.focusTab(i) }))
	}
	return append(bindings, keys.Bind("w", "widen the pane, or narrow it again", func() {
		p.wide = !p.wide || p.whatIf.Active
		p.focusTab(p.shown)
	}))
}

// labels are the tabs' names as they fit in width: spaced out, close together, or only the shown one.
func (p *panes) labels(width int) []string {
	var labels []string
	for _, form := range []struct {
		gap   string
		names bool
	}{{"  ", true}, {" ", true}, {"  ", false}} {
		labels = labels[:0]
		for i, t := range p.tabs {
			label := strconv.Itoa(i + 1)
			if form.names || i == p.shown {
				label += " " + t.title
			}
			labels = append(labels, label+form.gap)
		}
		if text.Width(strings.TrimSpace(strings.Join(labels, ""))) <= width {
			break
		}
	}
	return labels
}

func (p *panes) title(theme *look.Theme, width int) string {
	var title strings.Builder
	for i, label := range p.labels(width) {
		name := strings.TrimSpace(label)
		if i == p.shown {
			title.WriteString((theme.Key + theme.Cursor).Render(name))
		} else {
			title.WriteString(theme.Accent.Render(name[:1]) + name[1:])
		}
		title.WriteString(label[len(name):])
	}
	return strings.TrimSpace(title.String())
}

// clickTitle focuses the tab whose label holds a column.
func (p *panes) clickTitle(x, width int) {
	for i, label := range p.labels(width) {
		if x >= 0 && x < len(label) {
			p.focusTab(i)
		}
		x -= len(label)
	}
}
