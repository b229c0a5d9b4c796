package cli

import (
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
)

// listMoves says which orders changed hands since the plan was given out, and which new ones came onto trucks.
func (a *app) listMoves(s scenarios.Scenario, now *model.Schedule) {
	fmt.Fprintln(a.stderr, s.AboutChanges(now))
	for _, move := range s.ChangedHands(now) {
		fmt.Fprintln(a.stderr, move)
	}
	given := s.GivenOut().Orders
	for order, truck := range now.TruckOf {
		id := now.Day.Orders[order].ID
		if truck != model.NoTruck && !slices.ContainsFunc(given, func(o scenarios.GivenOrder) bool { return o.ID == id }) {
			fmt.Fprintln(a.stderr, words.Plain(id+" joins "+now.Day.Trucks[truck].ID))
		}
	}
}
