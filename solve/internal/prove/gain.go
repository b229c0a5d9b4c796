package prove

import (
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/flat"
)

// timing says how an enumerator times whole routes, on a day where its own times err in their favour.
type timing int

const (
	// byEngine is quick, and may pass over a sequence that looks no better than another.
	byEngine timing = iota
	// byModel prices every sequence as a plan would have it.
	byModel
	// inFavour prices every sequence at what no way of driving it can beat.
	inFavour
)

// routeGain is what a route gains before any prices, and whether it can be driven. The engine's times
// are rounded against the route; the model's are not, and are slower to get.
func (v *Prover) routeGain(route *flat.Route, kind int, nodes []int32, t timing) (gain float64, possible bool) {
	route.Truck = int32(v.Problem.Kinds[kind].Trucks[0])
	if t == byModel {
		timed := v.Problem.ReplayRoute(int(route.Truck), nodes)
		return v.gainAsTimed(nodes, &timed), len(timed.Faults) == 0
	}
	v.Problem.Fill(route, nodes)
	if t == byEngine {
		return -v.Weights.Tally(v.Problem, route).Cost, route.Feasible
	}
	cost, possible := v.Problem.LeastTimeCost(route, v.Weights)
	gain = -v.Weights.Rates[kind].Fixed - v.Weights.Rates[kind].PerKm*route.Km - cost
	for _, node := range nodes {
		gain += v.Weights.Prize[node]
	}
	return gain, possible
}

// PlanGain is what a whole plan gains by the model's times, and whether it can be driven. It has a route for every truck.
func (v *Prover) PlanGain(routes [][]int32) (gain float64, possible bool) {
	for truck, timed := range v.Problem.Replay(routes) {
		if len(timed.Faults) > 0 {
			return 0, false
		}
		if len(routes[truck]) > 0 {
			gain += v.gainAsTimed(routes[truck], &timed)
		}
	}
	return gain, true
}

func (v *Prover) gainAsTimed(nodes []int32, timed *model.TimedRoute) float64 {
	rates := &v.Weights.Rates[v.Problem.KindOf[timed.Truck]]
	gain := -rates.Fixed - rates.PerKm*float64(timed.Km) - rates.PerDriveMinute*float64(timed.Drive) - rates.Pay(float64(timed.Duty()))
	for _, node := range nodes {
		gain += v.Weights.Prize[node]
	}
	return gain - v.Weights.PerLateTick*v.Problem.Clock.PerMinute()*float64(timed.Late)
}

// ColumnOf is a route as a column, timed by the engine, and whether it can be driven.
func (v *Prover) ColumnOf(kind int, nodes []int32) (c Column, possible bool) {
	c = Column{Kind: kind, Items: make([]int32, len(nodes))}
	for k, node := range nodes {
		c.Items[k] = v.ItemOf[node]
	}
	c.Gain, possible = v.routeGain(&v.Scratch.of(0).route, kind, nodes, byEngine)
	return c, possible
}
