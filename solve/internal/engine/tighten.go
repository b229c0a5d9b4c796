package engine

import (
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/solve/internal/pricing"
	"github.com/drayplan/drayplan/solve/internal/prove"
)

// tighten takes the bound as far as it goes, and on a small day tries to close the gap. It reports
// whether the best plan is then proved optimal.
func (s *costSearch) tighten(b *budget) bool {
	small := len(s.p.Nodes) <= fewNodes
	if !small && (!s.proof.published || !s.proof.CanDive()) {
		return false
	}
	share := tightenShare
	if small {
		b.spendRounds(min(b.left()/smallDayPart, briefRounds*len(s.p.Nodes)), func(b *budget) { s.improve(b, hot) })
	} else if share = s.shareForSharpening(b); share == 0 {
		return false
	}
	groups := s.proof.Groups
	defer func() { s.proof.Groups = groups }()
	b.spend(share, func(b *budget) {
		// Every truck as it is comes before finer steps.
		affordable := s.groupsFor(s.proof.Pricer, sharpenShare*float64(b.left()))
		s.proof.Groups, s.proof.Fineness = max(groups, affordable), min(finest, affordable/max(1, len(s.proof.Families)))
		s.withPricer(b, s.proof.Pricer, roundsOf(s.proof.Effort())/2, func(b *budget, turn *turns.Turn) plan {
			pace := b.pace(turn)
			if len(s.p.Nodes) > tinyNodes && s.proof.HasGrid() {
				s.sharpen(b, pace)
				s.keepPrices()
			}
			if !small || s.publishBound() {
				return nil
			}
			return planOf(s.p, s.proof.Close(s.proof.gain(s.best.tally), judgeFor(s.p, s.proof.Pricer), pace))
		})
	})
	return s.publishBound()
}

// shareForSharpening is how much of the budget a better bound may take on a larger day. It is zero where
// one stage would need too much, since a stage that is cut short proves nothing.
func (s *costSearch) shareForSharpening(b *budget) float64 {
	needed := b.fractionFor(s.proof.stageRounds)
	if needed > mostTightenShare {
		return 0
	}
	share := tightenShare
	if s.groupsFor(s.proof.Pricer, share*sharpenShare*float64(b.left())) < len(s.proof.Families) {
		share = crowdedTightenShare
	}
	return max(share, min(mostTightenShare, 2*needed))
}

// sharpen goes on smoothing for as long as that betters the bound, and there is time for a stage and a bound after it.
func (s *costSearch) sharpen(b *budget, pace prove.Pace) {
	for more := true; more && !s.publishBound(); {
		before, gain := b.used(), s.proof.Gain()
		more = s.proof.Smooth(b.used, pace)
		s.proof.Bound(pace)
		more = more && (s.proof.Gain() < gain || !s.proof.Cooled()) && b.used()+(b.used()-before)/2 < pricing.HurryShare
	}
}
