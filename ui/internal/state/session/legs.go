package session

import (
	"slices"

	"github.com/drayplan/drayplan/model"
)

// replaying is a day's replayer. Making one takes a pass over the orders, which is too much for a frame.
type replaying struct {
	day      *model.Day
	replayer model.Replayer
}

// Replayer gives the links and windows of the day on screen.
func (s *Session) Replayer() model.Replayer {
	if s.replaying.day != s.Day() {
		s.replaying = replaying{s.Day(), model.NewReplayer(s.Day())}
	}
	return s.replaying.replayer
}

// Legs says which orders of the day on screen follow which.
func (s *Session) Legs() model.Legs { return s.Replayer().Legs() }

// Partners lists the leg that an order follows, and then those that follow it. The order may be model.NoOrder.
func (s *Session) Partners(order int) []int {
	if order == model.NoOrder {
		return nil
	}
	legs := s.Legs()
	if earlier := legs.Earlier(order); earlier != model.NoOrder {
		return append([]int{earlier}, legs.Later(order)...)
	}
	return legs.Later(order)
}

// NextLeg is the order's first later leg, or else the next of its job, and after the last the first again.
// Going on from leg to leg so reaches them all.
func (s *Session) NextLeg(order int) int {
	legs := s.Legs()
	if later := legs.Later(order); len(later) > 0 {
		return later[0]
	}
	for earlier := legs.Earlier(order); earlier != model.NoOrder; order, earlier = earlier, legs.Earlier(earlier) {
		siblings := legs.Later(earlier)
		if next := slices.Index(siblings, order) + 1; next < len(siblings) {
			return siblings[next]
		}
	}
	return order
}
