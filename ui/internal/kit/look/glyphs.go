package look

import (
	"strings"
	"unicode"
)

// The glyphs that carry a meaning. Panes always draw Unicode; ToASCII translates the finished frame.
const (
	Loaded   = '█'
	Empty    = '─'
	Handling = '▒'
	Waiting  = '·'
	Swap     = '⇄'
	Pointer  = '▸'
	Pinned   = '◆'
	Promised = '✓'
	Fragile  = '!'
	Tight    = '~'
	Break    = 'z'
	Linked   = '&'
	Rush     = '≈'
	Clear    = '›'
	Midnight = '┊'
	Now      = '┃'
	Begun    = '»'
	Done     = '■'

	SelectedHandling = '▓'
	// OrderEnd closes an order. Where there is no room for its parts, it is a Block that closes with BlockEnd.
	OrderEnd = '▌'
	Block    = '▄'
	BlockEnd = '▖'
)

// Markers tell the lines of a chart apart without colour.
const Markers = "●■▲◇✕○"

// Levels are the bars of a sparkline, lowest first.
const Levels = "▁▂▃▄▅▆▇█"

// standIns pairs each glyph with an ASCII character of the same width.
const standIns = "█#─-▒=▓%░:·.⇄x▸>◂<◆*●o■#▲^▼v◇+✕x○O□Q△A▽V◐@▁_▂_▃.▄=▌]▖]▅-▆=▇=│|┃|┊:━=┄-‹<›>»>←<→>↑^↓v…~−-–-—-×x≈~≤<≥>±~✓+•*‘'’'“\"”\"Δd"

// ToASCII replaces the workbench's glyphs, column for column. Letters in users' names are kept.
func ToASCII(frame string) string {
	return strings.Map(func(r rune) rune {
		if r <= unicode.MaxASCII {
			return r
		}
		if at := strings.IndexRune(standIns, r); at >= 0 {
			return rune(standIns[at+len(string(r))])
		}
		switch {
		case r >= '─' && r <= '╿':
			return '+'
		case r == '⠀':
			return ' '
		case r > '⠀' && r <= '⣿':
			return '.'
		case r >= '▀' && r <= '◿':
			return '#'
		}
		return r
	}, frame)
}
