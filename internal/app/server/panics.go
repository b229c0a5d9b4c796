package server

import (
	"log/slog"
	"sync/atomic"

	tea "charm.land/bubbletea/v2"

	"github.com/drayplan/drayplan/internal/base/panics"
	"github.com/drayplan/drayplan/internal/base/turns"
)

func logPanic(log *slog.Logger, p panics.Panic) {
	log.Error("panic", "value", p.Text, "stack", p.Stack)
}

// guardedScreen catches a screen's panics before Bubble Tea does, which would write them into the
// log as plain text, without saying whose they were.
type guardedScreen struct {
	screen tea.Model
	log    *slog.Logger
	// cores lends a screen what it would otherwise have to win from the solvers.
	cores *turns.Pool
	// quit ends the program. It may block.
	quit func()
	// broken is set by the first panic. The screen is not called after that.
	broken atomic.Bool
}

func (g *guardedScreen) catch() {
	if value := recover(); value != nil {
		logPanic(g.log, panics.Caught(value))
		if !g.broken.Swap(true) {
			go g.quit()
		}
	}
}

func (g *guardedScreen) Init() tea.Cmd {
	defer g.catch()
	return g.guard(g.screen.Init())
}

func (g *guardedScreen) Update(msg tea.Msg) (tea.Model, tea.Cmd) { return g, g.update(msg) }

func (g *guardedScreen) update(msg tea.Msg) (cmd tea.Cmd) {
	defer g.catch()
	defer g.cores.Lend()()
	if !g.broken.Load() {
		g.screen, cmd = g.screen.Update(msg)
	}
	return g.guard(cmd)
}

func (g *guardedScreen) View() (view tea.View) {
	defer g.catch()
	defer g.cores.Lend()()
	if !g.broken.Load() {
		view = g.screen.View()
	}
	return view
}

// guard covers a command, and those that it starts, in the goroutines where they will run.
func (g *guardedScreen) guard(cmd tea.Cmd) tea.Cmd {
	if cmd == nil {
		return nil
	}
	return func() tea.Msg {
		defer g.catch()
		msg := cmd()
		if batch, ok := msg.(tea.BatchMsg); ok {
			for i := range batch {
				batch[i] = g.guard(batch[i])
			}
		}
		return msg
	}
}
