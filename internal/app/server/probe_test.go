//go:build unix

package server_test

import (
	"context"
	"fmt"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"

	"github.com/drayplan/drayplan/ui"
)

// probe is a workbench that shows what the server gave it, counts keys, and panics on request.
type probe struct {
	ctx     context.Context
	options ui.Options
	size    tea.WindowSizeMsg
	colours colorprofile.Profile
	keys    int
	blind   bool
}

func newProbe(ctx context.Context, options ui.Options) ui.Workbench {
	return &probe{ctx: ctx, options: options}
}

func (p *probe) Init() tea.Cmd {
	return func() tea.Msg {
		<-p.ctx.Done()
		return tea.Quit()
	}
}

func (p *probe) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		p.size = msg
	case tea.ColorProfileMsg:
		p.colours = msg.Profile
	case tea.KeyPressMsg:
		p.keys++
		switch msg.String() {
		case "q":
			return p, tea.Quit
		case "u":
			panic("in Update")
		case "c":
			return p, func() tea.Msg { panic("in a command") }
		case "b":
			return p, tea.Batch(func() tea.Msg { return nil }, func() tea.Msg { panic("in a batch") })
		case "v":
			p.blind = true
		}
	}
	return p, nil
}

func (p *probe) View() tea.View {
	if p.blind {
		panic("in View")
	}
	env := p.options.Env
	view := tea.NewView(fmt.Sprintf("size %dx%d %s\nkeys %d\nlimits %s %d", p.size.Width, p.size.Height, p.colours, p.keys, env.MaxTime,
		env.MaxThreads))
	view.AltScreen = true
	return view
}

func (p *probe) Close() error {
	return p.options.Env.FS.WriteFile("saved", fmt.Appendf(nil, "%d keys", p.keys))
}
