// Package ui is the workbench: drayplan's terminal app.
package ui

import (
	"context"

	tea "charm.land/bubbletea/v2"

	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/shell"
)

// Options say what a workbench may reach, and what it opens first.
type Options struct {
	Env scenarios.Env
	// Day is the path of the day to open, or empty for the built-in sample.
	Day string
	// Overrides are laid over that day's settings.
	Overrides []scenarios.Override
	// Opened, where not nil, is that day as the caller has opened it already.
	Opened *scenarios.Scenario
	// Folders are places that the file picker offers, such as a server's shared days.
	Folders []string
}

// Workbench is one user's workbench, to be run by a Bubble Tea program. It takes its size and
// colours from the program's messages, and quits when its context ends.
type Workbench interface {
	tea.Model
	// Close stops all background work and stores unsaved work for the next start.
	// Call it once the program has ended, however it ended.
	Close() error
}

// New returns a workbench whose background work runs under ctx.
func New(ctx context.Context, options Options) Workbench {
	return shell.New(ctx, shell.Options(options))
}
