package widget

import (
	"strconv"
	"strings"

	"github.com/drayplan/drayplan/ui/internal/kit/look"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
)

// Box is a border around some lines.
type Box struct {
	// Title and Caption, which may have styles, stand in the top and bottom edges.
	Title, Caption string
	// Focused draws the border in heavy lines, so that the focus shows without colour too.
	Focused bool
}

// Draw returns exactly height lines of exactly width columns.
func (b Box) Draw(theme *look.Theme, lines []string, width, height int) []string {
	style, parts := theme.Border, []string{"╭", "╮", "╰", "╯", "─", "│"}
	if b.Focused {
		style, parts = theme.Focus, []string{"┏", "┓", "┗", "┛", "━", "┃"}
	}
	edge := func(left, label, right string) string {
		if label != "" {
			label = " " + text.Cut(label, width-4) + " "
		}
		return style.Render(left) + label + style.Render(strings.Repeat(parts[4], max(0, width-2-text.Width(label)))+right)
	}
	box := append(make([]string, 0, height), edge(parts[0], b.Title, parts[1]))
	side := style.Render(parts[5])
	for y := range height - 2 {
		line := ""
		if y < len(lines) {
			line = lines[y]
		}
		box = append(box, side+text.Left(line, width-2)+side)
	}
	return append(box, edge(parts[2], b.Caption, parts[3]))
}

// Notice is a sentence in the middle of an otherwise empty pane.
func Notice(theme *look.Theme, sentence string, width, height int) []string {
	wrapped := text.Wrap(sentence, min(width-4, 60))
	lines := make([]string, max(0, (height-len(wrapped))/2))
	for _, line := range wrapped {
		lines = append(lines, text.Centre(theme.Muted.Render(line), width))
	}
	return lines
}

// More says how many rows of a list are out of view below, or else above.
func More(above, below int) string {
	switch {
	case below > 0:
		return " ↓" + strconv.Itoa(below)
	case above > 0:
		return " ↑" + strconv.Itoa(above)
	}
	return ""
}
