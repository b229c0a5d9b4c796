package session

import (
	"time"

	"github.com/drayplan/drayplan/model"
)

type point struct {
	at    time.Duration
	value float64
}

// Curve samples the objective at n even times of the search so far. Lower is better.
func (r *Search) Curve(n int) []float64 {
	if len(r.points) == 0 {
		return nil
	}
	first := r.points[0].at
	curve, at := make([]float64, n), 0
	for i := range curve {
		for at+1 < len(r.points) && r.points[at+1].at-first <= (r.Elapsed-first)*time.Duration(i)/time.Duration(n-1) {
			at++
		}
		curve[i] = r.points[at].value
	}
	return curve
}

// height puts a plan on the curve: by what its objective wants first, then by what it wants next.
func height(objective model.Objective, s *model.Schedule) float64 {
	const perOrder = 500 // minutes, so that an order gained always shows as a drop
	switch objective {
	case model.LowestCost:
		return float64(s.Cost())
	case model.EarliestFinish:
		return float64(s.Makespan) + perOrder*float64(len(s.Outsourced))
	}
	return float64(s.Drive) + perOrder*float64(len(s.Outsourced))
}
