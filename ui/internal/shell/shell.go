// Package shell is the workbench's root model: it lays out the panes and routes keys to them.
package shell

import (
	"cmp"
	"context"

	tea "charm.land/bubbletea/v2"

	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/actions/filing"
	"github.com/drayplan/drayplan/ui/internal/kit/dialog"
	"github.com/drayplan/drayplan/ui/internal/kit/keys"
	"github.com/drayplan/drayplan/ui/internal/state/session"
	"github.com/drayplan/drayplan/ui/internal/state/tasks"
)

// Options are those of package ui.
type Options struct {
	Env       scenarios.Env
	Day       string
	Overrides []scenarios.Override
	Opened    *scenarios.Scenario
	Folders   []string
}

// Shell implements tea.Model.
type Shell struct {
	options  Options
	session  *session.Session
	files    *filing.Actions
	terminal terminal
	// panes is nil until a day has a plan.
	panes *panes
	// quitting waits for files to be written; leaving does not wait for an export.
	quitting, leaving bool
	// gone is set for the last frame, which stays on the user's terminal.
	gone bool
	// dialogAt is where the last View put the dialog on top.
	dialogAt area
}

// New returns a workbench.
func New(ctx context.Context, options Options) *Shell {
	s := session.New(ctx, options.Env)
	sh := &Shell{options: options, session: s, terminal: terminal{width: 80, height: 24}}
	sh.files = filing.New(s, options.Folders, func() []scenarios.Comparison { return sh.panes.compare.Comparisons() })
	return sh
}

// Init implements tea.Model.
func (sh *Shell) Init() tea.Cmd {
	sh.files.Begin(sh.options.Day, sh.options.Overrides, sh.options.Opened)
	sh.sync()
	return tea.Batch(tea.RequestBackgroundColor, sh.listen)
}

// listen waits for the background work's next event. Exactly one call is waiting at any time.
func (sh *Shell) listen() tea.Msg {
	if event, alive := sh.session.Next(); alive {
		return event
	}
	return tea.Quit()
}

// Update implements tea.Model.
func (sh *Shell) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	asking, said := sh.session.Dialog(), sh.session.Message
	sh.session.Fail(sh.session.Guard(func() error {
		defer sh.sync()
		sh.handle(msg)
		return nil
	}))
	_, heard := msg.(tasks.Event)
	// Quitting waits for a save or an export, and is called off where that has a question or fails.
	if heard && (sh.session.Dialog() != asking || sh.session.Message.Bad && sh.session.Message != said) {
		sh.quitting = false
	}
	switch {
	case sh.leaving, sh.quitting && !sh.session.Writing():
		sh.gone = true
		return sh, tea.Quit
	case heard:
		return sh, sh.listen
	}
	return sh, nil
}

func (sh *Shell) handle(msg tea.Msg) {
	switch msg := msg.(type) {
	case tasks.Event:
		sh.session.Fail(sh.session.Handle(msg))
	case tea.KeyPressMsg:
		sh.press(msg)
	case tea.PasteMsg:
		if typist := sh.typist(); typist != nil {
			typist.Type(msg)
		}
	case tea.MouseClickMsg:
		sh.click(msg)
	case tea.MouseWheelMsg:
		sh.wheel(msg)
	case tea.EnvMsg:
		sh.session.Home = cmp.Or(msg.Getenv("HOME"), msg.Getenv("USERPROFILE"))
		sh.terminal.learn(msg)
	case tea.FocusMsg:
		sh.files.CheckSources()
	default:
		sh.terminal.learn(msg)
	}
}

// sync brings the theme and the panes on screen up to date with the session.
func (sh *Shell) sync() {
	s := sh.session
	s.Theme = sh.terminal.theme(s.Theme, s.Preferences)
	if !s.HasPlan() {
		return
	}
	sh.files.Sync()
	if sh.panes == nil || sh.panes.opening != s.Opening {
		last := sh.panes
		sh.panes = newPanes(s)
		if last != nil {
			sh.panes.compare.Follow(last.compare)
		}
	}
	sh.panes.sync()
}

func (sh *Shell) press(key tea.KeyPressMsg) {
	sh.session.Message = session.Message{}
	if !sh.do(key.String()) {
		if typist := sh.typist(); typist != nil {
			typist.Type(key)
		}
	}
}

// do runs a key's binding, and reports whether it has one.
func (sh *Shell) do(key string) bool {
	binding, bound := keys.Find(sh.bindings(), key)
	switch {
	case !bound:
	case binding.Disabled != "":
		sh.session.Say("%s", binding.Disabled)
	default:
		binding.Do()
	}
	return bound
}

// mode says who gets the keys.
type mode int

const (
	inPanes mode = iota
	inFilter
	inDialog
	noDay
)

func (sh *Shell) mode() mode {
	switch {
	case sh.session.Dialog() != nil:
		return inDialog
	case sh.panes == nil:
		return noDay
	case sh.typist() != nil:
		return inFilter
	}
	return inPanes
}

// typist is the dialog or pane that takes text now, or nil.
func (sh *Shell) typist() dialog.Typist {
	var typist dialog.Typist
	if open := sh.session.Dialog(); open != nil {
		typist, _ = open.(dialog.Typist)
	} else if sh.panes != nil {
		typist, _ = sh.panes.focused().(dialog.Typist)
	}
	if typist == nil || !typist.Typing() {
		return nil
	}
	return typist
}

// Idle reports whether all background work has ended. Call it from the goroutine that runs Update.
func (sh *Shell) Idle() bool { return sh.session.Idle() }

// Close stops all background work, and stores unsaved work for the next start.
func (sh *Shell) Close() error { return sh.session.Close() }
