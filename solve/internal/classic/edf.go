package classic

import (
	"cmp"
	"slices"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/flat"
)

// earliestDeadlineFirst takes the orders by deadline, and gives each to the truck that can begin it
// soonest without holding up an order that came before (Lee II-A).
func earliestDeadlineFirst(s *search) {
	deadlines, replayer := make([]model.Minutes, len(s.Nodes)), model.NewReplayer(s.Day)
	for i := range deadlines {
		deadlines[i] = replayer.Outline(&s.Day.Orders[i], 0).Latest
	}
	orders := s.unplanned()
	slices.SortStableFunc(orders, func(a, b int32) int { return cmp.Compare(deadlines[a], deadlines[b]) })

	begin := func(r *flat.Route, at int, node int32) flat.Ticks {
		n := &s.Nodes[node]
		start := max(n.Earliest, r.Stops[at].Ready+s.Link(r.Stops[at].Out, n.In).Time)
		if next := &r.Stops[at+1]; at < r.Len() && n.Leave(start)+s.Link(n.Out, next.In).Time > next.Ready-s.Nodes[next.Node].Duration {
			return flat.Never
		}
		return start
	}
	for _, order := range s.pinsFirst(orders) {
		if s.expired {
			break
		}
		if best, found := s.bestPlace(s.trucks, order, begin); found && best.cost < flat.Never {
			s.replace(best.truck, best.at, best.at, order)
		}
	}
}
