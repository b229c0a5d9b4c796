package session

import (
	"fmt"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/kit/dialog"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
)

// ToTellKey lists what carriers must still be told.
const ToTellKey = "V"

// Promises stands between the user and any step that would end or change a promise to a carrier.
type Promises struct {
	// ToTell is what carriers must still be told.
	ToTell []scenarios.Call
	// NewlyOutsourced are the orders that no truck has now, and that no carrier has heard of.
	NewlyOutsourced []string
	// agreed is set while a step is made that the user has been asked about.
	agreed bool
}

// Step is a change that is about to be made.
type Step struct {
	// Label says what changes, as a phrase in lower case.
	Label string
	Next  scenarios.Scenario
	// Schedule is Next's plan, where that is known already.
	Schedule *model.Schedule
}

// Ask makes a step at once if carriers need not hear of it, and otherwise once the user has agreed.
// Every change of scenario passes through here.
func (p *Promises) Ask(s *Session, step Step, take func(next scenarios.Scenario)) {
	next := step.Next.Following(s.Scenario)
	var calls []scenarios.Call
	if !p.agreed {
		calls = addedCalls(s, next, step.Schedule)
	}
	revision := s.Revision
	goAhead := func(next scenarios.Scenario) {
		if revision != s.Revision {
			s.Say("The day has changed meanwhile, so that was not done.")
			return
		}
		p.agreed = true
		defer func() { p.agreed = false }()
		take(next)
	}
	if len(calls) == 0 {
		goAhead(next)
		return
	}
	s.Message = Message{}
	menu := &dialog.Menu{Title: "This changes what carriers were promised", Note: question(step.Label, calls), Items: []dialog.Item{
		{Key: "y", Label: "Do it, and put that on the list of what to tell them", Do: func() {
			goAhead(next)
			if revision != s.Revision {
				s.Say("%s %s lists what to tell carriers.", s.Message.Text, ToTellKey)
			}
		}},
		{Key: "t", Label: "Do it; they have been told, or never had the orders", Do: func() { goAhead(next.Told(calls...)) }},
		{Key: "n", Label: "Leave things as they are", Do: func() {}},
	}}
	// Enter declines, so that pressing it once too often breaks no promise.
	menu.Cursor.At = len(menu.Items) - 1
	s.Show(menu)
}

// addedCalls are those that next would add to the ones that are open now.
func addedCalls(s *Session, next scenarios.Scenario, schedule *model.Schedule) []scenarios.Call {
	calls := next.ToTell(schedule)
	if len(calls) == 0 {
		return nil
	}
	var shown *model.Schedule
	if schedule != nil {
		shown = s.Result.Schedule
	}
	open := map[string]bool{}
	for _, call := range s.Scenario.ToTell(shown) {
		open[call.String()] = true
	}
	return slices.DeleteFunc(calls, func(call scenarios.Call) bool { return open[call.String()] })
}

func question(label string, calls []scenarios.Call) string {
	const mostShown = 5
	lines := []string{text.Sentence(words.Plain(label))}
	for _, call := range calls[:min(len(calls), mostShown)] {
		lines = append(lines, call.String()+".")
	}
	if more := len(calls) - mostShown; more > 0 {
		lines = append(lines, "And "+words.Count(more, "more order")+".")
	}
	return strings.Join(lines, "\n")
}

// timesForCarriers replays a scenario's plan where that decides when a promised leg is ready, and is otherwise nil.
func timesForCarriers(s *Session, next scenarios.Scenario) *model.Schedule {
	waits := func(o model.Order) bool { return o.Pin.Promised && o.After != "" && !o.Live }
	if next.Plan == nil || !slices.ContainsFunc(s.Day().Orders, waits) {
		return nil
	}
	result, err := next.Replay(*next.Plan)
	if err != nil || len(result.Schedule.Faults) > 0 {
		return nil
	}
	return result.Schedule
}

// update brings both lists up to date with the scenario, and with its plan if that is on screen.
func (p *Promises) update(s *Session) {
	var schedule *model.Schedule
	p.NewlyOutsourced = nil
	if s.Fresh {
		schedule = s.Result.Schedule
		p.NewlyOutsourced = s.Scenario.NewlyOutsourced(schedule)
	}
	p.ToTell = s.Scenario.ToTell(schedule)
}

// TickOff marks calls as made, and any others since the scenario was as earlier as not made. It is no step to undo,
// since a carrier cannot be made to forget.
func (p *Promises) TickOff(s *Session, earlier scenarios.Scenario, calls []scenarios.Call) {
	s.Scenario = s.Scenario.Untold(earlier).Told(calls...)
	p.update(s)
	s.Disk.noteChange()
}

// Reminder is a sentence on what is still to tell, or empty.
func (p *Promises) Reminder() string {
	if len(p.ToTell) == 0 {
		return ""
	}
	return fmt.Sprintf("%s to tell carriers: press %s.", words.Count(len(p.ToTell), "thing"), ToTellKey)
}
