package shell

import (
	"fmt"
	"strings"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/ui/internal/kit/dialog"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/kit/widget"
	"github.com/drayplan/drayplan/ui/internal/panes/figures"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

// View implements tea.Model.
func (sh *Shell) View() tea.View {
	if sh.gone {
		return tea.NewView(sh.farewell())
	}
	frame := strings.Join(sh.frame(), "\n")
	if sh.session.Theme.ASCII {
		frame = look.ToASCII(frame)
	}
	view := tea.NewView(frame)
	view.AltScreen, view.ReportFocus = true, true
	if sh.session.Preferences.Mouse {
		view.MouseMode = tea.MouseModeCellMotion
	}
	return view
}

func (sh *Shell) farewell() string {
	var said strings.Builder
	for _, line := range text.Paragraphs(session.Farewell(sh.session), sh.terminal.width) {
		said.WriteString(line + "\n")
	}
	return said.String()
}

func (sh *Shell) tooSmall() bool {
	return sh.terminal.width < leastWidth || sh.terminal.height < leastHeight
}

func (sh *Shell) frame() []string {
	width, height := sh.terminal.width, sh.terminal.height
	if sh.tooSmall() {
		lines := text.Wrap(fmt.Sprintf("drayplan needs %d×%d; this window is %d×%d. Enlarge it, or press q to quit.",
			leastWidth, leastHeight, width, height), width)
		return lines[:min(len(lines), height)]
	}
	lines := make([]string, height)
	lines[0] = figures.Header(sh.session, width)
	if sh.panes == nil {
		copy(lines[1:], widget.Notice(sh.session.Theme, sh.files.Waiting(), width, height-3))
	} else {
		sh.drawPanes(lines)
	}
	if open := sh.session.Dialog(); open != nil {
		sh.drawDialog(lines, open)
	}
	// A long message grows upwards, over the boxes, so that nothing moves.
	message := sh.message(width)
	copy(lines[height-1-len(message):], message)
	lines[height-1] = footer(sh.session.Theme, sh.hinted(), width)
	return lines
}

// drawPanes adds the boxes to lines, from left to right.
func (sh *Shell) drawPanes(lines []string) {
	s, p, l := sh.session, sh.panes, sh.layout()
	draw := func(a area, content func(width, height int) (widget.Box, []string)) {
		if a.height < 3 {
			return
		}
		box, inside := content(a.width-2, a.height-2)
		for y, line := range box.Draw(s.Theme, inside, a.width, a.height) {
			lines[a.y+y] += line
		}
	}
	draw(l.controls, func(width, height int) (widget.Box, []string) {
		controls := p.whatIf.View(width, height)
		return widget.Box{Title: s.Theme.Strong.Render(whatIfTitle), Caption: p.whatIf.Hidden(), Focused: p.whatIf.Active}, controls
	})
	draw(l.cost, func(width, height int) (widget.Box, []string) {
		box := widget.Box{Title: figures.CostTitle(s, width, height), Caption: s.Theme.Key.Render("c") + s.Theme.Muted.Render(" in full")}
		return box, figures.Cost(s, width, height)
	})
	draw(l.tab, func(width, height int) (widget.Box, []string) {
		box := widget.Box{Title: p.title(s.Theme, width-2), Focused: !p.whatIf.Active}
		// The caption explains what the view has drawn.
		inside := p.tabs[p.shown].pane.View(width, height)
		if selector := p.selector(); selector != nil {
			box.Caption = selector.Caption(width - 2)
		}
		return box, inside
	})
	draw(l.detail, func(width, height int) (widget.Box, []string) {
		return p.detail.View(width, height, p.whatIf.Active)
	})
}

// drawDialog dims what is behind the dialog, apart from the header, where the search goes on.
func (sh *Shell) drawDialog(lines []string, open dialog.Dialog) {
	theme, room := sh.session.Theme, sh.terminal.height-3
	width := sh.terminal.width
	if width >= 100 {
		width = max(80, min(100, width*2/3))
	}
	inside := open.View(theme, width-2, room-2)
	height := min(len(inside)+2, room)
	at := area{(sh.terminal.width - width) / 2, 1 + (room-height)/3, width, height}
	sh.dialogAt = at
	box := widget.Box{Title: theme.Strong.Render(words.Plain(open.Heading())), Focused: true}.Draw(theme, inside, width, height)
	for y := 1; y <= room; y++ {
		behind := ansi.Strip(lines[y])
		if !at.holds(at.x, y) {
			lines[y] = theme.Border.Render(behind)
			continue
		}
		left, right := text.Around(behind, at.x, width)
		lines[y] = theme.Border.Render(left) + box[y-at.y] + theme.Border.Render(right)
	}
}

// message is the last thing said, or else whatever the user most needs to know.
func (sh *Shell) message(width int) []string {
	s := sh.session
	said, style := s.Message.Text, look.Style("")
	switch notice := sh.files.Notice(width - 2); {
	case s.Message.Bad:
		style = s.Theme.Bad
	case said != "" || sh.mode() == inDialog:
	case notice != "":
		said, style = notice, s.Theme.Warning
	case sh.panes != nil && sh.panes.whatIf.Active:
		said, style = text.Cut(sh.panes.whatIf.About(), width-2), s.Theme.Muted
	}
	const mostLines = 4
	lines := text.Wrap(said, width-2)
	if len(lines) > mostLines {
		lines = append(lines[:mostLines-1], text.Cut(strings.Join(lines[mostLines-1:], " "), width-2))
	}
	for i := range lines {
		lines[i] = " " + style.Render(lines[i])
	}
	return lines
}
