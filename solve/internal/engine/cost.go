package engine

import (
	"github.com/drayplan/drayplan/internal/base/turns"
)

// costSearch searches for the cheapest plan, with the prices of a proof.
type costSearch struct {
	*run
	proof *costProof
}

func (s *costSearch) pool() poolSearch { return poolSearch{s.localSearch, s.proof.Pricer} }

// lowerCost searches for the cheapest plan, and keeps a moment at the end for some last insertions and
// for a try with one more truck.
func (r *run) lowerCost(b *budget, proving bool) {
	s := &costSearch{run: r}
	n := len(r.p.Nodes)
	closing := min(closingShare, b.fractionFor(2*batch+roundsOf(closingWork*n*n)))
	extra := 0.0
	if proving && r.job.ExtraTruck != nil {
		extra = min(extraShare, b.fractionFor(extraRounds*n))
	}
	b.spend(1-closing-extra, func(b *budget) { s.searchWithPrices(b, proving) })
	b.spend(closing/(closing+extra), r.insertOutsourced)
	s.publishBound()
	if extra > 0 {
		b.spendRounds(extraRounds*n, r.tryExtraTruck)
		s.publishBound()
	}
}

// searchWithPrices finds prices, dives on them, and spends the rest of the budget on whichever of
// diving and annealing suits the day. It stops once the plan is proved optimal.
func (s *costSearch) searchWithPrices(b *budget, proving bool) {
	b.spend(firstInsertionShare, s.insertOutsourced)
	b.spendRounds(min(b.left()/firstPart, firstRounds*len(s.p.Nodes)), func(b *budget) { s.improve(b, mild) })
	s.alone(func(turn *turns.Turn) { s.proof = s.newCostProof(turn, proving) })
	if s.best.tally.Pins < s.proof.pins {
		b.spend(pinShare, s.seekPins)
		s.alone(func(turn *turns.Turn) { s.proof = s.newCostProof(turn, proving) })
	}
	if s.publishBound() {
		return
	}
	b.spend(toursShare, func(b *budget) {
		s.alone(func(turn *turns.Turn) { s.proof.quick = min(s.proof.quick, s.proof.Tours(b.pace(turn))) })
	})
	s.publishBound()
	dived := s.priceAndDive(b)
	switch {
	case s.publishBound() || s.tighten(b):
	case dived != nil && s.divesWell(dived):
		diver{s}.redive(b)
	default:
		s.pool().cycles(b, hot, func() float64 { return s.proof.gain(s.best.tally) })
	}
}

// divesWell compares a dive with the best plan. A starting plan may itself come from earlier dives, so
// there it is enough for the dive to be within a few typical moves for each route of the bound. If it is
// far from the bound, the prices describe the day too poorly to guide a search.
func (s *costSearch) divesWell(dived plan) bool {
	tally := s.tally(dived)
	nearBest := s.proof.gap(tally) <= diveLag*s.proof.gap(s.best.tally)
	return nearBest && s.withinMoves(farMoves, dived, tally) || s.warm && s.withinMoves(2*nearMoves, dived, tally)
}

// seekPins looks by prices for a plan that meets more pins. That can take several orders at once,
// as where a pinned order can be reached in time only by way of others.
func (s *costSearch) seekPins(b *budget) {
	s.alone(func(turn *turns.Turn) { s.proof = s.proofWithPins(turn, false, true) })
	if len(s.p.Nodes) > tinyNodes {
		s.priceAndDive(b)
	}
	if s.best.tally.Pins < s.proof.pins && len(s.p.Nodes) <= fewNodes {
		var found plan
		gain := s.proof.bonus*float64(s.best.tally.Pins)/float64(s.proof.pins) - s.best.tally.Cost
		s.alone(func(turn *turns.Turn) {
			found = planOf(s.p, s.proof.Close(gain, judgeFor(s.p, s.proof.Pricer), b.pace(turn)))
		})
		s.best.consider(found)
	}
}
