package prove

import (
	"math"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/flat"
)

// family is the kinds of truck whose day ends alike, so that one table of completions serves them all.
type family struct {
	likeness
	kinds []int
	// open and lastOpen are when the first and the last of its kinds may leave.
	open, lastOpen flat.Ticks
	// takes marks the items that any of its kinds may drive.
	takes []bool
	tolls
	// awake marks the links that smoothing uses; nil is all. Families that are smoothed as one share it.
	awake []bool
	// drift is what smoothing last saw a truck gain in a minute; zero until it has run.
	drift float64
}

// likeness is in working time: see flat.Problem.Stretches.
type likeness struct {
	end       flat.Place
	close     flat.Ticks
	maxDuty   flat.Ticks
	capacity  float64
	maxOrders int
	rates     flat.Rates
	meal      flat.Meal
	// skills stands for the items that its kinds have the skills and the payload for.
	skills string
}

// tolls price the limits that a grid cannot count: on orders, on load, and on minutes of duty. The
// last comes on top of plain pay, and stands for overtime too.
type tolls struct{ perOrder, perLoad, perDuty float64 }

const tollCount = 3

func (v *Prover) groupFamilies() {
	index := map[likeness]*family{}
	v.opens = make([]flat.Ticks, len(v.p.Kinds))
	for k := range v.p.Kinds {
		v.Turn.Tick()
		kind := &v.p.Kinds[k]
		if v.trucks[k] == 0 || kind.Close < kind.Open {
			continue
		}
		key := likeness{
			end: kind.End, close: v.closing(kind), maxDuty: min(flat.Never, kind.MaxDuty+v.leeway),
			capacity: kind.Capacity * (1 + 1e-8), maxOrders: kind.MaxOrders, rates: v.w.Rates[k], skills: kind.Skills(),
		}
		key.rates.Fixed, v.opens[k] = 0, kind.Open
		v.takeOutMeal(k, &key)
		if index[key] == nil {
			index[key] = &family{likeness: key, open: v.opens[k], lastOpen: v.opens[k], takes: make([]bool, len(v.items))}
			v.families = append(v.families, index[key])
		}
		f := index[key]
		f.kinds, f.open, f.lastOpen = append(f.kinds, k), min(f.open, v.opens[k]), max(f.lastOpen, v.opens[k])
		for i := range v.items {
			f.takes[i] = f.takes[i] || v.admits(&v.items[i], k)
		}
	}
}

// takeOutMeal turns a kind's shift into working time, if the shift can hold its meal. In traffic the
// rushes would move with it, so there the meal is left out.
func (v *Prover) takeOutMeal(kind int, key *likeness) {
	d, clock := v.p.Kinds[kind].Driver, v.p.Clock
	window := model.Window{Open: model.Minutes(d.Meal.Open), Close: model.Minutes(d.Meal.Close)}
	meal := flat.Meal{Window: window, Length: model.Minutes(d.Break)}
	if !meal.Close.Finite() || !v.p.Traffic.Even() ||
		clock.Minutes(v.opens[kind]+v.leeway) >= meal.Open+meal.Length || clock.Minutes(key.close) <= meal.Close {
		return
	}
	key.meal = meal
	key.close = max(key.close-clock.Down(meal.Length), clock.Up(meal.Close)+v.leeway)
	v.opens[kind] = min(v.opens[kind], clock.Down(meal.Open))
}

// applicable leaves out the tolls on limits that the family does not have.
func (f *family) applicable(t tolls) tolls {
	if math.IsInf(f.capacity, 1) {
		t.perLoad = 0
	}
	if !f.choosesDeparture() {
		t.perDuty = 0
	}
	return t
}

// choosesDeparture reports whether leaving later than it may can be worth anything to a truck.
func (f *family) choosesDeparture() bool {
	return f.rates.PerDutyMinute > 0 || f.rates.PerOvertimeMinute > 0 || f.maxDuty < f.close-f.open
}

// perMinute is what a grid charges for a minute of duty.
func (f *family) perMinute() float64 { return f.rates.PerDutyMinute + f.perDuty }

// dutyKinks gives the two lengths of duty, in minutes, at one of which the toll overcharges a
// route most, and by how much at each.
func (f *family) dutyKinks(clock flat.Clock) (minutes, overcharge [2]float64) {
	longest := float64(clock.Minutes(min(f.maxDuty, f.close-f.open)))
	minutes = [2]float64{longest, longest}
	if f.rates.PerOvertimeMinute > 0 {
		minutes[0] = max(0, min(longest, f.rates.OvertimeAfter))
	}
	for k, duty := range minutes {
		overcharge[k] = f.perMinute()*duty - f.rates.Pay(duty)
	}
	return minutes, overcharge
}

// refund is the most by which the toll on duty overcharges any route.
func (f *family) refund(clock flat.Clock) float64 {
	_, overcharge := f.dutyKinks(clock)
	return max(overcharge[0], overcharge[1])
}

// unused is what the capacity and the orders that a route has left are priced at.
func (f *family) unused(load float64, orders int) float64 {
	credit := f.perOrder * float64(f.maxOrders-orders)
	if f.perLoad > 0 {
		credit += f.perLoad * (f.capacity - load)
	}
	return credit
}

// gains writes what each item earns a truck of the family at the prices; minus infinity where none is wanted.
func (v *Prover) gains(f *family, prices []float64, wanted []int, gains []float64) {
	for i := range v.items {
		it := &v.items[i]
		gains[i] = math.Inf(-1)
		if wanted[i] > 0 && f.takes[i] {
			gains[i] = it.prize - prices[i] - f.rates.Of(it.Km, it.Drive)
		}
	}
}

func (f *family) toll(it *item) float64 { return f.perLoad*it.Load + f.perOrder*float64(it.Orders) }

func (v *Prover) allTolls() []tolls {
	all := make([]tolls, len(v.families))
	for k, f := range v.families {
		all[k] = f.tolls
	}
	return all
}

func (v *Prover) setTolls(all []tolls) {
	for k, f := range v.families {
		f.tolls = tolls{}
		if all != nil {
			f.tolls = all[k]
		}
	}
}
