// Package look names the workbench's colours by role, and its glyphs by meaning.
package look

import (
	"strings"

	"charm.land/lipgloss/v2"
	"github.com/charmbracelet/x/ansi"
)

// Style is an escape sequence worked out once: a frame paints thousands of short runs, which is
// too many for lipgloss.Style.Render. The zero Style is the terminal's own text.
type Style string

// Render paints text that has no styles of its own.
func (s Style) Render(text string) string {
	if s == "" || text == "" {
		return text
	}
	return string(s) + text + ansi.ResetStyle
}

// Terminal is what is known about the user's screen.
type Terminal struct {
	Light bool
	// FewColours says that there are 16 colours or none, so no tint is fit for a background.
	FewColours bool
	ASCII      bool
}

// Theme holds a style for each role. Colour never carries a meaning alone.
type Theme struct {
	Terminal
	Strong, Muted, Accent, Key, Border, Focus Style
	Good, Bad, Warning                        Style
	// Cursor marks one cell or word; for a whole row use Highlight.
	Cursor Style
	// Selected is the selected order in a chart, and Partner a leg that is linked to it.
	Selected, Partner Style
	// Loaded alternates between neighbouring orders.
	Loaded                                [2]Style
	Empty, Handling, Waiting, Swap, Break Style
	// Series are for the lines of a chart; pair each with its entry in Markers.
	Series [6]Style
	row    Style
}

// New returns the theme that suits a terminal.
func New(terminal Terminal) *Theme {
	pick := lipgloss.LightDark(!terminal.Light)
	ink := func(light, dark string) Style {
		return Style(ansi.Style{}.ForegroundColor(pick(lipgloss.Color(light), lipgloss.Color(dark))).String())
	}
	bold, reverse := Style(ansi.Style{}.Bold().String()), Style(ansi.Style{}.Reverse(true).String())
	blue, teal, green := ink("25", "75"), ink("30", "80"), ink("28", "114")
	amber, red, violet := ink("130", "179"), ink("160", "203"), ink("91", "176")
	grey, faint := ink("241", "246"), ink("247", "241")
	t := &Theme{
		Terminal: terminal,
		Strong:   bold, Muted: grey, Accent: blue, Key: bold + blue, Border: faint, Focus: blue,
		Good: green, Bad: red, Warning: amber, Cursor: reverse, Selected: bold + ink("162", "228"),
		Loaded: [2]Style{blue, teal}, Empty: amber, Handling: grey, Waiting: grey, Swap: violet,
		Break: bold + green, Partner: ink("127", "218"),
		Series: [6]Style{blue, amber, green, violet, red, teal},
		row:    Style(ansi.Style{}.BackgroundColor(pick(lipgloss.Color("254"), lipgloss.Color("237"))).String()),
	}
	if terminal.FewColours {
		t.row = reverse
	}
	return t
}

// Highlight marks a row, which may have styles of its own, as the selected one.
func (t *Theme) Highlight(row string) string {
	if t.FewColours {
		return t.row.Render(ansi.Strip(row))
	}
	return t.row.Render(strings.ReplaceAll(row, ansi.ResetStyle, ansi.ResetStyle+string(t.row)))
}

// Change is the style for a difference in cost: less is good.
func (t *Theme) Change(difference float64) Style {
	switch {
	case difference < -0.005:
		return t.Good
	case difference > 0.005:
		return t.Bad
	}
	return t.Muted
}
