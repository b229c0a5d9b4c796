package session

import (
	"testing"

	"github.com/drayplan/drayplan/solve"
)

func TestASearchThatStartsAgainLosesNothingThatWasProved(t *testing.T) {
	weak := solve.Bound{Cost: 80, HasCost: true, Served: 9, HasServed: true}
	strong := solve.Bound{Cost: 99, HasCost: true, Served: 7, HasServed: true}
	for _, pair := range [][2]solve.Bound{{weak, strong}, {strong, weak}, {{}, strong}, {strong, {}}} {
		if got := tighten(pair[0], pair[1]); got != strong {
			t.Errorf("%+v and %+v give %+v", pair[0], pair[1], got)
		}
	}
	// That an earlier plan was the best, or what a truck saved on it, says nothing of this one.
	if tighten(weak, solve.Bound{Optimal: true, TruckWorth: 5, HasTruckWorth: true}) != weak {
		t.Error("a plan inherited another's proof")
	}
}
