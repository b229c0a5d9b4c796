package pace

import (
	"context"
	"flag"
	"maps"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/drayplan/drayplan/internal/exchange/input"
	"github.com/drayplan/drayplan/internal/experiment/study"
	"github.com/drayplan/drayplan/internal/experiment/sweep"
	"github.com/drayplan/drayplan/internal/preselect/forecast"
	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
)

var stopAfter = flag.Duration("stop-after", 4*time.Second, "cancel each step after this much work")

// BenchmarkSteps reports each step's longest stretch of work without a yield, and its work after it was cancelled.
// Run it with -benchtime 1x. To see what a stretch did, run one step with -cpuprofile, and give pprof
// -tagfocus 'stretch=^N\b' with the number reported, or -tagfocus stretch=stopped.
func BenchmarkSteps(b *testing.B) {
	b.Run("orders", func(b *testing.B) {
		measureSteps(b, testday.Large{Sites: 300, Orders: input.MaxOrders, Trucks: input.MaxTrucks})
	})
	b.Run("sites", func(b *testing.B) {
		measureSteps(b, testday.Large{Sites: input.MaxSites, Orders: 10_000, Trucks: 1000})
	})
}

func measureSteps(b *testing.B, size testday.Large) {
	steps := stepsOn(b, size.Write(b, b.TempDir()))
	for _, name := range slices.Sorted(maps.Keys(steps)) {
		b.Run(name, func(b *testing.B) {
			g := measure(b.Context(), *stopAfter, func(ctx context.Context) {
				if err := steps[name](ctx); err != nil && ctx.Err() == nil {
					b.Error(err)
				}
			})
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(float64(g.worked.Milliseconds()), "work-ms")
			b.ReportMetric(float64(g.longest.taken.Milliseconds()), "longest-ms")
			b.ReportMetric(float64(g.longest.number), "longest-stretch")
			b.ReportMetric(float64(g.afterStop.Milliseconds()), "stop-ms")
		})
	}
}

type step func(context.Context) error

func errorOf[T any](_ T, err error) error { return err }

func stepsOn(b *testing.B, folder string) map[string]step {
	// Only the gauge ends a step, however slow the machine.
	unhurried := func(s *scenarios.Settings) { s.Solver.Time, s.Solver.Threads = time.Hour, 1 }
	s, err := scenarios.Open(scenarios.Local(), folder, unhurried)
	if err != nil {
		b.Fatal(err)
	}
	day, err := s.Day()
	if err != nil {
		b.Fatal(err)
	}
	plan := quickPlan(day)
	planned := solve.Result{Plan: plan, Schedule: model.Check(day, plan)}
	ranked, late := s, s
	ranked.Settings.Preselect.Rule, ranked.Settings.Preselect.Percent = "margin", 10
	// No other step ranks under this limit, so none leaves its ranking behind.
	ranked.Settings.Preselect.LongTripKm = 10
	late.Settings.Booking.Cutoff, late.Settings.Booking.LatePremiumPercent = "14:00", 20
	halfLate := day.Clone()
	halfLate.Booking = late.Settings.Booking.Terms()
	for i := 0; i < len(day.Orders); i += 2 {
		halfLate.Orders[i].Received = model.Receipt{Stated: true, At: halfLate.Booking.Cutoff + 1}
	}

	steps := map[string]step{
		"read":   func(ctx context.Context) error { return errorOf(scenarios.OpenContext(ctx, scenarios.Local(), folder)) },
		"rank":   func(ctx context.Context) error { return errorOf(ranked.DayContext(ctx)) },
		"edit":   func(context.Context) error { return errorOf(ranked.Apply(scenarios.ScaleSpeed(90))) },
		"replay": func(ctx context.Context) error { return errorOf(s.ReplayContext(ctx, plan)) },
		"replan": func(ctx context.Context) error { return errorOf(s.Solve(ctx, &plan, nil)) },
		"fleet":  func(ctx context.Context) error { return errorOf(s.SizeFleet(ctx, nil)) },
		"stress": func(ctx context.Context) error { return errorOf(s.Stress(ctx, planned.Schedule, nil)) },
		"learn":  func(ctx context.Context) error { return errorOf(study.Learn(ctx, s, nil)) },
		"places": func(ctx context.Context) error {
			scenarios.Places(ctx, planned.Schedule, planned.Schedule.Routes[0].Visits[0].Order)
			return nil
		},
		"reasons": func(ctx context.Context) error {
			s.Report(ctx, planned)
			return nil
		},
		"book": func(ctx context.Context) error {
			_, _, err := late.Forecast(ctx, nil)
			return err
		},
		"book-from-history": func(ctx context.Context) error {
			return errorOf(forecast.Advise(ctx, halfLate, []*model.Day{halfLate}, s.Options()))
		},
		"compare": func(ctx context.Context) error {
			spec := sweep.Spec{Methods: []string{solve.Auto}, Rules: []string{"margin"}, Levels: []float64{0, 10},
				Trucks: []int{len(day.Trucks)}}
			comparison, err := sweep.Prepare(ctx, s, spec)
			if err != nil {
				return err
			}
			return errorOf(comparison.Run(ctx, sweep.Options{FullTime: true}, nil))
		},
	}
	for _, method := range solve.Methods() {
		by := s
		by.Settings.Solver.Method = method.Name
		if solve.CheckMethod(method.Name, day) == nil {
			steps["solve-"+method.Name] = func(ctx context.Context) error { return errorOf(by.Solve(ctx, nil, nil)) }
		}
	}
	// A stopped report gives few reasons, which saves the time of finding them all.
	stopped, stop := context.WithCancel(b.Context())
	stop()
	report := s.Report(stopped, planned)
	for _, form := range scenarios.HandOutForms() {
		path := filepath.Join(b.TempDir(), "plan"+form.Ending)
		steps["write-"+form.Ending[1:]] = func(ctx context.Context) error { return s.WriteReportContext(ctx, path, report) }
	}
	return steps
}

// quickPlan deals the orders out by the opening of their windows, and passes over those that do not fit their truck.
func quickPlan(day *model.Day) model.Plan {
	orders := make([]int, len(day.Orders))
	for order := range orders {
		orders[order] = order
	}
	slices.SortStableFunc(orders, func(a, b int) int { return int(day.Orders[a].Pickup.Window.Open - day.Orders[b].Pickup.Window.Open) })
	replayer, routes := model.NewReplayer(day), make([][]int, len(day.Trucks))
	for k, order := range orders {
		truck := k % len(routes)
		if longer := slices.Concat(routes[truck], []int{order}); len(replayer.Route(truck, longer).Faults) == 0 {
			routes[truck] = longer
		}
	}
	return day.PlanOf(routes)
}
