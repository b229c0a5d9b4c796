package overrides

import (
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/kit/dialog"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

// cancelOrder asks first where the order is one leg of a job, whose others are seldom wanted without it.
func cancelOrder(s *session.Session, id string) {
	order := placeOf(s, id)
	if len(s.Partners(order)) == 0 {
		s.Fail(s.History.Apply(scenarios.CancelOrder(id)))
		return
	}
	job := words.IDs(s.Day(), wholeJob(s.Legs(), order))
	all := "Cancel both legs"
	if len(job) > 2 {
		all = "Cancel all " + words.Count(len(job), "leg")
	}
	rest := "The rest of the job is still planned."
	if later := s.Legs().Later(order); len(later) > 0 {
		rest = words.List(words.IDs(s.Day(), later), 3) + " will follow no order, and is still planned."
	}
	s.Show(&dialog.Menu{
		Title: "Cancel " + words.Plain(id), Note: words.Plain(words.List(job, 6)) + " are legs of one job.",
		Items: []dialog.Item{
			{Key: "a", Label: all, About: "The whole job leaves the day.", Do: apply(s, scenarios.CancelLegs(job...))},
			{Key: "o", Label: "Cancel only " + words.Plain(id), About: words.Plain(rest), Do: apply(s, scenarios.CancelLegs(id))},
		},
	})
}

// wholeJob lists all the legs that are linked to an order, the earliest first.
func wholeJob(legs model.Legs, order int) []int {
	for legs.Earlier(order) != model.NoOrder {
		order = legs.Earlier(order)
	}
	job := []int{order}
	for k := 0; k < len(job); k++ {
		job = append(job, legs.Later(job[k])...)
	}
	return job
}
