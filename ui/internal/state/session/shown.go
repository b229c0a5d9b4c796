package session

import (
	"slices"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
)

// Shown is the plan on screen, with what panes ask of it.
type Shown struct {
	// Result is the old plan after a change, until Fresh is true again.
	Result solve.Result
	Fresh  bool

	sites text.SiteNames
	// replayer is kept for its day, because making one takes a pass over the orders, which is too much for a frame.
	replayer    model.Replayer
	replayerDay *model.Day
}

// HasPlan reports whether a day is open. Until one is, Work is empty.
func (s *Shown) HasPlan() bool { return s.Result.Schedule != nil }

// Day is the day of the plan on screen.
func (s *Shown) Day() *model.Day { return s.Result.Schedule.Day }

// Visit is an order's times in the plan on screen, if the own fleet drives it.
func (s *Shown) Visit(order int) (visit model.Visit, driven bool) {
	if order == model.NoOrder || s.Result.Schedule.TruckOf[order] == model.NoTruck {
		return model.Visit{}, false
	}
	visits := s.Result.Schedule.Routes[s.Result.Schedule.TruckOf[order]].Visits
	return visits[slices.IndexFunc(visits, func(v model.Visit) bool { return v.Order == order })], true
}

// Begins is when the visit's first handling starts.
func (s *Shown) Begins(v model.Visit) model.Minutes {
	if s.Day().Orders[v.Order].IsMove() {
		return v.Pickup.Start
	}
	return v.Drop.Start
}

// Replayer gives the links and windows of the day on screen.
func (s *Shown) Replayer() model.Replayer {
	if s.replayerDay != s.Day() {
		s.replayer, s.replayerDay = model.NewReplayer(s.Day()), s.Day()
	}
	return s.replayer
}

// SiteName is a site's name in at most width columns, with the part that tells it from the others.
func (s *Shown) SiteName(site model.SiteRef, width int) string {
	return s.sites.Within(s.Day(), site, width)
}

// Legs says which orders of the day on screen follow which.
func (s *Shown) Legs() model.Legs { return s.Replayer().Legs() }

// Partners lists the leg that an order follows, and then those that follow it. The order may be model.NoOrder.
func (s *Shown) Partners(order int) []int {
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
func (s *Shown) NextLeg(order int) int {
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
