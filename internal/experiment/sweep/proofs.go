package sweep

import (
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
)

// halfCent is the least difference in cost that counts.
const halfCent = 0.005

// proof is what can be said of the point's cost. A plan that leaves pins unmet may undercut its bound, and then has none.
func (p Point) proof() (proof words.Proof, proved bool) {
	gap, proved := p.Gap()
	proof = words.Proof{Gap: float64(gap / max(p.Cost(), 1e-9)), Optimal: gap <= halfCent && p.UnmetPins == 0, Given: p.Given, Tight: p.tight}
	return proof, proved && (gap > 0 || p.UnmetPins == 0)
}

// markTight notes which bounds some plan lies near. What a published method loses is then no weakness of the proof.
func markTight(points []Point) {
	tight := map[CostBound]bool{}
	for _, p := range points {
		if proof, proved := p.proof(); proved && !proof.Weak() {
			tight[p.Bound] = true
		}
	}
	for i := range points {
		points[i].tight = tight[points[i].Bound]
	}
}

// GapText is the proved gap as a share of the cost, or a dash.
func (p Point) GapText() string {
	if proof, proved := p.proof(); proved {
		return proof.Cell()
	}
	return "-"
}

// Proofs says in sentences what is proved of all the finished points together.
func (r Results) Proofs() []string {
	all, allProved, weak := words.Proof{Optimal: true}, true, false
	done, missed := 0, 0
	for _, p := range r.Points {
		if !p.Done || p.Extra {
			continue
		}
		proof, proved := p.proof()
		done, allProved = done+1, allProved && proved
		if !proved || !proof.Optimal && proof.Gap > r.gapPercent/100 {
			missed++
		}
		if proved {
			all.Gap, all.Optimal, weak = max(all.Gap, proof.Gap), all.Optimal && proof.Optimal, weak || proof.Weak()
		}
		for _, decision := range proof.Given {
			if !slices.Contains(all.Given, decision) {
				all.Given = append(all.Given, decision)
			}
		}
	}
	if done == 0 || r.Objective != model.LowestCost {
		return nil
	}
	var sentences []string
	if allProved {
		sentences = append(sentences, "Every plan is "+all.Claim()+".")
		if weak {
			sentences = append(sentences, words.WeakProof)
		}
	}
	if r.gapPercent > 0 && missed > 0 {
		sentences = append(sentences,
			fmt.Sprintf("The gap of %s%% was not reached for %d of %s.", words.Figure(r.gapPercent), missed, words.Count(done, "plan")))
	}
	return sentences
}
