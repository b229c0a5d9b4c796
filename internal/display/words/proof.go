package words

import (
	"math"
	"slices"

	"github.com/drayplan/drayplan/model"
)

// weakGap is the proved gap beyond which it tells more about the proof than about the plan.
const weakGap = 0.10

// Gap writes a proved share as a percentage. It rounds up, so that "within" stays true, and is never zero.
func Gap(share float64) string {
	decimals := 1
	if share < 0.01 {
		decimals = 2
	}
	return Number(max(0.01, RoundUp(100*share, decimals)), decimals) + "%"
}

// RoundDown is v to so many decimals, for a lower bound that must stay one.
func RoundDown[T ~float64](v T, decimals int) float64 {
	const noise = 1e-14 // of binary sums, as a share
	rounded := Round(v, decimals)
	if rounded > float64(v)+noise*math.Abs(float64(v)) {
		return Round(rounded-math.Pow10(-decimals), decimals)
	}
	return rounded
}

// RoundUp is RoundDown for an upper bound.
func RoundUp[T ~float64](v T, decimals int) float64 { return Round(-RoundDown(-v, decimals), decimals) }

// Given names the kinds of decision that were taken away from the solver. A proof holds only among
// plans that keep to them.
type Given []string

// GivenOn lists the day's decisions. It is never nil.
func GivenOn(day *model.Day) Given {
	given := Given{}
	// A lock pins its orders too, which is no further decision.
	locked := map[string]bool{}
	for t := range day.Trucks {
		for _, id := range day.Trucks[t].Locked {
			locked[id] = true
		}
	}
	has := func(kinds ...model.PinKind) bool {
		return slices.ContainsFunc(day.Orders, func(o model.Order) bool { return slices.Contains(kinds, o.Pin.Kind) && !locked[o.ID] })
	}
	if has(model.PinCarrier) {
		given = append(given, "promises")
	}
	if has(model.PinOwn, model.PinTruck) {
		given = append(given, "pins")
	}
	if len(locked) > 0 {
		given = append(given, "locks")
	}
	if has(model.Preselected) {
		given = append(given, "preselection")
	}
	if day.Past != nil {
		given = append(given, "past")
	}
	return given
}

// Clause follows a claim: ", given the pins and locks", or nothing.
func (g Given) Clause() string {
	if len(g) == 0 {
		return ""
	}
	return ", given the " + List(g, len(g))
}

// Brief is Clause in two words.
func (g Given) Brief() string {
	switch len(g) {
	case 0:
		return ""
	case 1:
		return " given " + g[0]
	}
	return " given choices"
}

// Proof is how near a plan's cost is proved to be to the best possible.
type Proof struct {
	Gap     float64
	Optimal bool
	Given   Given
	// Tight says that another plan is known to lie near the bound, so that a wide gap is this plan's own.
	Tight bool
}

// WeakProof follows a claim whose proof is Weak.
const WeakProof = "That proof is weak: the best possible may be much nearer."

// Weak reports whether the gap is so wide that nobody should take it for the plan's own.
func (p Proof) Weak() bool { return !p.Optimal && !p.Tight && p.Gap > weakGap }

// Claim is all that is proved, as a phrase.
func (p Proof) Claim() string {
	if p.Optimal {
		return "proved the best possible" + p.Given.Clause()
	}
	return "within " + Gap(p.Gap) + " of the best possible" + p.Given.Clause()
}

// Long is Claim, with a warning where the proof is weak.
func (p Proof) Long() string {
	if p.Weak() {
		return "weak proof: " + p.Claim()
	}
	return p.Claim()
}

// Short is Long for a narrow place.
func (p Proof) Short() string {
	switch {
	case p.Optimal:
		return "optimal" + p.Given.Brief()
	case p.Weak():
		return "weak proof: " + Gap(p.Gap) + p.Given.Brief()
	}
	return "within " + Gap(p.Gap) + p.Given.Brief()
}

// Cell is the gap alone, for a table.
func (p Proof) Cell() string {
	switch {
	case p.Optimal:
		return "0%"
	case p.Weak():
		return "weak " + Number(RoundUp(100*p.Gap, 0), 0) + "%"
	}
	return Gap(p.Gap)
}
