package handout

import (
	"math"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
)

// ProofOf is what can be said of a result's cost, where anything was proved. A plan that undercuts its
// bound by leaving pins unmet has no proof.
func ProofOf(r solve.Result) (proof words.Proof, proved bool) {
	gap, proved := r.Gap()
	undercuts := len(r.Schedule.UnmetPins) > 0 && r.Schedule.Cost() <= r.Bound.Cost
	return words.Proof{Gap: gap, Optimal: r.Bound.Optimal, Given: words.GivenOn(r.Schedule.Day)}, r.Bound.Optimal || proved && !undercuts
}

// addProof adds the total cost to a summary, with what is proved of it.
func (r Report) addProof(t *table) {
	proof, proved := ProofOf(r.Result)
	total := func(remark string) { t.add(text("Total cost"), money(r.Schedule.Cost()), text(remark)) }
	switch {
	case r.Objective != model.LowestCost && proof.Optimal:
		total("proved the best possible plan for its objective" + proof.Given.Clause())
	case r.Objective != model.LowestCost || !proved:
		total("")
	case proof.Optimal:
		total(proof.Claim())
	case proof.Weak():
		total(proof.Long())
		t.add(text("Lower bound"), money(model.Money(words.RoundDown(r.Bound.Cost, 2))), text("the best possible may cost much more than this"))
	default:
		total(proof.Claim() + " (bound " + words.Number(words.RoundDown(r.Bound.Cost, 2), 2) + ")")
	}
}

// addProof fills in the keys that say what is proved.
func (p *PlanJSON) addProof(r solve.Result) {
	proof, proved := ProofOf(r)
	p.Optimal, p.ProofGiven = proof.Optimal, proof.Given
	if !proved || !r.Bound.HasCost {
		return
	}
	gap := words.RoundUp(proof.Gap, decimals)
	if !proof.Optimal {
		gap = max(gap, math.Pow10(-decimals))
	}
	p.LowerBound, p.Gap, p.ProofWeak = new(min(p.Cost, words.RoundDown(r.Bound.Cost, decimals))), &gap, proof.Weak()
}
