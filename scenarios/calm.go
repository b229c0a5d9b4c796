package scenarios

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
)

// IsCalm reports whether Replan keeps to a plan that was given out. The published methods make their own plans, and never do.
func (s Scenario) IsCalm() bool {
	return s.edits.GivenOut != nil && !s.edits.GivenOut.Free && cmp.Or(s.Settings.Solver.Method, solve.Auto) == solve.Auto
}

// Freely returns the scenario with changes to the plan given out made free, or with their price again.
// The next GiveOut brings the price back too.
func (s Scenario) Freely(free bool) Scenario {
	if s.edits.GivenOut != nil {
		given := *s.edits.GivenOut
		given.Free = free
		s.edits.GivenOut = &given
	}
	return s
}

// Keeping returns the scenario with the plan in a file, JSON or saved work, as the one given out. Without a path
// that is the scenario's own: the last that it gave out, or else the one that it was saved with. It uses the auto method.
func (s Scenario) Keeping(path string) (Scenario, error) {
	s.Settings.Solver.Method = solve.Auto
	if path == "" && s.edits.GivenOut != nil {
		return s.Freely(false), nil
	}
	if path == "" {
		path = s.File()
	}
	given, err := readGivenOut(s.env, path)
	if err != nil {
		return s, err
	}
	s.edits.GivenOut = given
	return s, nil
}

func readGivenOut(env Env, path string) (*GivenOut, error) {
	file, err := ReadPlan(env, path)
	if err != nil {
		return nil, err
	}
	given := &GivenOut{}
	if file.MadeWith != nil {
		given.Trucks = file.MadeWith.Trucks
	}
	for _, route := range file.Plan.Routes {
		for _, id := range route.Orders {
			given.Orders = append(given.Orders, GivenOrder{ID: id, Truck: route.Truck})
		}
	}
	for _, id := range file.Outsourced {
		given.Orders = append(given.Orders, GivenOrder{ID: id})
	}
	if isSavedWork(path) {
		for _, slot := range file.Record.Slots {
			if slot.Truck == "" {
				given.Orders = append(given.Orders, GivenOrder{ID: slot.Order})
			}
		}
	}
	return given, nil
}

// Replan plans the scenario again after a change: as Resettle does where it IsCalm, and otherwise as Solve does.
func (s Scenario) Replan(ctx context.Context, progress func(solve.Result)) (solve.Result, error) {
	if s.IsCalm() {
		return s.Resettle(ctx, progress)
	}
	return s.Solve(ctx, nil, progress)
}

// pricesChanges is false under the objectives that do not weigh money, where a calm plan is held in place instead.
func (s Scenario) pricesChanges() bool { return s.IsCalm() && s.Objective() == model.LowestCost }

// solveCalmly looks for the least sum of cost and the price of changes to the plan given out.
func (s Scenario) solveCalmly(ctx context.Context, progress func(solve.Result)) (solve.Result, error) {
	s, day, err := s.readyToSolve(ctx)
	if err != nil {
		return solve.Result{}, err
	}
	s.Settings.Solver.GapPercent = 0
	options := s.Options()
	start := salvage(ctx, day, s.edits.GivenOut.Plan())
	options.Calm = s.pricedCalm(start.Schedule)
	// After a free search, or a what-if that was taken back, the plan in hand is the worse start.
	if s.Plan != nil {
		if own := salvage(ctx, day, *s.Plan); options.Calm.Compare(own.Schedule, start.Schedule) <= 0 {
			start = own
		}
	}
	options.Start = &start.plan
	return s.env.Solve(ctx, day, options, progress)
}

// calm is the plan given out, without prices.
func (s Scenario) calm() *solve.Calm {
	calm := &solve.Calm{Plan: s.edits.GivenOut.Plan()}
	for _, order := range s.edits.GivenOut.Orders {
		if order.Truck == "" {
			calm.Outsourced = append(calm.Outsourced, order.ID)
		}
	}
	return calm
}

