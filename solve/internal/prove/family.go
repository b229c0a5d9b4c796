package prove

import (
	"math"

	"github.com/drayplan/drayplan/solve/internal/flat"
)

// family is the kinds of truck whose day ends alike, so that one table of completions serves them all.
type family struct {
	likeness
	kinds []int
	open  flat.Ticks
	// perLoad and perOrder price the capacity and the order limit, which the grid cannot count.
	perLoad, perOrder float64
	// step is that of its finest grid: zero where it has none, and negative until it is chosen.
	step flat.Ticks
	// ahead is the family's completions; nil until they are first needed.
	ahead *completions
	// asleep marks, by out and then in, the arcs that smoothing leaves out.
	asleep []bool
}

type likeness struct {
	end       flat.Place
	close     flat.Ticks
	capacity  float64
	maxOrders int
	rates     flat.Rates
}

func (v *Prover) groupFamilies() {
	index := map[likeness]*family{}
	for k := range v.p.Kinds {
		kind := &v.p.Kinds[k]
		if v.trucks[k] == 0 || kind.Close < kind.Open {
			continue
		}
		key := likeness{kind.End, v.closing(kind), kind.Capacity * (1 + 1e-8), kind.MaxOrders, v.w.Rates[k]}
		key.rates.Fixed = 0
		if index[key] == nil {
			index[key] = &family{likeness: key, open: kind.Open, step: -1, asleep: make([]bool, len(v.outs)*len(v.ins))}
			v.families = append(v.families, index[key])
		}
		f := index[key]
		f.kinds, f.open = append(f.kinds, k), min(f.open, kind.Open)
	}
}

func (v *Prover) stepOf(f *family) flat.Ticks {
	if f.step < 0 {
		f.step = v.finestStep(f)
	}
	return f.step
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
		if gains[i] = math.Inf(-1); wanted[i] > 0 {
			gains[i] = it.prize - prices[i] - f.rates.Of(it.Km, it.Drive)
		}
	}
}

func (f *family) toll(it *item) float64 { return f.perLoad*it.Load + f.perOrder }
