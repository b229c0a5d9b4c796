package sweep

import (
	"strings"
	"testing"

	"github.com/drayplan/drayplan/model"
)

func TestAWideGapIsWeakOnlyWhereNoPlanLiesNearTheBound(t *testing.T) {
	for want, costs := range map[string][]model.Money{
		"0%, 0%: Every plan is proved the best possible.":                                  {100, 100.004},
		"0%, 0.01%: Every plan is within 0.01% of the best possible.":                      {100, 100.006},
		"2.0%, 50.0%: Every plan is within 50.0% of the best possible.":                    {102, 200},
		"weak 20%, weak 50%: Every plan is within 50.0% of the best possible. That proof ": {125, 200},
	} {
		r := Results{Objective: model.LowestCost}
		for _, cost := range costs {
			r.Points = append(r.Points, Point{Done: true, Totals: model.Totals{CarrierCost: cost}, Bound: CostBound{100, true}})
		}
		markTight(r.Points)
		got := r.Points[0].GapText() + ", " + r.Points[1].GapText() + ": " + strings.Join(r.Proofs(), " ")
		if !strings.HasPrefix(got, want) || strings.Contains(got, "weak") != strings.Contains(want, "weak") {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
