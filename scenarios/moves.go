package scenarios

import (
	"context"
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
)

// Carrier stands for the carriers in a Move.
const Carrier = "a carrier"

// Move is an order that changed hands. From and To are a truck's id or Carrier; From is empty for
// a new order, and To for one that has gone.
type Move struct{ Order, From, To string }

func (m Move) String() string {
	switch {
	case m.From == "":
		return words.Plain(m.Order + " is new, and goes to " + m.To)
	case m.To == "":
		return words.Plain(m.Order + " is gone from " + m.From)
	}
	return words.Plain(m.Order + " moves from " + m.From + " to " + m.To)
}

// Moves lists the orders that changed hands, came or went between two schedules.
func Moves(before, after *model.Schedule) []Move {
	holder := func(s *model.Schedule, order int) string {
		if s.TruckOf[order] == model.NoTruck {
			return Carrier
		}
		return s.Day.Trucks[s.TruckOf[order]].ID
	}
	var moves []Move
	old := before.Day.OrderIndex()
	for i := range after.Day.Orders {
		move := Move{Order: after.Day.Orders[i].ID, To: holder(after, i)}
		if was, known := old[move.Order]; known {
			move.From = holder(before, was)
			delete(old, move.Order)
		}
		if move.From != move.To {
			moves = append(moves, move)
		}
	}
	for i := range before.Day.Orders {
		if _, gone := old[before.Day.Orders[i].ID]; gone {
			moves = append(moves, Move{Order: before.Day.Orders[i].ID, From: holder(before, i)})
		}
	}
	return moves
}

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

// KeepInHouse solves again from the current result with an order pinned to the own fleet, and
// says what that changes. Progress and ctx work as in solve.Solve.
func (s Scenario) KeepInHouse(ctx context.Context, current solve.Result, id string, progress func(solve.Result)) (Trial, error) {
	pinned, err := s.Apply(PinOrder(id, model.Pin{Kind: model.PinOwn}))
	if err != nil {
		return Trial{}, err
	}
	result, err := pinned.Replay(current.Plan)
	if err != nil {
		return Trial{}, err
	}
	order, start := result.Schedule.Day.OrderIndex()[id], current.Plan
	if result.Schedule.TruckOf[order] == model.NoTruck {
		// The place that the order's reason names is a start that the search can only better.
		if room, found := roomFor(result.Schedule, order); found {
			start = room.plan
		}
	}
	if result, err = pinned.Solve(ctx, &start, progress); err != nil {
		return Trial{}, err
	}
	trial := Trial{
		Scenario: pinned.WithPlan(result.Plan), Result: result, Kept: result.Schedule.TruckOf[order] != model.NoTruck,
		Difference: result.Schedule.Cost() - current.Schedule.Cost(), Moves: Moves(current.Schedule, result.Schedule),
	}
	trial.Summary = words.Plain(trial.summary(context.WithoutCancel(ctx), order))
	return trial, nil
}

func (t Trial) summary(ctx context.Context, order int) string {
	schedule := t.Result.Schedule
	id := schedule.Day.Orders[order].ID
	if !t.Kept {
		return id + " cannot be kept in-house. " + t.Scenario.Reason(ctx, schedule, order).Detail
	}
	change := "the same"
	if rounded := words.Round(t.Difference, 2); rounded > 0 {
		change = words.Money(t.Difference) + " more"
	} else if rounded < 0 {
		change = words.Money(-t.Difference) + " less, with what else the further search found"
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
