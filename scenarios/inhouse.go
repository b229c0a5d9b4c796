package scenarios

import (
	"context"
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
)

// Trial is the outcome of keeping one order in-house.
type Trial struct {
	// Scenario has the order pinned to the own fleet, and Result's plan as its own.
	Scenario Scenario
	Result   solve.Result
	Kept     bool
	// Difference is the new total less the old.
	Difference model.Money
	Moves      []Move
	Summary    string
}

// PlaceInHouse is an order's own effect: it is pinned to the own fleet and takes the place that its reason names, and
// only what it pushes out changes with it. The order is not Kept where no such place exists. Call it without a turn.
func (s Scenario) PlaceInHouse(ctx context.Context, current solve.Result, id string) (Trial, error) {
	pinned, err := s.Apply(PinOrder(id, model.Pin{Kind: model.PinOwn}))
	if err != nil {
		return Trial{}, err
	}
	result, err := pinned.Replay(current.Plan)
	if err != nil {
		return Trial{}, err
	}
	if room, found := roomFor(result.Schedule, result.Schedule.Day.OrderIndex()[id]); found {
		result = solve.Result{Plan: room.plan, Schedule: room.Schedule}
	}
	return pinned.trial(ctx, current, result, id, ""), nil
}

// KeepInHouse searches on from PlaceInHouse, so that its Difference includes whatever else the search finds.
// Progress and ctx work as in solve.Solve.
func (s Scenario) KeepInHouse(ctx context.Context, current solve.Result, id string, progress func(solve.Result)) (Trial, error) {
	placed, err := s.PlaceInHouse(ctx, current, id)
	if err != nil {
		return Trial{}, err
	}
	result, err := placed.Scenario.Replan(ctx, progress)
	if err != nil {
		return Trial{}, err
	}
	return placed.Scenario.trial(ctx, current, result, id, ", with what else the further search found"), nil
}

// trial compares two results. The note follows a saving in its summary.
func (s Scenario) trial(ctx context.Context, before, after solve.Result, id, note string) Trial {
	order := after.Schedule.Day.OrderIndex()[id]
	trial := Trial{
		Scenario: s.WithPlan(after.Plan), Result: after, Kept: after.Schedule.TruckOf[order] != model.NoTruck,
		Difference: after.Schedule.Cost() - before.Schedule.Cost(), Moves: Moves(before.Schedule, after.Schedule),
	}
	trial.Summary = words.Plain(trial.summary(context.WithoutCancel(ctx), order, note))
	return trial
}

func (t Trial) summary(ctx context.Context, order int, note string) string {
	schedule := t.Result.Schedule
	id := schedule.Day.Orders[order].ID
	if !t.Kept {
		return id + " cannot be kept in-house. " + t.Scenario.Reason(ctx, schedule, order).Detail
	}
	change := "the same"
	if rounded := words.Round(t.Difference, 2); rounded > 0 {
		change = words.Money(t.Difference) + " more"
	} else if rounded < 0 {
		change = words.Money(-t.Difference) + " less" + note
	}
	var out, in []string
	chain := words.IDs(schedule.Day, schedule.Day.Legs().Chain(order))
	for _, move := range t.Moves {
		if move.To == Carrier {
			out = append(out, move.Order)
		} else if move.From == Carrier && !slices.Contains(chain, move.Order) {
			in = append(in, move.Order)
		}
	}
	text := fmt.Sprintf("With %s on %s, the day costs %s: %s.",
		words.List(chain, 4), schedule.Day.Trucks[schedule.TruckOf[order]].ID, words.Money(schedule.Cost()), change)
	if len(out) > 0 {
		text += " Out to carriers: " + words.List(out, 4) + "."
	}
	if len(in) > 0 {
		text += " Back from carriers: " + words.List(in, 4) + "."
	}
	return text
}
