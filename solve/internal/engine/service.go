package engine

import (
	"slices"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/job"
	"github.com/drayplan/drayplan/solve/internal/pricing"
)

// serviceSearch searches under the objectives that put serving first.
type serviceSearch struct{ *run }

// serve searches under one of the objectives that put serving first.
func (s serviceSearch) serve(b *budget, proving bool) {
	switch s.job.Objective {
	case model.MostServed:
		s.serveMost(b, proving)
		// Emptying a truck that is out already saves none. The weights alone then keep the others at home.
		if !slices.ContainsFunc(s.p.Day.Trucks, func(t model.Truck) bool { return t.Resumes.Set }) {
			fleetSearch(s).fewestTrucks(b)
		}
		s.leastDriving(b)
	case model.LeastTravel:
		s.serveMost(b, proving)
		b.spend(travelShare, s.leastDriving)
		tieBreaker(s).breakTiesByFinish(b)
	case model.EarliestFinish:
		s.serveMost(b, proving)
		s.finishEarliest(b)
	}
}

// serveMost spends most of the budget on serving more orders, unless all are served before that.
func (s serviceSearch) serveMost(b *budget, proving bool) {
	servable, pins := s.servable()
	pricer, most := s.boundServed(b, servable, proving)
	short := func() bool { return s.best.tally.Served < min(servable, most) || s.best.tally.Pins < pins }
	if !short() {
		return
	}
	s.startRecording()
	b.spend(serveShare, func(b *budget) {
		for short() && !b.over() {
			b.spendRounds(max(serveRounds*len(s.p.Nodes), b.left()/serveCycles), func(b *budget) {
				// Squeezing wins where just a few orders are missing; annealing where the fleet is far too small.
				share := squeezeShare
				if servable-s.best.tally.Served <= fewMissing+servable/fewMissingPer {
					share = 1 - squeezeShare
				}
				b.spend(share, func(b *budget) {
					for short() && s.best.tally.Served < servable && !b.over() {
						s.best.consider(s.squeeze(b, s.best.routes, s.best.tally.Served+1, nil))
					}
				})
				if short() {
					b.spend(1-servePool, func(b *budget) { s.improve(b, hot) })
					poolSearch{s.localSearch, pricer}.recombine(b, float64(s.best.tally.Served)+nearlyOne, growShare)
				}
			})
		}
	})
}

// leastDriving anneals with orders worth little enough to be left out for a while, which opens ways
// between plans that serve as many.
func (s serviceSearch) leastDriving(b *budget) {
	if b.over() {
		return
	}
	s.w = serviceWeights(s.p, s.job.Objective, drivingPrize)
	s.w.TickWorth = 0
	s.best.adopt(s.best.routes)
	var pricer *pricing.Pricer
	s.alone(func(turn *turns.Turn) { pricer = s.newPricer(turn, s.w, s.moveScale(s.best.routes)) })
	b.spend(drivingShare, func(b *budget) {
		poolSearch{s.localSearch, pricer}.cycles(b, drivingHeat, func() float64 { return -s.best.tally.Cost })
	})
	s.insertOutsourced(b)
}

// boundServed proves how many orders can be served at most. Where the first plan falls short of
// those that are servable, it smooths prices for a day on which each order earns one.
func (s serviceSearch) boundServed(b *budget, servable int, published bool) (pricer *pricing.Pricer, most int) {
	w := unitWeights(s.p, 1, 0)
	most = len(s.p.Nodes)
	publish := func(gain float64) {
		most = int(min(float64(most), gain+1e-6))
		if published {
			s.best.publish(func(p *job.Proof) { p.Served, p.HasServed = most, true })
		}
	}
	s.alone(func(turn *turns.Turn) {
		pricer = s.newPricer(turn, w, servedScale)
		publish(pricer.Quick())
	})
	if s.best.tally.Served < min(most, servable) {
		b.spendRounds(min(b.left()/firstPart, briefRounds*len(s.p.Nodes)), func(b *budget) { s.improve(b, hot) })
	}
	if s.best.tally.Served >= most {
		return pricer, most
	}
	b.spend(servedBoundShare, func(b *budget) {
		pricer.Groups = s.groupsFor(pricer, countingShare*float64(b.left()))
		s.withPricer(b, pricer, roundsOf(pricer.Effort()), func(b *budget, turn *turns.Turn) plan {
			pace, dived := b.pace(turn), plan(nil)
			for stage := 1; pricer.HasGrid() && s.best.tally.Served < most && pricer.Smooth(nil, pace); stage++ {
				if stage > warmStages && pricer.Bound(pace) {
					publish(pricer.Gain())
				}
				if dived == nil && pricer.Cooled() {
					dived = planOf(s.p, pricer.Dive(diveShare, 0, nil, pace))
				}
			}
			if len(s.p.Nodes) <= fewNodes && s.best.tally.Served < most {
				dived = s.bestOf(dived, planOf(s.p, pricer.Close(float64(s.best.tally.Served)+nearlyOne, judgeFor(s.p, pricer), pace)))
				publish(pricer.Gain())
			}
			return dived
		})
	})
	return pricer, most
}
