// Package text measures, cuts and pads text by the columns that it takes on a terminal,
// and writes figures the same way in every pane.
package text

import (
	"strings"

	"github.com/charmbracelet/x/ansi"
)

// Width is the number of columns that s takes. Styles take none, wide characters two.
func Width(s string) int { return ansi.StringWidth(s) }

// Cut shortens s to at most width columns, ending it with an ellipsis.
func Cut(s string, width int) string {
	if width <= 0 {
		return ""
	}
	return ansi.Truncate(s, width, "…")
}

// Left cuts or pads s to exactly width columns.
func Left(s string, width int) string {
	s, gap := fit(s, width)
	return s + gap
}

// Right is Left, with the padding in front.
func Right(s string, width int) string {
	s, gap := fit(s, width)
	return gap + s
}

// Centre is Left, with the padding on both sides.
func Centre(s string, width int) string {
	s, gap := fit(s, width)
	return gap[:len(gap)/2] + s + gap[len(gap)/2:]
}

// Ends puts left and right at the two ends of width columns. Left gives way.
func Ends(left, right string, width int) string {
	room := width - Width(right) - 1
	if room < 1 {
		return Right(right, width)
	}
	return Left(left, room) + " " + right
}

// Wrap breaks s into lines of at most width columns, between words where it can.
func Wrap(s string, width int) []string {
	return strings.Split(ansi.Wrap(s, max(1, width), ""), "\n")
}

// FirstFit returns the first of the wordings that fits in width columns, or else the last, cut.
func FirstFit(width int, wordings ...string) string {
	for _, wording := range wordings {
		if Width(wording) <= width {
			return wording
		}
	}
	return Cut(wordings[len(wordings)-1], width)
}

// Spaces is n blank columns, or none where n is negative.
func Spaces(n int) string { return strings.Repeat(" ", max(0, n)) }

func fit(s string, width int) (cut, gap string) {
	has := Width(s)
	if has > width {
		s = Cut(s, width)
		has = Width(s)
	}
	return s, Spaces(width - has)
}

// Around is what stays of a line without styles on both sides of a box that covers width columns
// from x on. A wide character that the box would cut in two becomes a space.
func Around(line string, x, width int) (left, right string) {
	rest := Width(line) - x - width
	if right = ansi.TruncateLeft(line, x+width, ""); Width(right) > rest {
		right = ansi.TruncateLeft(line, x+width+1, "")
	}
	return Left(ansi.Truncate(line, x, ""), x), Spaces(rest-Width(right)) + right
}

// Tail is Cut for a path, whose end says the most.
func Tail(s string, width int) string {
	if over := Width(s) - width; over > 0 {
		return ansi.TruncateLeft(s, over+2, "…")
	}
	return s
}
