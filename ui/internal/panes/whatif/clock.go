package whatif

import (
	"math"
	"slices"
	"strings"
	"time"

	"github.com/drayplan/drayplan/internal/exchange/input"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/kit/dialog"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

// timeOfDay is the control for the time up to which the plan has been driven.
type timeOfDay struct{ session *session.Session }

func (c timeOfDay) label() string { return "Now" }

func (c timeOfDay) about() string {
	return "The time of day. What has begun by then stays, and nothing new starts before."
}

func (c timeOfDay) value() string {
	if now, set := c.session.Scenario.Now(); set {
		return now.Clock()
	}
	return "off"
}

// step goes by quarters of an hour. Before the first truck leaves, the time is off.
func (c timeOfDay) step(direction int) {
	const quarter = 15
	s, first := c.session, model.Never
	for _, route := range s.Result.Schedule.Routes {
		if len(route.Visits) > 0 {
			first = min(first, route.Depart)
		}
	}
	if !first.Finite() {
		first = 0
	}
	now, set := s.Scenario.Now()
	if !set {
		now = first
	}
	next := quarter * model.Minutes(math.Floor(float64(now)/quarter)+1)
	if direction < 0 {
		next = quarter * model.Minutes(math.Ceil(float64(now)/quarter)-1)
	}
	switch {
	case direction > 0 || next > first:
		s.Fail(changeTime(s, scenarios.SetTime(next)))
	case set:
		s.Fail(changeTime(s, scenarios.ClearTime()))
	default:
		s.Say("The time is not set.")
	}
}

func (c timeOfDay) editor() dialog.Dialog { return AskTime(c.session, nil) }

// AskTime asks for the time of day, and offers the wall clock's. Once one is set it calls then, which may be nil.
func AskTime(s *session.Session, then func()) dialog.Dialog {
	wall := wallClock(time.Now(), s.Day().Date)
	note := "What the plan has begun by then stays as it is, and nothing new starts before. Type a time; now for this machine's clock, " +
		wall.Clock() + "; or off to plan the whole day again."
	return dialog.Prompt("The time of day", note, wall.Clock(), func(typed string) (err error) {
		now := wall
		switch typed = strings.ToLower(typed); {
		case slices.Contains([]string{"", "off", "none", "clear"}, typed):
			if _, set := s.Scenario.Now(); !set {
				return nil
			}
			return changeTime(s, scenarios.ClearTime())
		case typed != "now":
			if now, err = input.ParseClock(typed); err != nil {
				return err
			}
		}
		if err = changeTime(s, scenarios.SetTime(now)); err == nil && then != nil {
			then()
		}
		return err
	})
}

// wallClock is a moment as a time of the plan. On the day after the plan's date it runs on past 24:00.
func wallClock(moment, date time.Time) model.Minutes {
	minutes := model.Minutes(60*moment.Hour() + moment.Minute())
	if moment.AddDate(0, 0, -1).Format(time.DateOnly) == date.Format(time.DateOnly) {
		return minutes + 24*60
	}
	return minutes
}

// changeTime leaves the plan on screen as it is, since that is the one that is being driven.
func changeTime(s *session.Session, edit scenarios.Edit) error {
	s.Search.Hold()
	next, err := s.Scenario.Apply(edit)
	switch {
	case err != nil:
	case s.Fresh:
		s.History.Restate(edit.String(), next)
	default:
		s.History.Change(edit.String(), next)
	}
	return err
}
