package classic

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/flat"
	"github.com/drayplan/drayplan/solve/internal/job"
)

// search is the plan that a method works on. Its routes are always feasible.
type search struct {
	*flat.Problem
	limits
	Parameters
	random *rand.Rand
	// ranking is the objective by which scores are made.
	ranking model.Objective
	// trucks is the sequence in which to bring trucks in: those with pinned orders, then as listed.
	trucks []int

	routes []*flat.Route
	// orders and scores repeat each route's nodes and score.
	orders [][]int32
	scores []score
	money  *flat.Weights
	// trial is the route of the last splice that was built in full.
	trial      flat.Route
	trialNodes []int32

	report func([][]int)
	// best is the plan last published, or nil. It is pending until it has been reported.
	best      [][]int32
	bestScore score
	pending   bool
	// nextReport is the work done at which another report is due.
	nextReport int
}

func newSearch(ctx context.Context, turn *turns.Turn, problem *flat.Problem, j job.Job, p Parameters) *search {
	count := len(j.Day.Trucks)
	s := &search{
		Problem: problem, limits: newLimits(ctx, turn, j.Deadline, j.Iterations), Parameters: p,
		random: rand.New(rand.NewPCG(j.Seed, 0x636c6173)), ranking: cmp.Or(j.Objective, model.LowestCost),
		orders: make([][]int32, count), scores: make([]score, count), report: j.Report, money: problem.Money(),
	}
	pinned := map[int]bool{}
	for _, node := range s.Nodes {
		pinned[int(node.Truck)] = true
	}
	var others []int
	for truck := range count {
		s.routes = append(s.routes, s.NewRoute(truck, nil))
		if pinned[truck] {
			s.trucks = append(s.trucks, truck)
		} else {
			others = append(others, truck)
		}
	}
	s.trucks = append(s.trucks, others...)
	return s
}

// set gives a truck its orders. The slice is never written to again, so snapshots can share it.
func (s *search) set(truck int, orders []int32) {
	s.orders[truck] = orders
	s.Fill(s.routes[truck], orders)
	s.scores[truck] = s.scoreOf(s.routes[truck], orders)
	s.spend(len(orders))
}

// replace puts nodes in place of a truck's orders from first up to, but not including, end.
func (s *search) replace(truck, first, end int, nodes ...int32) {
	s.set(truck, spliced(s.orders[truck], first, end, nodes))
}

func spliced(orders []int32, first, end int, nodes []int32) []int32 {
	return slices.Concat(orders[:first], nodes, orders[end:])
}

func (s *search) snapshot() [][]int32 { return slices.Clone(s.orders) }

// restore returns to a snapshot; nil is the plan without routes.
func (s *search) restore(plan [][]int32) {
	for truck := range s.orders {
		var orders []int32
		if plan != nil {
			orders = plan[truck]
		}
		if !slices.Equal(orders, s.orders[truck]) {
			s.set(truck, orders)
		}
	}
}

// use goes on with the same routes under other limits on time.
func (s *search) use(problem *flat.Problem) {
	s.Problem = problem
	for truck, orders := range s.orders {
		s.set(truck, orders)
	}
}

// unplanned lists the orders that the fleet may drive and does not, as they stand in the day.
func (s *search) unplanned() []int32 {
	planned := make([]bool, len(s.Nodes))
	for _, orders := range s.orders {
		for _, order := range orders {
			planned[order] = true
		}
	}
	var rest []int32
	for order := range s.Nodes {
		if !planned[order] && !s.Nodes[order].Barred {
			rest = append(rest, int32(order))
		}
	}
	s.spend(len(s.Nodes) / 4)
	return rest
}

func (s *search) total() (sum score) {
	for truck := range s.scores {
		sum.add(&s.scores[truck])
	}
	return sum
}

// publish keeps the plan if it is the first or the best so far, and says whether it was.
func (s *search) publish() bool {
	total := s.total()
	better := s.best == nil || total.beats(&s.bestScore)
	if better {
		s.best, s.bestScore, s.pending = s.snapshot(), total, true
	}
	if s.done+s.work >= s.nextReport {
		s.flush()
	}
	return better
}

// flush reports the best plan, if that is pending. Solve checks each report in full, so on large days
// publish spaces them out: by work rather than by the clock, which keeps a run reproducible.
func (s *search) flush() {
	if s.pending {
		s.announce(s.best)
		s.pending, s.nextReport = false, s.done+s.work+len(s.Nodes)*len(s.Nodes)/8
	}
}

// announce reports a plan, and leaves it to Solve to compare.
func (s *search) announce(plan [][]int32) {
	routes := make([][]int, len(plan))
	for truck, orders := range plan {
		routes[truck] = s.Orders(orders)
	}
	s.turn.Without(func() { s.report(routes) })
	s.spend(8 * len(s.Nodes))
}

// finish makes room in the best plan for any pins that the method left unmet.
func (s *search) finish() {
	if s.best != nil {
		s.restore(s.best)
	}
	s.seatPins()
	s.publish()
	s.flush()
}
