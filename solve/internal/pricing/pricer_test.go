package pricing_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/flat"
	"github.com/drayplan/drayplan/solve/internal/pricing"
	"github.com/drayplan/drayplan/solve/internal/prove"
)

func unhurried(int) bool { return true }

// dayAndBestGain is a small random day, and what its best plan gains by enumeration.
func dayAndBestGain(seed uint64) (day *model.Day, most float64) {
	day = testday.Random(seed, 3+int(seed%5), 1+int(seed/5%3))
	if seed%3 == 0 {
		day.Lateness = model.Lateness{Limit: 40, PerMinute: 0.8}
	}
	for i := range day.Orders {
		most += float64(day.Orders[i].CarrierPrice)
		if day.Orders[i].Pin.InHouse() {
			day.Orders[i].Pin = model.Pin{}
		}
	}
	return day, most - float64(testday.Optimum(day, model.LowestCost).Cost())
}

// The engine replaces a bound once it meets the plan, so only here is every bound on the way seen.
func TestEveryBoundHoldsAndClosingFindsTheOptimum(t *testing.T) {
	t.Parallel()
	days := testday.Runs(300, 1500)
	priced, tight := 0, 0
	for seed := range uint64(days) {
		day, most := dayAndBestGain(10_000 + seed)
		p := flat.New(day)
		v := pricing.New(prove.New(nil, p, p.Money(), seed), 10)
		v.Groups, v.Fineness = 1+int(seed%3), 1+int(seed%4)
		if quick := v.Quick(); quick < most-1e-4 {
			t.Errorf("%s: the quick bound is %v, but a plan gains %v", day.Name, quick, most)
		}
		if tours := v.Tours(unhurried); tours < most-1e-4 {
			t.Errorf("%s: tours bound the gain by %v, but a plan gains %v", day.Name, tours, most)
		}
		// Gain is the least of all stages' bounds.
		for more := v.HasGrid(); more; {
			more = v.Smooth(nil, unhurried) && v.Bound(unhurried)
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

// Whatever the search hands in, a bound that the prover keeps is true.
func TestArbitraryPricesNeverGiveAFalseBound(t *testing.T) {
	t.Parallel()
	kept := 0
	for seed := range uint64(testday.Runs(200, 1000)) {
		day, most := dayAndBestGain(20_000 + seed)
		p := flat.New(day)
		v := prove.New(nil, p, p.Money(), seed)
		if !v.HasGrid() {
			continue
		}
		random := rand.New(rand.NewPCG(seed, 1))
		// Every other day gets negative figures too.
		draw := func(size float64) float64 { return size * (random.Float64() - float64(seed%2)/2) }
		prices, resources := make([]float64, len(v.Items)), make([]prove.ResourceDuals, len(v.Families))
		for i := range prices {
			prices[i] = draw(2 * math.Abs(v.Items[i].Prize))
		}
		for k, f := range v.Families {
			resources[k] = f.Applicable(prove.ResourceDuals{PerOrder: draw(5), PerLoad: draw(1), PerDuty: draw(1)})
		}
		v.Evaluate(prices, resources, unhurried)
		if v.Gain() < most-1e-4 {
			t.Errorf("%s: prices %v bound the gain by %v, but a plan gains %v", day.Name, prices, v.Gain(), most)
		}
		if !math.IsInf(v.Gain(), 1) {
			kept++
		}
	}
	if kept < 50 {
		t.Errorf("only %d bounds were kept", kept)
	}
}
