package shell

import (
	tea "charm.land/bubbletea/v2"

	"github.com/drayplan/drayplan/ui/internal/kit/dialog"
	"github.com/drayplan/drayplan/ui/internal/kit/keys"
	"github.com/drayplan/drayplan/ui/internal/panes/figures"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

func (sh *Shell) hasMouse() bool { return sh.session.Preferences.Mouse && !sh.tooSmall() }

func (sh *Shell) click(msg tea.MouseClickMsg) {
	if !sh.hasMouse() || msg.Button != tea.MouseLeft {
		return
	}
	sh.session.Message = session.Message{}
	// A click on what is selected already is enter.
	within := func(a area, target dialog.Clicker) {
		if target != nil && target.Click(msg.X-a.x-1, msg.Y-a.y-1) {
			sh.do("enter")
		}
	}
	if open := sh.session.Dialog(); open != nil {
		target, _ := open.(dialog.Clicker)
		if sh.dialogAt.holds(msg.X, msg.Y) {
			within(sh.dialogAt, target)
		} else if sh.typist() == nil {
			sh.do("esc")
		}
		return
	}
	if sh.panes == nil {
		return
	}
	switch p, l := sh.panes, sh.layout(); {
	case l.controls.holds(msg.X, msg.Y):
		p.focusControls()
		within(l.controls, p.whatIf)
	case l.cost.holds(msg.X, msg.Y):
		sh.session.Show(figures.Page(sh.session))
	case l.tab.holds(msg.X, msg.Y) && msg.Y == l.tab.y:
		p.clickTitle(msg.X-l.tab.x-2, l.tab.width-4)
	case l.tab.holds(msg.X, msg.Y):
		p.whatIf.Active = false
		target, _ := p.focused().(dialog.Clicker)
		within(l.tab, target)
	}
}

// wheel presses an arrow key in the dialog, or in the box under the pointer.
func (sh *Shell) wheel(msg tea.MouseWheelMsg) {
	key := map[tea.MouseButton]string{tea.MouseWheelUp: "up", tea.MouseWheelDown: "down"}[msg.Button]
	switch {
	case !sh.hasMouse() || key == "" || sh.mode() == noDay:
	case sh.mode() == inDialog:
		sh.do(key)
	default:
		target := sh.panes.tabs[sh.panes.shown].pane
		if sh.layout().controls.holds(msg.X, msg.Y) {
			target = sh.panes.whatIf
		}
		if binding, bound := keys.Find([]keys.Group{{Bindings: target.Bindings()}}, key); bound && binding.Disabled == "" {
			binding.Do()
		}
	}
}
