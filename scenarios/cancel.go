package scenarios

import (
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios/internal/edits"
)

// CancelOrder takes an order out of the day. It refuses one that another follows: see CancelLegs.
func CancelOrder(id string) Edit {
	return orderEdit(id, "cancel "+id, func(s *Scenario, day *model.Day, _ model.Order) error {
		if at := slices.IndexFunc(day.Orders, func(o model.Order) bool { return o.After == id }); at >= 0 {
			later := day.Orders[at].ID
			return fmt.Errorf("%s follows %s. Cancel both, or edit %s to follow no order", later, id, later)
		}
		s.cancel(id)
		return nil
	})
}

// CancelLegs takes orders out of the day together. A leg that stays, and followed one of them, then follows no order.
func CancelLegs(ids ...string) Edit {
	return Edit{"cancel " + words.List(ids, 3), func(s *Scenario, day *model.Day) error {
		if _, err := ordersNamed(day, ids); err != nil {
			return err
		}
		gone := edits.SetOf(ids)
		for _, order := range day.Orders {
			if gone[order.ID] {
				s.cancel(order.ID)
			} else if gone[order.After] {
				freed := order
				freed.After, freed.AfterMin, freed.Live = "", 0, false
				s.edits.Changed[order.ID] = s.edits.Changed[order.ID].With(order, freed)
			}
		}
		return nil
	}}
}

func (s *Scenario) cancel(id string) {
	s.edits.Release(id)
	s.edits.Added = slices.DeleteFunc(s.edits.Added, func(o edits.Order) bool { return o.ID == id })
	if slices.ContainsFunc(s.loaded.Day.Orders, func(o model.Order) bool { return o.ID == id }) {
		s.edits.Cancelled = append(s.edits.Cancelled, id)
	} else {
		delete(s.edits.Changed, id)
	}
}
