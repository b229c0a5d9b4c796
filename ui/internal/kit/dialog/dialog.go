// Package dialog holds the boxes that open over the panes: forms, menus and pages of text.
package dialog

import (
	tea "charm.land/bubbletea/v2"

	"github.com/drayplan/drayplan/ui/internal/kit/keys"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/kit/widget"
)

// Dialog takes every key while it is open. Esc closes it, unless it binds that key itself.
type Dialog interface {
	Heading() string
	// Bindings are given the function that closes the dialog.
	Bindings(closeIt func()) []keys.Binding
	// View draws at most height lines; the box shrinks to fit them.
	View(theme *look.Theme, width, height int) []string
}

// Typist is a dialog or pane that takes, as text, the keys that it has not bound.
type Typist interface {
	// Typing reports whether it wants text now. While it does, the workbench's own keys rest.
	Typing() bool
	// Type takes a tea.KeyPressMsg or a tea.PasteMsg.
	Type(msg tea.Msg)
}

// Clicker is a dialog or pane that takes clicks, at a column and line of its last View.
// The wheel needs no such method: it presses up and down.
type Clicker interface {
	// Click reports whether it fell on what was selected already, which then counts as enter.
	Click(x, y int) (again bool)
}

// note wraps a dialog's explanation into at most height lines, the last of them blank.
func note(words string, width, height int) []string {
	if words == "" || height < 2 {
		return nil
	}
	lines := indent(text.Wrap(words, width-2))
	if len(lines) >= height {
		lines = lines[:height-1]
		lines[height-2] = text.Cut(lines[height-2]+" …", width-1)
	}
	return append(lines, "")
}

// more is a line that says how much of a list is out of view. It is blank where all shows.
func more(theme *look.Theme, above, below, width int) string {
	return text.Right(theme.Muted.Render(widget.More(above, below)), width-1)
}

func indent(lines []string) []string {
	for i := range lines {
		lines[i] = " " + lines[i]
	}
	return lines
}
