package scenarios_test

import (
	"flag"
	"path/filepath"
	"strings"
	"testing"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
)

var (
	lossDays       = flag.String("loss.days", "builtin:sample,builtin:port", "the days of BenchmarkLosingATruck, with commas between")
	lossTrucks     = flag.Int("loss.trucks", 8, "how many trucks of each day it takes out, one at a time")
	lossPromised   = flag.Bool("loss.promised", false, "promise the outsourced orders first, so that none can come back")
	lossIterations = flag.Int("loss.iterations", 0, "iterations for each search, on one thread; zero takes the usual time and cores")
)

// BenchmarkLosingATruck plans a day, gives the plan out, takes a truck away, and replans both calmly and freely.
// The aim is met where at most twice the truck's orders change hands, at no more than 1% above the free plan's cost.
func BenchmarkLosingATruck(b *testing.B) {
	for path := range strings.SplitSeq(*lossDays, ",") {
		b.Run(filepath.Base(path), func(b *testing.B) {
			s, err := scenarios.Open(scenarios.Local(), path, func(s *scenarios.Settings) {
				if *lossIterations > 0 {
					s.Solver.Iterations, s.Solver.Threads = *lossIterations, 1
				}
			})
			if err != nil {
				b.Fatal(err)
			}
			first := replanned(b, s)
			s = s.WithPlan(first.Plan).GiveOut(first.Schedule)
			if *lossPromised {
				if s, err = s.Apply(scenarios.Promise(words.IDs(first.Schedule.Day, first.Schedule.Outsourced)...)); err != nil {
					b.Fatal(err)
				}
			}
			trucks := min(*lossTrucks, len(first.Plan.Routes))
			var met, had, moved, movedFreely, dearer, dearest float64
			for k := range trucks {
				route := first.Plan.Routes[k*len(first.Plan.Routes)/trucks]
				l := lose(b, s, route)
				if l.moved <= 2*len(route.Orders) && l.dearer <= 1 {
					met++
				} else {
					b.Logf("missed: %s had %d orders; %d changed hands, at %+.2f%%", route.Truck, len(route.Orders), l.moved, l.dearer)
				}
				had, moved, movedFreely = had+float64(len(route.Orders)), moved+float64(l.moved), movedFreely+float64(l.movedFreely)
				dearer, dearest = dearer+l.dearer/float64(trucks), max(dearest, l.dearer)
			}
			for unit, value := range map[string]float64{
				"ns/op": 0, "trucks": float64(trucks), "met": met, "moved/order": moved / had, "free-moved/order": movedFreely / had,
				"mean-%dearer": dearer, "most-%dearer": dearest,
			} {
				b.ReportMetric(value, unit)
			}
		})
	}
}

type loss struct {
	moved, movedFreely int
	// dearer is the calm plan's cost above the free one's, in percent.
	dearer float64
}

func lose(b *testing.B, s scenarios.Scenario, route model.Route) loss {
	b.Helper()
	s, err := s.Apply(scenarios.WithdrawTruck(route.Truck))
	if err != nil {
		b.Fatal(err)
	}
	calm, free := replanned(b, s).Schedule, replanned(b, s.Freely(true)).Schedule
	return loss{len(s.ChangedHands(calm)), len(s.ChangedHands(free)), 100 * float64(calm.Cost()/free.Cost()-1)}
}

func replanned(b *testing.B, s scenarios.Scenario) solve.Result {
	b.Helper()
	result, err := s.Replan(b.Context(), nil)
	if err != nil {
		b.Fatal(err)
	}
	return result
}
