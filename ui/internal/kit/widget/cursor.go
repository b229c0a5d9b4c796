// Package widget holds the pieces from which panes and dialogs are drawn.
package widget

import "github.com/drayplan/drayplan/ui/internal/kit/keys"

// Cursor is the selected row of a list, and how far the list has scrolled.
type Cursor struct {
	At          int
	top, height int
}

// Move shifts the selection within a list of so many rows.
func (c *Cursor) Move(by, rows int) { c.At = max(0, min(c.At+by, rows-1)) }

// Window scrolls the selection into view, and returns the rows to draw: first up to, but not
// including, end.
func (c *Cursor) Window(rows, height int) (first, end int) {
	c.Move(0, rows)
	c.height = max(1, height)
	c.top = max(0, min(max(c.top, c.At-c.height+1), c.At, rows-c.height))
	return c.top, min(rows, c.top+c.height)
}

// WindowWithHeading is Window for a list whose first row may be a heading, which the cursor
// never reaches.
func (c *Cursor) WindowWithHeading(rows, height int) (first, end int) {
	if c.At == 1 {
		c.top = 0
	}
	return c.Window(rows, height)
}

// Click selects the row drawn on a line of the last Window, and reports whether there is one.
func (c *Cursor) Click(line, rows int) bool {
	if line < 0 || line >= c.height || c.top+line >= rows {
		return false
	}
	c.At = c.top + line
	return true
}

// Bindings are the keys that move through a list of so many rows, each a noun. They call moved,
// which may be nil.
func (c *Cursor) Bindings(noun string, rows int, moved func()) []keys.Binding {
	by := func(step int) func() {
		return func() {
			c.Move(step, rows)
			if moved != nil {
				moved()
			}
		}
	}
	page := max(1, c.height-1)
	return []keys.Binding{
		keys.Bind("up k", "previous "+noun, by(-1)).Hinted(noun),
		keys.Bind("down j", "next "+noun, by(1)).Hinted(noun),
		keys.Bind("pgup ctrl+u", "page up", by(-page)),
		keys.Bind("pgdown ctrl+d", "page down", by(page)),
		keys.Bind("home g", "first "+noun, by(-rows)),
		keys.Bind("end G", "last "+noun, by(rows)),
	}
}
