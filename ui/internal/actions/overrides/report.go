package overrides

import (
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/kit/dialog"
	"github.com/drayplan/drayplan/ui/internal/panes/whatif"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

// report takes a driver's news of an order or a truck, either of which may be empty. It asks for the time first.
func report(s *session.Session, order, truck string) {
	now, set := s.Scenario.Now()
	if !set {
		s.Show(whatif.AskTime(s, func() { report(s, order, truck) }))
		return
	}
	m := &dialog.Menu{Title: "Report at " + now.Clock(), Note: "If it is later than that, press esc and then @ to set the time."}
	if order != "" {
		done := dialog.Item{Key: "d", Label: words.Plain(order) + " is done", About: "It has been dropped, and no plan moves it any more."}
		done.Do = func() { s.Search.Hold(); keep(s, scenarios.MarkDone(order)) }
		if s.Day().StageOf(order) == model.Done {
			done.Disabled = "It is done already."
		}
		m.Items = append(m.Items, done)
	}
	name := words.Plain(truck)
	if truck != "" {
		out := ""
		if s.Day().ProgressOf(truck).Off == model.BrokenDown {
			out = "It has broken down; C lifts that."
		}
		m.Items = append(m.Items,
			dialog.Item{Key: "l", Label: name + " is late", Disabled: out, Do: func() { askHowLate(s, truck) },
				About: "What it has begun is finished later, and the rest is planned again."},
			dialog.Item{Key: "b", Label: name + " has broken down", Disabled: out, Do: apply(s, scenarios.MarkBrokenDown(truck)),
				About: "What it has begun to handle stays on it, and the rest goes to others."})
	}
	s.Show(m)
}

func askHowLate(s *session.Session, truck string) {
	const note = "By how long is it held up, beyond the times on screen? Such as 45 min or 1h30."
	s.Show(dialog.Prompt(words.Plain(truck)+" is late", note, "30 min", func(typed string) error {
		by, err := input.ParseDuration(typed)
		if err != nil {
			return err
		}
		return s.History.Apply(scenarios.MarkLate(truck, by))
	}))
}

// begunWhy says why an order can no longer be moved, and is empty where it can.
func begunWhy(s *session.Session, order string) string {
	if stage := words.Stage(s.Day(), order); stage != "" {
		return words.Plain(stage) + ", and stays there."
	}
	return ""
}
