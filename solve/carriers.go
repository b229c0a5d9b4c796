package solve

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/engine"
	"github.com/drayplan/drayplan/solve/internal/job"
)

const (
	// closeEnough is well within the half cent that lets a plan be called optimal.
	closeEnough = 0.003
	// On a day of fewOrders, finding the multipliers and splitting the plans is most of the work.
	fewOrders = 25
	// A trial of some multipliers gets trialShare of the budget, and at most trialTime for each order.
	trialShare, trialTime = 0.04, 2 * time.Millisecond
	// trialsShare is for all trials before the long search, and fewOrdersShare the same on a small day.
	trialsShare, fewOrdersShare = 0.2, 0.8
	// Multipliers are good enough for a larger day once they misjudge its plan by less than this share of the cost.
	goodMultipliers = 2e-4
	// mostTrials is how many multipliers a branch tries before it is split.
	mostTrials = 4
)

// runEngine runs the auto method. The engine knows one price for each order, so where carriers' limits
// can bind it is run several times, with multipliers in place of the limits. The incumbent judges every plan by its true cost.
// A calm search changes too little to need multipliers: it goes by what each order is worth in the starting plan.
func runEngine(ctx context.Context, j job.Job, best *incumbent) {
	if j.Objective != model.LowestCost || j.Calm != nil || len(best.day.Carriers) == 0 {
		engine.Run(ctx, j)
		return
	}
	_, nothingDriven := best.check(ctx, nil)
	if slices.Max(nothingDriven.Allotment.Scarcity) == 0 {
		engine.Run(ctx, j)
		return
	}
	s := &carrierSearch{ctx: ctx, job: j, best: best, market: best.day.Market(), places: best.day.OrderIndex(), whole: &branch{}}
	s.job.ExtraTruck = nil // its worth would be reckoned with multipliers, and not be what any plan saves
	s.branches, s.small = []*branch{s.whole}, len(j.Day.Orders) <= fewOrders
	s.remember(nil)
	s.run()
}

// carrierSearch is a Lagrangian relaxation of the carriers' limits. Where no multipliers make the best plan the
// cheapest, it splits the plans by whether they drive some order, and finds multipliers for each part.
type carrierSearch struct {
	ctx    context.Context
	job    job.Job
	best   *incumbent
	market *model.Market
	places map[string]int
	small  bool
	// known are the plans found so far that meet the most pins.
	known []Result
	// whole is all plans, and branches part them.
	whole    *branch
	branches []*branch
	pins     int
	// rounds counts the iterations that are spent, and searches the engine's runs.
	rounds, searches int
}

// branch is the plans that agree on some orders.
type branch struct {
	choices []choice
	// bound is a cost that none of them beats.
	bound  model.Money
	trials int
	// resting is set once other multipliers are unlikely to bring a better plan.
	resting bool
}

// choice says whether an order, given as its place in the day, is driven.
type choice struct {
	order  int
	driven bool
}

func (b *branch) holds(plan Result) bool {
	return !slices.ContainsFunc(b.choices, func(c choice) bool { return drives(plan, c.order) != c.driven })
}

func drives(plan Result, order int) bool { return plan.Schedule.TruckOf[order] != model.NoTruck }

func (s *carrierSearch) run() {
	share := trialShare
	if s.timed() {
		share = min(share, float64(time.Duration(len(s.job.Day.Orders))*trialTime)/float64(s.length()))
	}
	until := trialsShare
	if s.small {
		until = fewOrdersShare
	}
	// Even without any budget, the engine makes a first plan.
	for s.try(s.whole, share); s.used() < until && s.nextBranch() != nil; {
		s.try(s.nextBranch(), share)
	}
	if s.isProved() || s.used() >= 1 {
		return
	}
	at, _ := s.multipliersFor(s.whole)
	s.search(s.whole, at, 1-s.used())
	// Some budget is left only where the engine has solved the day at those multipliers.
	s.small = true
	for _, b := range s.branches {
		b.resting = false
	}
	for s.used() < 1 && s.nextBranch() != nil {
		s.try(s.nextBranch(), (1-s.used())/2)
	}
}

func (s *carrierSearch) timed() bool           { return s.job.Iterations == 0 }
func (s *carrierSearch) length() time.Duration { return s.job.Deadline.Sub(s.best.began) }

// used is the share of the budget that is spent.
func (s *carrierSearch) used() float64 {
	switch {
	case s.ctx.Err() != nil:
		return 1
	case s.timed():
		return float64(time.Since(s.best.began)) / float64(s.length())
	}
	return float64(s.rounds) / float64(s.job.Iterations)
}

func (s *carrierSearch) bestSoFar() Result {
	best, _ := s.best.current(s.ctx) // a faulty plan ends the context, and Solve reports it
	return best
}

func (s *carrierSearch) isProved() bool { return s.bestSoFar().Bound.Optimal }

func byBound(a, b *branch) int { return cmp.Compare(a.bound, b.bound) }

// nextBranch is the most promising of those that may hold a better plan, or nil.
func (s *carrierSearch) nextBranch() *branch {
	best := s.bestSoFar()
	open := slices.DeleteFunc(slices.Clone(s.branches), func(b *branch) bool {
		return b.resting || b.bound >= best.Schedule.Cost()-closeEnough && s.best.meetsPins(best.Schedule)
	})
	if len(open) == 0 || best.Bound.Optimal {
		return nil
	}
	return slices.MinFunc(open, byBound)
}

func (s *carrierSearch) plansOf(b *branch) []Result {
	if plans := slices.DeleteFunc(slices.Clone(s.known), func(plan Result) bool { return !b.holds(plan) }); len(plans) > 0 {
		return plans
	}
	return s.known
}

