package engine

import (
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/solve/internal/flat"
	"github.com/drayplan/drayplan/solve/internal/prove"
)

// priceAndDive smooths prices for as long as that leaves time for a dive, bounds the day, and dives. It
// returns the dive's plan if there is one.
func (s *costSearch) priceAndDive(b *budget) (dived plan) {
	smoothing, share, needed := roundsOf(s.proof.Effort()), pricingShare, firstStageShare
	if len(s.p.Nodes) <= fewNodes {
		share, needed = smallPricingShare, 1
	}
	if !s.proof.HasGrid() || float64(smoothing)*needed > float64(b.left()) {
		return nil
	}
	s.proof.Groups = min(mostGroups, len(s.proof.Families), s.groupsFor(s.proof.Pricer, smoothingShare*float64(b.left())))
	b.spend(share, func(b *budget) {
		s.withPricer(b, s.proof.Pricer, 2*smoothing, func(b *budget, turn *turns.Turn) plan {
			// Prices that take far longer than expected are not going to settle. That is judged by work
			// done, since a busy machine slows everything alike.
			paced, limit := b.pace(turn), patience*(smoothing*s.proof.Groups+graceRounds)
			pace := func(work int) bool { return paced(work) && b.done < limit }
			s.proof.BoundAtWarmStart(pace)
			s.publishBound()
			if !s.smoothForDive(b, pace) {
				return nil
			}
			// A dive on a few typical trucks will not beat a starting plan that is so near the bound.
			if s.warm && s.proof.Groups < min(len(s.proof.Families), mostGroups) && s.withinMoves(nearMoves, s.best.routes, s.best.tally) {
				dived = s.best.routes
				return nil
			}
			// The dive gets twice that patience, and hurries by whichever limit is nearer.
			limit = b.done + 2*limit
			spent := func() float64 { return max(b.used(), float64(b.done)/float64(limit)) / divedShare }
			dived = s.complete(diver{s}.dive(spent, pace), pace)
			return dived
		})
	})
	return dived
}

// smoothForDive runs stages of smoothing while the next, which takes about twice as long, leaves time for a
// dive. It bounds the day at the prices that it ends on, and reports whether they will do for diving.
func (s *costSearch) smoothForDive(b *budget, pace prove.Pace) bool {
	for stage, more := 1, true; more; stage++ {
		before, left := b.used(), b.left()
		more = s.proof.Smooth(b.used, pace) && !s.proof.Cooled()
		more = more && (!s.proof.CanDive() || b.used()+2*(b.used()-before) < coolingShare)
		if !more || stage > warmStages && len(s.proof.Families) <= s.proof.Groups {
			s.proof.Bound(pace)
			s.publishBound()
		}
		s.proof.stageRounds = left - b.left()
	}
	s.keepPrices()
	return s.proof.CanDive()
}

// keepPrices leaves the day's prices for the next solve.
func (s *costSearch) keepPrices() {
	if s.job.Memory != nil && s.proof.CanDive() && s.proof.published {
		s.job.Memory.Keep(s.proof.WarmStart())
	}
}

// withinMoves reports whether a plan is proved within so many typical moves, for each of its routes, of the optimum.
func (s *costSearch) withinMoves(moves float64, routes plan, tally flat.Tally) bool {
	return s.proof.gap(tally) <= moves*float64(tally.Used)*s.moveScale(routes)
}
