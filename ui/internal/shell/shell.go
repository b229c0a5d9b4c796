// Package shell is the workbench's root model: it lays out the panes and routes keys to them.
package shell

import (
	"context"

	tea "charm.land/bubbletea/v2"

	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/session"
)

// Options are those of package ui.
type Options struct {
	Env       scenarios.Env
	Day       string
	Overrides []scenarios.Override
	Folders   []string
}

// Shell implements tea.Model.
type Shell struct{ session *session.Session }

// New returns a workbench.
func New(ctx context.Context, options Options) *Shell { return &Shell{session.New(ctx, options.Env)} }

// Init implements tea.Model.
func (sh *Shell) Init() tea.Cmd {
	return func() tea.Msg { sh.session.Next(); return tea.Quit() }
}

// Update implements tea.Model.
func (sh *Shell) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	if key, ok := msg.(tea.KeyPressMsg); ok && key.String() == "q" {
		return sh, tea.Quit
	}
	return sh, nil
}

// View implements tea.Model.
func (sh *Shell) View() tea.View { return tea.NewView("drayplan\nq quit") }

// Close stops all background work.
func (sh *Shell) Close() error {
	sh.session.Close()
	return nil
}