func (s *carrierSearch) multipliersFor(b *branch) (multipliers, model.Money) {
	turn := turns.Begin(s.ctx)
	defer turn.End()
	return bestMultipliers(s.market, s.plansOf(b), turn.Yield)
}

// try searches a branch at the best multipliers for it so far, and then lets it rest, splits it, or leaves it for other multipliers.
func (s *carrierSearch) try(b *branch, share float64) {
	at, expected := s.multipliersFor(b)
	solved := s.search(b, at, share)
	plans := at.ranked(s.market, s.plansOf(b))
	value, cost := at.value(s.market, plans[0].Schedule, nil), s.bestSoFar().Schedule.Cost()
	tolerance := model.Money(closeEnough)
	if !s.small && !solved {
		tolerance = max(tolerance, goodMultipliers*cost)
	}
	b.trials++
	switch isStuck := value >= expected-tolerance || b.trials >= mostTrials; {
	case value >= cost-tolerance || !b.holds(plans[0]):
		b.resting = true
	case isStuck && (s.small || solved):
		s.split(b, plans)
	}
}

// split parts a branch by an order on which its two best plans differ. Without such an order, it rests.
func (s *carrierSearch) split(b *branch, plans []Result) {
	for _, other := range plans[1:] {
		for order := range other.Schedule.TruckOf {
			if drives(other, order) == drives(plans[0], order) {
				continue
			}
			s.branches = slices.DeleteFunc(s.branches, func(listed *branch) bool { return listed == b })
			for _, driven := range []bool{true, false} {
				s.branches = append(s.branches, &branch{choices: append(slices.Clip(b.choices), choice{order, driven}), bound: b.bound})
			}
			return
		}
	}
	b.resting = true
}

// search runs the engine on a branch for a share of the budget, and reports whether it proved its plan the best at those multipliers.
func (s *carrierSearch) search(b *branch, at multipliers, share float64) (solved bool) {
	j, refund := s.job, at.refund(s.market)
	j.Day, j.Seed = s.dayAt(b, at), s.job.Seed+uint64(s.searches)
	if s.timed() {
		j.Deadline = time.Now().Add(time.Duration(min(share, 1-s.used()) * float64(s.length())))
	} else {
		j.Iterations = max(1, int(share*float64(s.job.Iterations)+0.5))
	}
	if s.searches++; s.searches > 1 {
		j.Start, j.Orphans = placesOf(j.Day, at.ranked(s.market, s.plansOf(b))[0].Plan)
	}
	var last [][]int
	var bound model.Money
	j.Report = func(routes [][]int) {
		last = last[:0]
		for _, route := range routes {
			last = append(last, slices.Clone(route))
		}
		s.job.Report(routes)
	}
	j.Prove = func(proof job.Proof) {
		if proof.HasCost {
			bound = proof.Cost + s.best.settled.Cost() - refund
			b.bound, s.pins = max(b.bound, bound), max(s.pins, proof.Pins)
			s.publishBound()
		}
	}
	engine.Run(s.ctx, j)
	if last == nil {
		s.best.offerStart(s.ctx, nil) // the engine does not report that it is best to drive nothing
	}
	if s.ctx.Err() != nil {
		return false
	}
	found := s.remember(last)
	solved = bound >= min(at.value(s.market, found, nil), s.bestSoFar().Schedule.Cost())-halfCent
	// The engine stops once it has a proof, and does not say how many iterations that took.
	if orders := len(j.Day.Orders); solved && orders <= fewOrders {
		j.Iterations = min(j.Iterations, 10+orders*orders)
	}
	s.rounds += j.Iterations
	return solved
}

// dayAt is the day with multipliers in its prices. Going against a branch's choices costs more than any good
// plan, which changes nothing for the plans of that branch, so that a bound on the day holds for them.
func (s *carrierSearch) dayAt(b *branch, at multipliers) *model.Day {
	day, penalty := s.job.Day.Clone(), 1+s.bestSoFar().Schedule.Cost()+at.refund(s.market)
	for i := range day.Orders {
		order := &day.Orders[i]
		place := s.places[order.ID]
		order.CarrierPrice, _ = s.market.Cheapest(place, at)
		if slices.Contains(b.choices, choice{place, true}) {
			order.CarrierPrice += penalty
		} else if slices.Contains(b.choices, choice{place, false}) {
			order.OwnCost += penalty
		}
	}
	return day
}

func (s *carrierSearch) publishBound() {
	bound := max(s.whole.bound, slices.MinFunc(s.branches, byBound).bound)
	s.job.Prove(job.Proof{Bound: Bound{Cost: bound - s.best.settled.Cost(), HasCost: true}, Pins: s.pins})
}

// remember adds a plan, and the incumbent's best, to those known.
func (s *carrierSearch) remember(routes [][]int) *model.Schedule {
	plan, schedule := s.best.check(s.ctx, routes)
	best := s.bestSoFar()
	for _, found := range []Result{best, {Plan: plan, Schedule: schedule}} {
		isSame := func(known Result) bool {
			return known.Schedule.Cost() == found.Schedule.Cost() && slices.Equal(known.Schedule.Outsourced, found.Schedule.Outsourced)
		}
		if !slices.ContainsFunc(s.known, isSame) {
			s.known = append(s.known, found)
		}
	}
	s.known = slices.DeleteFunc(s.known, func(known Result) bool { return len(known.Schedule.UnmetPins) > len(best.Schedule.UnmetPins) })
	return schedule
}
