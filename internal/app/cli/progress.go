package cli

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/charmbracelet/x/ansi"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/handout"
	"github.com/drayplan/drayplan/solve"
)

// progressLine is one line on standard error that is written over. It shows only on a terminal,
// and goroutines may share it.
type progressLine struct {
	out   io.Writer
	width int

	mu    sync.Mutex
	shown int
	// clock, where not nil, will next redraw a search's line.
	clock *time.Timer
}

func (a *app) progress() *progressLine {
	if os.Getenv("TERM") == "dumb" {
		return &progressLine{}
	}
	return &progressLine{out: a.stderr, width: terminalWidth(a.stderr)}
}

// show replaces the line.
func (p *progressLine) show(format string, values ...any) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.draw(fmt.Sprintf(format, values...))
}

// clear takes the line away. Call it before printing anything else.
func (p *progressLine) clear() { p.show("") }

// draw needs mu.
func (p *progressLine) draw(text string) {
	if p.width == 0 {
		return
	}
	if p.clock != nil {
		p.clock.Stop()
		p.clock = nil
	}
	text = ansi.Truncate(words.Plain(text), p.width-1, "")
	width := ansi.StringWidth(text)
	fmt.Fprint(p.out, "\r", text, strings.Repeat(" ", max(0, p.shown-width)), "\r")
	p.shown = width
}

// result shows a search's best plan so far; pass it to Solve.
func (p *progressLine) result(r solve.Result) {
	if p.width == 0 {
		return
	}
	figures := fmt.Sprintf("cost %s  %d served", words.Money(r.Schedule.Cost()), r.Schedule.Served)
	if proof, proved := handout.ProofOf(r); proved {
		figures += "  " + proof.Short()
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.tick(time.Now().Add(-r.Elapsed), figures)
}

// tick keeps the seconds running while no better plan comes. It needs mu.
func (p *progressLine) tick(began time.Time, figures string) {
	p.draw(fmt.Sprintf("  %5.1f s  %s  (Ctrl-C keeps this plan)", time.Since(began).Seconds(), figures))
	var clock *time.Timer
	clock = time.AfterFunc(200*time.Millisecond, func() {
		p.mu.Lock()
		defer p.mu.Unlock()
		if p.clock == clock {
			p.tick(began, figures)
		}
	})
	p.clock = clock
}
