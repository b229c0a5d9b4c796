package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"

	"github.com/charmbracelet/x/ansi"

	"github.com/drayplan/drayplan/internal/words"
	"github.com/drayplan/drayplan/solve"
)

// progressLine is one line on standard error that is written over. It shows only on a terminal,
// and goroutines may share it.
type progressLine struct {
	out   io.Writer
	width int

	mu    sync.Mutex
	shown int
}

func (a *app) progress() *progressLine {
	if os.Getenv("TERM") == "dumb" {
		return &progressLine{}
	}
	return &progressLine{out: a.stderr, width: terminalWidth(a.stderr)}
}

// show replaces the line.
func (p *progressLine) show(format string, values ...any) {
	if p.width == 0 {
		return
	}
	text := ansi.Truncate(words.Plain(fmt.Sprintf(format, values...)), p.width-1, "")
	p.mu.Lock()
	defer p.mu.Unlock()
	width := ansi.StringWidth(text)
	fmt.Fprint(p.out, "\r", text, strings.Repeat(" ", max(0, p.shown-width)), "\r")
	p.shown = width
}

// clear takes the line away. Call it before printing anything else.
func (p *progressLine) clear() { p.show("") }

// result shows a search's best plan so far; pass it to Solve.
func (p *progressLine) result(r solve.Result) {
	line := fmt.Sprintf("  %5.1f s  cost %s  %d served", r.Elapsed.Seconds(), words.Money(r.Schedule.Cost()), r.Schedule.Served)
	if gap, proved := r.Gap(); proved {
		line += "  within " + words.Gap(gap)
	}
	p.show("%s  (Ctrl-C keeps this plan)", line)
}
