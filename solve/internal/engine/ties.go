package engine

import (
	"math"
	"slices"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/flat"
)

// tieBreaker looks among the plans that are as good as the best by all that the objective ranks first.
type tieBreaker struct{ *run }

// costCanBreakTies reports whether two plans that serve and drive as much can differ in cost.
func (t tieBreaker) costCanBreakTies() bool {
	money := t.p.Money()
	for _, rates := range money.Rates {
		if rates != money.Rates[0] || rates.PerDutyMinute+rates.PerOvertimeMinute > 0 {
			return true
		}
		if t.job.Objective != model.MostServed && (rates.Fixed != 0 || rates.PerKm > 0) {
			return true
		}
	}
	unlike := slices.ContainsFunc(money.Prize, func(prize float64) bool { return prize != money.Prize[0] })
	return unlike || t.job.Objective != model.MostServed && money.PerLateTick > 0
}

// breakTiesByCost looks for a cheaper plan that is as good by all that the objective ranks first.
func (t tieBreaker) breakTiesByCost(b *budget) {
	if t.best.tally.Used == 0 {
		return
	}
	day, plain, w := t.p, t.w, *t.w
	defer func() { t.p, t.w = day, plain }()
	if t.job.Objective != model.MostServed {
		t.p = day.FinishBy(finishOf(t.p, t.best.routes))
	}
	w.Ties, t.w = t.p.Money(), &w
	w.TieShare = tieWeight * t.moveScale(t.best.routes) / (1 + math.Abs(t.tally(t.best.routes).TieCost)/float64(t.best.tally.Used))
	t.best.adopt(t.best.routes)
	b.spend(exchangeShare, t.exchangeTrucks)
	b.spend(hotTieShare, func(b *budget) { t.improve(b, hot*drivingHeat) })
	b.spend(gentleTieShare, func(b *budget) { t.improve(b, gentle) })
	t.exchangeTrucks(b)
}

// exchangeTrucks has two unlike trucks swap their routes, for as long as that betters the plan.
func (t tieBreaker) exchangeTrucks(b *budget) {
	routes := slices.Clone(t.best.routes)
	var route flat.Route
	// pair is the tally of two trucks on two routes.
	pair := func(trucks [2]int, nodes [2][]int32) (sum flat.Tally, feasible bool) {
		for k, truck := range trucks {
			route.Truck = int32(truck)
			t.p.Fill(&route, nodes[k])
			if !route.Feasible {
				return sum, false
			}
			tally := t.w.Tally(t.p, &route)
			sum.Add(&tally, 1)
		}
		return sum, true
	}
	t.alone(func(turn *turns.Turn) {
		pace := b.pace(turn)
		for better := true; better; {
			better = false
			for one := range routes {
				for other := 0; other < len(routes) && len(routes[one]) > 0 && pace(int(roundTime)/4); other++ {
					if t.p.KindOf[one] == t.p.KindOf[other] {
						continue
					}
					trucks := [2]int{one, other}
					swapped, feasible := pair(trucks, [2][]int32{routes[other], routes[one]})
					if !feasible {
						continue
					}
					if now, _ := pair(trucks, [2][]int32{routes[one], routes[other]}); t.w.Better(&swapped, &now) {
						routes[one], routes[other], better = routes[other], routes[one], true
					}
				}
			}
		}
	})
	t.best.consider(routes)
}

// breakTiesByFinish looks for a plan that drives no more than the best, and ends sooner.
func (t tieBreaker) breakTiesByFinish(b *budget) {
	day := t.p
	defer func() { t.p = day }()
	for t.best.tally.Used > 0 && !b.over() {
		rival, tally := t.best.routes, t.best.tally
		t.p = day.FinishBy(finishOf(t.p, rival) - 1)
		t.best.tally, t.best.routes = flat.Tally{}, make(plan, len(rival))
		try := b.atMost(max(batch, b.left()/finishTries))
		t.best.consider(t.anneal(&try, t.workers, rival, gentle*math.Pow(hottest*drivingHeat/gentle, t.random.Float64())))
		b.absorb(&try)
		if t.w.Better(&tally, &t.best.tally) {
			t.best.routes, t.best.tally = rival, tally
		} else {
			t.best.adopt(t.best.routes)
		}
		t.p = day
	}
}
