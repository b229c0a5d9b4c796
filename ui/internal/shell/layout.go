package shell

// The smallest window in which the workbench can be used.
const (
	leastWidth  = 44
	leastHeight = 12
)

// area is a rectangle of the screen. The zero area is not drawn.
type area struct{ x, y, width, height int }

func (a area) holds(x, y int) bool {
	return x >= a.x && x < a.x+a.width && y >= a.y && y < a.y+a.height
}

// layout is where the boxes lie, between the header above and the message and footer below.
type layout struct{ controls, cost, tab, detail area }

func (sh *Shell) layout() layout {
	width, height, p := sh.terminal.width, sh.terminal.height-3, sh.panes
	side, narrow := 23, width < 72
	if width >= 120 {
		side = 32
	}
	var l layout
	switch {
	case narrow && p.whatIf.Active:
		half := (width + 1) / 2
		return layout{controls: area{0, 1, half, height}, cost: area{half, 1, width - half, height}}
	case narrow || p.wide && !p.whatIf.Active:
		side = 0
	default:
		const leastCost = 6
		controls := min(p.whatIf.Height()+2, height-leastCost+max(0, 11-height))
		l.controls, l.cost = area{0, 1, side, controls}, area{0, 1 + controls, side, height - controls}
	}
	detail := 0
	switch {
	case p.selector() == nil || height < 14:
	case height >= 30:
		detail = 7
	default:
		detail = 6
	}
	l.tab, l.detail = area{side, 1, width - side, height - detail}, area{side, 1 + height - detail, width - side, detail}
	return l
}
