package whatif

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/kit/dialog"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

// number is a control that holds a figure.
type number struct {
	session         *session.Session
	name, unit, why string
	// zero, where not empty, is the word for that value.
	zero      string
	low, high float64
	whole     bool
	// next is the value one step up or down.
	next func(value float64, direction int) float64
	get  func() float64
	set  func(s scenarios.Scenario, value float64) (scenarios.Scenario, error)
}

// every steps to the next multiple of size.
func every(size float64) func(float64, int) float64 {
	return func(value float64, direction int) float64 {
		d := float64(direction)
		return d * (math.Floor(d*value/size+1e-9) + 1) * size
	}
}

// among steps through rungs, which rise.
func among(rungs ...float64) func(float64, int) float64 {
	return func(value float64, direction int) float64 {
		at, exact := slices.BinarySearch(rungs, value)
		if direction < 0 || exact {
			at += direction
		}
		if at < 0 || at >= len(rungs) {
			return value
		}
		return rungs[at]
	}
}

func (n number) label() string { return n.name }
func (n number) value() string { return n.write(n.get()) }
func (n number) about() string { return n.why }

func (n number) write(value float64) string {
	if value == 0 && n.zero != "" {
		return n.zero
	}
	return words.Figure(value) + n.unit
}

func (n number) step(direction int) {
	next := max(n.low, min(n.next(n.get(), direction), n.high))
	if (next-n.get())*float64(direction) <= 0 {
		n.session.Say("%s goes no further than %s by steps.", n.name, n.value())
		return
	}
	n.session.Fail(n.change(next))
}

func (n number) change(value float64) error {
	next, err := n.set(n.session.Scenario, value)
	if err == nil {
		n.session.History.Change(fmt.Sprintf("%s %s → %s", strings.ToLower(n.name), n.value(), n.write(value)), next)
	}
	return err
}

func (n number) editor() dialog.Dialog {
	return dialog.Prompt(n.name, n.why, text.Typed(n.get()), func(typed string) error {
		if n.zero != "" && strings.EqualFold(typed, n.zero) {
			return n.change(0)
		}
		amount, err := input.ParseAmount(strings.TrimSpace(strings.TrimSuffix(typed, strings.TrimSpace(n.unit))))
		value := float64(amount)
		if err != nil || value < n.low || value > n.high || n.whole && value != math.Trunc(value) {
			kind := "a number"
			if n.whole {
				kind = "a whole number"
			}
			return fmt.Errorf("give %s from %s to %s", kind, words.Figure(n.low)+n.unit, n.write(n.high))
		}
		return n.change(value)
	})
}

// option is one value of a choice.
type option struct{ name, about string }

// choice is a control that holds one of several names.
type choice struct {
	session *session.Session
	name    string
	options func() []option
	get     func() string
	set     func(s *scenarios.Scenario, name string)
}

func (c choice) label() string { return c.name }
func (c choice) value() string { return words.Plain(c.get()) }

func (c choice) place() int {
	return slices.IndexFunc(c.options(), func(o option) bool { return o.name == c.get() })
}

func (c choice) about() string {
	if at := c.place(); at >= 0 {
		return c.value() + ": " + words.Plain(c.options()[at].about)
	}
	return ""
}

func (c choice) step(direction int) {
	if options := c.options(); len(options) > 0 {
		c.change(options[(max(0, c.place())+direction+len(options))%len(options)])
	}
}

func (c choice) change(to option) {
	next := c.session.Scenario
	c.set(&next, to.name)
	c.session.History.Change(fmt.Sprintf("%s %s → %s", strings.ToLower(c.name), c.get(), to.name), next)
	// The line that explains the new choice says more than its name would.
	c.session.Message = session.Message{}
}

func (c choice) editor() dialog.Dialog {
	menu := &dialog.Menu{Title: c.name}
	menu.Cursor.At = max(0, c.place())
	longest := 0
	for _, o := range c.options() {
		longest = max(longest, text.Width(o.name))
	}
	for _, o := range c.options() {
		label := text.Left(words.Plain(o.name), longest+2) + c.session.Theme.Muted.Render(words.Plain(o.about))
		menu.Items = append(menu.Items, dialog.Item{Label: label, About: words.Plain(o.about), Do: func() { c.change(o) }})
	}
	return menu
}
