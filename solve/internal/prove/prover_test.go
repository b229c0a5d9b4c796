package prove_test

import (
	"math"
	"testing"

	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/flat"
	"github.com/drayplan/drayplan/solve/internal/prove"
)

func unhurried(int) bool { return true }

// The engine replaces a bound once it meets the plan, so only here is every bound on the way seen.
func TestEveryBoundHoldsAndClosingFindsTheOptimum(t *testing.T) {
	t.Parallel()
	days := testday.Runs(300, 1500)
	priced, tight := 0, 0
	for seed := range uint64(days) {
		day := testday.Random(10_000+seed, 3+int(seed%5), 1+int(seed/5%3))
		if seed%3 == 0 {
			day.Lateness = model.Lateness{Limit: 40, PerMinute: 0.8}
		}
		var most float64
		for i := range day.Orders {
			most += float64(day.Orders[i].CarrierPrice)
			if day.Orders[i].Pin.InHouse() {
				day.Orders[i].Pin = model.Pin{}
			}
		}
		most -= float64(testday.Optimum(day, model.LowestCost).Cost())

		p := flat.New(day)
		v := prove.New(p, p.Money(), 10, seed)
		v.Groups, v.Fineness = 1+int(seed%3), 1+int(seed%4)
		if quick := v.Quick(); quick < most-1e-4 {
			t.Errorf("%s: the quick bound is %v, but a plan gains %v", day.Name, quick, most)
		}
		if tours := v.Tours(unhurried); tours < most-1e-4 {
			t.Errorf("%s: tours bound the gain by %v, but a plan gains %v", day.Name, tours, most)
		}
		// Gain is the least of all stages' bounds.
		for more := v.CanSmooth(); more; {
			more = v.Smooth(unhurried) && v.Bound(unhurried)
		}
		if v.Gain() < most-1e-4 {
			t.Errorf("%s: prices bound the gain by %v, but a plan gains %v", day.Name, v.Gain(), most)
		}
		if !math.IsInf(v.Gain(), 1) {
			priced++
		}
		if v.Gain() < most+1 {
			tight++
		}
		v.Close(0, nil, unhurried)
		if math.Abs(v.Gain()-most) > 0.004 {
			t.Errorf("%s: closing gives %v, but the best plan gains %v", day.Name, v.Gain(), most)
		}
	}
	if priced < days*3/4 || tight < days/3 {
		t.Errorf("of %d days only %d were priced, and %d within one unit of the optimum", days, priced, tight)
	}
}
