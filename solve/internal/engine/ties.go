package engine

import (
	"math"
	"slices"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/flat"
)

// costCanBreakTies reports whether two plans that serve and drive as much can differ in cost.
func (r *run) costCanBreakTies() bool {
	money := r.p.Money()
	for _, rates := range money.Rates {
		if rates != money.Rates[0] || rates.PerDutyMinute+rates.PerOvertimeMinute > 0 {
			return true
		}
		if r.job.Objective != model.MostServed && rates.Fixed+rates.PerKm > 0 {
			return true
		}
	}
	unlike := slices.ContainsFunc(money.Prize, func(prize float64) bool { return prize != money.Prize[0] })
	return unlike || r.job.Objective != model.MostServed && money.PerLateTick > 0
}

// breakTiesByCost looks for a cheaper plan that is as good by all that the objective ranks first.
func (r *run) breakTiesByCost(b *budget) {
	if r.bestTally.Used == 0 {
		return
	}
	day, plain, w := r.p, r.w, *r.w
	defer func() { r.p, r.w = day, plain }()
	if r.job.Objective != model.MostServed {
		r.p = day.FinishBy(r.finish(r.best))
	}
	w.Ties, r.w = r.p.Money(), &w
	w.TieShare = tieWeight * r.moveScale(r.best) / (1 + math.Abs(r.tally(r.best).TieCost)/float64(r.bestTally.Used))
	r.adopt(r.best)
	b.spend(0.3, r.exchangeTrucks)
	b.spend(0.4, func(b *budget) { r.improve(b, hot*drivingHeat) })
	b.spend(0.8, func(b *budget) { r.improve(b, gentle) })
	r.exchangeTrucks(b)
}

// exchangeTrucks has two unlike trucks swap their routes, for as long as that betters the plan.
func (r *run) exchangeTrucks(b *budget) {
	routes := slices.Clone(r.best)
	var route flat.Route
	// pair is the tally of two trucks on two routes.
	pair := func(trucks [2]int, nodes [2][]int32) (sum flat.Tally, feasible bool) {
		for k, truck := range trucks {
			route.Truck = int32(truck)
			r.p.Fill(&route, nodes[k])
			if !route.Feasible {
				return sum, false
			}
			tally := r.w.Tally(r.p, &route)
			sum.Add(&tally, 1)
		}
		return sum, true
	}
	r.alone(func(turn *turns.Turn) {
		pace := b.pace(turn)
		for better := true; better; {
			better = false
			for one := range routes {
				for other := 0; other < len(routes) && len(routes[one]) > 0 && pace(int(roundTime)/4); other++ {
					if r.p.KindOf[one] == r.p.KindOf[other] {
						continue
					}
					trucks := [2]int{one, other}
					swapped, feasible := pair(trucks, [2][]int32{routes[other], routes[one]})
					if !feasible {
						continue
					}
					if now, _ := pair(trucks, [2][]int32{routes[one], routes[other]}); r.w.Better(&swapped, &now) {
						routes[one], routes[other], better = routes[other], routes[one], true
					}
				}
			}
		}
	})
	r.consider(routes)
}
