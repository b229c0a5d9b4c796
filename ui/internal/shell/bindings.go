package shell

import (
	"github.com/drayplan/drayplan/ui/internal/actions/overrides"
	"github.com/drayplan/drayplan/ui/internal/actions/trials"
	"github.com/drayplan/drayplan/ui/internal/kit/keys"
	"github.com/drayplan/drayplan/ui/internal/panes/figures"
)

// bindings is the table of keys for the present mode. Where a key stands twice, the first wins.
func (sh *Shell) bindings() []keys.Group {
	interrupt := keys.Group{Bindings: []keys.Binding{keys.Bind("ctrl+c", "quit", sh.quit)}}
	if sh.tooSmall() {
		return []keys.Group{{Bindings: []keys.Binding{keys.Bind("q ctrl+c", "quit", sh.quit)}}}
	}
	switch sh.mode() {
	case inDialog:
		return []keys.Group{interrupt, sh.dialogGroup()}
	case inFilter:
		return []keys.Group{interrupt, {Bindings: sh.panes.focused().Bindings()}}
	case noDay:
		return []keys.Group{sh.filesGroup(), sh.workbenchGroup()}
	}
	p := sh.panes
	if p.whatIf.Active {
		return append([]keys.Group{{Title: whatIfTitle, Bindings: p.whatIf.Bindings()}}, sh.everywhere()...)
	}
	groups := []keys.Group{{Title: p.tabs[p.shown].title, Bindings: p.focused().Bindings()}}
	if p.selector() != nil {
		groups = append(groups, sh.selectionGroup())
	}
	return append(groups, sh.everywhere()...)
}

// hinted is the keys for the footer. What carriers must be told comes first, so that it is never crowded out.
func (sh *Shell) hinted() []keys.Group {
	if sh.mode() != inPanes {
		return sh.bindings()
	}
	return append([]keys.Group{{Bindings: []keys.Binding{overrides.ToTell(sh.session)}}}, sh.bindings()...)
}

// AllBindings is every key of every pane, for the manual. The workbench must have a plan.
func (sh *Shell) AllBindings() []keys.Group {
	groups := append(sh.everywhere(), keys.Group{Title: whatIfTitle, Bindings: sh.panes.whatIf.Bindings()}, sh.selectionGroup())
	for _, t := range sh.panes.tabs {
		t.pane.Sync()
		groups = append(groups, keys.Group{Title: t.title, Bindings: t.pane.Bindings()})
		if t.pane == sh.panes.compare {
			groups = append(groups, keys.Group{Title: t.title + "'s charts", Bindings: sh.panes.compare.ChartBindings()},
				keys.Group{Title: t.title + "'s days", Bindings: sh.panes.compare.DaysBindings()})
		}
	}
	return groups
}

func (sh *Shell) everywhere() []keys.Group {
	return []keys.Group{
		{Title: "Panes", Bindings: sh.panes.bindings()}, sh.planGroup(), sh.filesGroup(),
		{Title: "The day", Bindings: append(trials.Bindings(sh.session, func() { sh.panes.focusTab(0) }), overrides.Day(sh.session)...)},
		sh.workbenchGroup(),
	}
}

func (sh *Shell) selectionGroup() keys.Group {
	return keys.Group{Title: "The selected order or truck", Bindings: overrides.Selection(sh.session, sh.panes.detail.Reason())}
}

func (sh *Shell) filesGroup() keys.Group {
	return keys.Group{Title: "Files", Bindings: sh.files.Bindings()}
}

func (sh *Shell) planGroup() keys.Group {
	s := sh.session
	bindings := append(s.Bindings(), keys.Bind("c", "show the cost breakdown in full", func() { s.Show(figures.Page(s)) }))
	return keys.Group{Title: "The plan", Bindings: append(bindings, sh.panes.whatIf.Shortcuts()...)}
}

func (sh *Shell) workbenchGroup() keys.Group {
	s := sh.session
	return keys.Group{Title: "The workbench", Bindings: []keys.Binding{
		keys.Bind("M", "turn the mouse off or on", func() {
			if s.Preferences.Mouse = !s.Preferences.Mouse; s.Preferences.Mouse {
				s.Say("The mouse is on.")
			} else {
				s.Say("The mouse is off: your terminal selects text again.")
			}
		}),
		keys.Bind("A", "draw in ASCII, or in Unicode", func() { s.Preferences.ASCII, sh.terminal.ASCII = !s.Theme.ASCII, false }),
		keys.Bind("? f1", "help", func() { s.Show(help(sh.bindings())) }).Hinted("help"),
		keys.Bind("q ctrl+c", "quit; unsaved work is kept for the next start", sh.quit).Hinted("quit"),
	}}
}

func (sh *Shell) dialogGroup() keys.Group {
	open := sh.session.Dialog()
	closeIt := func() { sh.session.Dismiss(open) }
	leave := keys.Bind("esc q", "close", closeIt).Hinted("close")
	if sh.typist() != nil {
		leave = keys.Bind("esc", "cancel", closeIt).Hinted("cancel")
	}
	return keys.Group{Bindings: append(open.Bindings(closeIt), leave)}
}

func (sh *Shell) quit() {
	sh.leaving, sh.quitting = sh.quitting, true
	if sh.session.Writing() {
		sh.session.Say("Quitting once the files are written. q again leaves without an unfinished export.")
	}
}