// pricedCalm adds the prices in the day's own money, and the repairs that its disturbances allow.
// Kept is what can still be driven of the plan given out.
func (s Scenario) pricedCalm(kept *model.Schedule) *solve.Calm {
	day, calm, with := kept.Day, s.calm(), s.Settings.Replan
	calm.Price = s.ChangePrice(day)
	calm.RepairPrice = calm.Price * model.Money(with.RepairPercent/100)
	known, gone, index := 0, 0, day.OrderIndex()
	for _, order := range s.edits.GivenOut.Orders {
		if _, stays := index[order.ID]; stays {
			known++
		} else if order.Truck != "" {
			gone++
		}
	}
	// A plan that lists no outsourced orders does not tell which are new.
	added := 0
	if len(calm.Outsourced) > 0 {
		added = max(0, len(day.Orders)-known)
	}
	calm.Repairs = with.RepairsPerOrder * (displaced(calm, kept) + gone + added + s.roomGained(day))
	return calm
}

// displaced counts the orders that cannot stay on their trucks. It leaves out those that only wait for such an
// order on another truck, since they can stay once that has a place again.
func displaced(calm *solve.Calm, kept *model.Schedule) (count int) {
	changed, legs, was := calm.Changed(kept), kept.Day.Legs(), calm.Plan.Assignment()
	truckOf := func(order int) string { return was[kept.Day.Orders[order].ID] }
	for _, order := range changed {
		if earlier := legs.Earlier(legs.Chain(order)[0]); !slices.Contains(changed, earlier) || truckOf(earlier) == truckOf(order) {
			count++
		}
	}
	return count
}

// roomGained is how many orders the trucks that were added since the plan was given out can take, at that plan's mean.
func (s Scenario) roomGained(day *model.Day) int {
	given, plan := s.edits.GivenOut, s.edits.GivenOut.Plan()
	if given.Trucks <= 0 || len(day.Trucks) <= given.Trucks {
		return 0
	}
	perTruck := float64(len(plan.Assignment())) / float64(max(1, len(plan.Routes)))
	return (len(day.Trucks) - given.Trucks) * max(1, int(math.Ceil(perTruck)))
}

// ChangePrice is what a calm search counts for an order that changes hands, unless that is a repair.
func (s Scenario) ChangePrice(day *model.Day) model.Money {
	var prices model.Money
	for i := range day.Orders {
		prices += day.Orders[i].CarrierPrice
	}
	return prices * model.Money(s.Settings.Replan.ChangePricePercent/100/float64(max(1, len(day.Orders))))
}

// ChangedHands lists the orders that a schedule has in other hands than the plan given out. New and
// cancelled orders are not among them.
func (s Scenario) ChangedHands(schedule *model.Schedule) []Move {
	if s.edits.GivenOut == nil {
		return nil
	}
	calm := s.calm()
	var moves []Move
	was := calm.Plan.Assignment()
	for _, order := range calm.Changed(schedule) {
		id := schedule.Day.Orders[order].ID
		moves = append(moves, Move{Order: id, From: cmp.Or(was[id], Carrier), To: holder(schedule, order)})
	}
	return moves
}

// AboutChanges says how many orders changed hands, and what the search counted for a change.
func (s Scenario) AboutChanges(schedule *model.Schedule) string {
	moved := len(s.ChangedHands(schedule))
	text := words.Count(moved, "order") + " changed hands."
	if schedule.Allotment != nil {
		text = words.Count(moved, "order") + " changed hands, not counting moves between carriers."
	}
	if price := s.ChangePrice(schedule.Day); moved > 0 && price > 0 && s.pricesChanges() {
		text += fmt.Sprintf(" A change counts as %s, or %s as a repair; neither is part of the cost.",
			words.Money(price), words.Money(price*model.Money(s.Settings.Replan.RepairPercent/100)))
	}
	return text
}
