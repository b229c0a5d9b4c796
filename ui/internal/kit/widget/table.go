package widget

import (
	"slices"
	"strings"

	"github.com/drayplan/drayplan/ui/internal/kit/look"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
)

// Column describes one column of a Table.
type Column struct {
	Title string
	Width int
	// Grow, where above Width, is how wide the column may become when there is room.
	Grow  int
	Right bool
	// Spare, where positive, lets a narrow table drop the column, the highest first.
	Spare int
}

// Table lays cells out in columns that fit a width.
type Table struct {
	columns []Column
	width   int
}

// NewTable fits the columns, and a pointer before them, into width.
func NewTable(width int, columns ...Column) Table {
	t := Table{slices.Clone(columns), width}
	for t.room() < 0 {
		if !t.dropSparest() {
			break
		}
	}
	for room, grown := t.room(), true; grown; {
		grown = false
		for i := range t.columns {
			if c := &t.columns[i]; room > 0 && c.Width > 0 && c.Width < c.Grow {
				c.Width, room, grown = c.Width+1, room-1, true
			}
		}
	}
	return t
}

func (t Table) room() int {
	room := t.width
	for _, c := range t.columns {
		if c.Width > 0 {
			room -= c.Width + 1
		}
	}
	return room
}

func (t Table) dropSparest() bool {
	sparest := &Column{}
	for i := range t.columns {
		if c := &t.columns[i]; c.Width > 0 && c.Spare > sparest.Spare {
			sparest = c
		}
	}
	sparest.Width = 0
	return sparest.Spare > 0
}

// Width is the room that a column has; zero where it was dropped.
func (t Table) Width(column int) int { return t.columns[column].Width }

// Header is the line of titles.
func (t Table) Header(theme *look.Theme) string {
	titles := make([]string, len(t.columns))
	for i, c := range t.columns {
		titles[i] = c.Title
	}
	return theme.Muted.Render(" " + t.join(titles))
}

// Row is one line, with a cell for every column, dropped or not.
func (t Table) Row(theme *look.Theme, selected bool, cells ...string) string {
	return Row(theme, selected, t.join(cells), t.width)
}

func (t Table) join(cells []string) string {
	shown := make([]string, 0, len(cells))
	for i, c := range t.columns {
		switch {
		case c.Width == 0:
		case c.Right:
			shown = append(shown, text.Right(cells[i], c.Width))
		default:
			shown = append(shown, text.Left(cells[i], c.Width))
		}
	}
	return strings.Join(shown, " ")
}

// Row is a line of any list: a column for the pointer, then the content.
func Row(theme *look.Theme, selected bool, content string, width int) string {
	if !selected {
		return " " + content
	}
	return theme.Highlight(text.Left(theme.Accent.Render(string(look.Pointer))+content, width))
}
