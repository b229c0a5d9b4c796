package scenarios

import (
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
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

func holder(s *model.Schedule, order int) string {
	if s.TruckOf[order] == model.NoTruck {
		return Carrier
	}
	return s.Day.Trucks[s.TruckOf[order]].ID
}

// Moves lists the orders that changed hands, came or went between two schedules.
func Moves(before, after *model.Schedule) []Move {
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
