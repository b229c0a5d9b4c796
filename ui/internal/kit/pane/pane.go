// Package pane says what the workbench needs of a pane.
package pane

import "github.com/drayplan/drayplan/ui/internal/kit/keys"

// Pane is one part of the screen. It is made anew, from the session, for each day that is opened,
// and is only called while the session has a plan. It may also be a dialog.Clicker or dialog.Typist.
type Pane interface {
	// Sync runs after every event while the pane is on screen. Here it notices that the session has
	// changed, and starts any background work. It must be cheap when nothing has.
	Sync()
	// Bindings are the pane's keys. While it has the focus they come before the workbench's own.
	Bindings() []keys.Binding
	// View draws the inside of the pane's box. Lines that are too long or too many are cut.
	View(width, height int) []string
}

// Selector is a pane in which the user selects orders and trucks. It gets the box of details below
// it, and the keys that act on the selection.
type Selector interface {
	// Focused runs when the pane gets the focus, to select something if nothing is selected.
	Focused()
	// Caption is a legend or a count, for the bottom edge of the pane's box.
	Caption(width int) string
}
