// Package detail is the box that describes the selected order or truck.
package detail

import (
	"context"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/kit/widget"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

// Box follows the session's selection.
type Box struct {
	session *session.Session
	// asked is the order whose reason was last asked for, and the plan that it was asked of.
	asked    string
	schedule *model.Schedule
	// reason stays up while a newer plan's is being found, so that it does not flicker.
	reason  string
	changes changes
}

// New returns the box.
func New(s *session.Session) *Box { return &Box{session: s} }

// Sync finds out why the selected order is outsourced.
func (b *Box) Sync() {
	s := b.session
	scenario, schedule, order := s.Scenario, s.Result.Schedule, s.Selection.Order()
	if order == model.NoOrder || schedule.TruckOf[order] != model.NoTruck {
		b.asked = ""
		return
	}
	id := schedule.Day.Orders[order].ID
	if id != b.asked {
		b.reason = ""
	} else if schedule == b.schedule {
		return
	}
	b.asked, b.schedule = id, schedule
	s.Start("reason", func(ctx context.Context, post func(func())) error {
		reason := scenario.Reason(ctx, schedule, order)
		post(func() { b.reason = reason.Detail })
		return nil
	})
}

// View draws the box's border and inside. At the controls, a lesson's steps come before the selection.
func (b *Box) View(width, height int, atControls bool) (widget.Box, []string) {
	s, theme := b.session, b.session.Theme
	var title string
	var paragraphs []string
	opener := "enter"
	switch {
	case s.Lesson != nil && atControls:
		title, paragraphs, opener = "What to try", text.Bullets(s.Lesson.Try[1:], width-2), "!"
	case s.Selection.Order() != model.NoOrder:
		title, paragraphs = Order(s, s.Selection.Order(), b.reason, width-2)
	case s.Selection.Truck() != model.NoTruck:
		title, paragraphs = Truck(s, s.Selection.Truck())
	case s.Baseline != nil && s.Baseline.Schedule != s.Result.Schedule && s.Fresh:
		title, paragraphs, opener = "Against the baseline", b.changes.since(s.Baseline, s.Result.Schedule), "c"
	default:
		title, paragraphs = "Where to start", welcome(s)
	}
	box := widget.Box{Title: theme.Strong.Render(title)}
	more := theme.Key.Render(opener) + theme.Muted.Render(" shows all")
	var lines []string
	for _, paragraph := range paragraphs {
		if len(lines) == height {
			box.Caption = more
			break
		}
		for _, line := range text.Wrap(paragraph, width-2) {
			lines = append(lines, " "+line)
		}
	}
	if len(lines) > height {
		lines[height-1] = text.Cut(lines[height-1]+lines[height]+"…", width-1)
		box.Caption = more
	}
	return box, lines
}

// Reason is the last sentence found for the selected order.
func (b *Box) Reason() string { return b.reason }
