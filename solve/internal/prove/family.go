package prove

import (
	"math"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/flat"
)

// Family is the kinds of truck whose day ends alike, so that one table of completions serves them all.
type Family struct {
	FamilyKey
	Kinds []int
	// Open is when the first of its kinds may leave.
	Open flat.Ticks
	// Takes marks the items that any of its kinds may drive.
	Takes []bool
}

// FamilyKey is what the kinds of a family share. Its times leave out the meal break: see flat.Problem.Stretches.
type FamilyKey struct {
	End       flat.Place
	Close     flat.Ticks
	MaxDuty   flat.Ticks
	Capacity  float64
	MaxOrders int
	Rates     flat.Rates
	Meal      flat.Meal
	// Skills stands for the items that its kinds have the skills and the payload for.
	Skills string
}

func (v *Prover) groupFamilies() {
	index := map[FamilyKey]*Family{}
	v.Opens = make([]flat.Ticks, len(v.Problem.Kinds))
	for k := range v.Problem.Kinds {
		v.Turn.Tick()
		kind := &v.Problem.Kinds[k]
		if v.Trucks[k] == 0 || kind.Close < kind.Open {
			continue
		}
		key := FamilyKey{
			End: kind.End, Close: v.closing(kind), MaxDuty: min(flat.Never, kind.MaxDuty+v.leeway),
			Capacity: kind.Capacity * (1 + 1e-8), MaxOrders: kind.MaxOrders, Rates: v.Weights.Rates[k], Skills: kind.Skills(),
		}
		key.Rates.Fixed, v.Opens[k] = 0, kind.Open
		v.takeOutMeal(k, &key)
		if index[key] == nil {
			index[key] = &Family{FamilyKey: key, Open: v.Opens[k], Takes: make([]bool, len(v.Items))}
			v.Families = append(v.Families, index[key])
		}
		f := index[key]
		f.Kinds, f.Open = append(f.Kinds, k), min(f.Open, v.Opens[k])
		for i := range v.Items {
			f.Takes[i] = f.Takes[i] || v.admits(&v.Items[i], k)
		}
	}
}

// takeOutMeal turns a kind's shift into working time, if the shift can hold its meal. In traffic the
// rushes would move with it, so there the meal is left out.
func (v *Prover) takeOutMeal(kind int, key *FamilyKey) {
	d, clock := v.Problem.Kinds[kind].Driver, v.Problem.Clock
	window := model.Window{Open: model.Minutes(d.Meal.Open), Close: model.Minutes(d.Meal.Close)}
	meal := flat.Meal{Window: window, Length: model.Minutes(d.Break)}
	if !meal.Close.Finite() || !v.Problem.Traffic.Even() ||
		clock.Minutes(v.Opens[kind]+v.leeway) >= meal.Open+meal.Length || clock.Minutes(key.Close) <= meal.Close {
		return
	}
	key.Meal = meal
	key.Close = max(key.Close-clock.Down(meal.Length), clock.Up(meal.Close)+v.leeway)
	v.Opens[kind] = min(v.Opens[kind], clock.Down(meal.Open))
}

// ChoosesDeparture reports whether leaving later than it may can be worth anything to a truck.
func (f *Family) ChoosesDeparture() bool {
	return f.Rates.PerDutyMinute > 0 || f.Rates.PerOvertimeMinute > 0 || f.MaxDuty < f.Close-f.Open
}

// ItemGains writes what each item earns a truck of the family at the prices; minus infinity where none is wanted.
func (v *Prover) ItemGains(f *Family, prices []float64, wanted []int, gains []float64) {
	for i := range v.Items {
		it := &v.Items[i]
		gains[i] = math.Inf(-1)
		if wanted[i] > 0 && f.Takes[i] {
			gains[i] = it.Prize - prices[i] - f.Rates.Of(it.Km, it.Drive)
		}
	}
}
