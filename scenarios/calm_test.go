package scenarios_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/scenarios"
)

func (d desk) changedHands(s scenarios.Scenario) (moves []string) {
	d.Helper()
	result, err := s.Replan(d.Context(), nil)
	d.must(err)
	for _, move := range s.ChangedHands(result.Schedule) {
		moves = append(moves, move.Order+" to "+move.To)
	}
	return moves
}

func TestAChangeIsMadeOnlyWhereItSavesMoreThanItsPrice(t *testing.T) {
	d := newDesk(t)
	s := d.monday()
	// D would save 20 in F's place, by two changes. The mean carrier's price is 75.
	s = s.GiveOut(d.replay(s, planOf("A B", "C F")).Schedule)
	s.Settings.Replan.ChangePricePercent = 14
	d.same("at 10.50 a change", d.changedHands(s), nil)
	if free := d.changedHands(s.Freely(true)); len(free) < 2 {
		t.Errorf("a free plan changed only %q", free)
	}
	s.Settings.Replan.ChangePricePercent = 13
	d.same("at 9.75 a change", d.changedHands(s), []string{"D to T/2", "F to a carrier"})
}

func TestALostTrucksOrdersAllowCheapRepairs(t *testing.T) {
	d := newDesk(t)
	s := d.monday()
	s = d.apply(s.GiveOut(d.replay(s, planOf("A B", "E F")).Schedule), scenarios.WithdrawTruck("T/1"))
	// A and B save 80 in place of E and F, by two more changes.
	s.Settings.Replan.ChangePricePercent = 100
	d.same("with repairs", d.changedHands(s), []string{"A to T/2", "B to T/2", "E to a carrier", "F to a carrier"})
	s.Settings.Replan.RepairsPerOrder = 0
	d.same("without", d.changedHands(s), []string{"A to a carrier", "B to a carrier"})
}

func TestAnAddedTruckIsFilledAtThePriceOfRepairs(t *testing.T) {
	d := newDesk(t)
	s := d.monday()
	s.Settings.Replan.ChangePricePercent = 200
	s.Settings.Fleet.Trucks = 1
	one := s.GiveOut(d.replay(s, planOf("A B")).Schedule)
	one.Settings.Fleet.Trucks = 2
	if moves := d.changedHands(one); len(moves) != 2 {
		t.Errorf("a second truck should take two orders, but the changes are %q", moves)
	}
	s.Settings.Fleet.Trucks = 2
	d.same("with a truck that was idle all along", d.changedHands(s.GiveOut(d.replay(s, planOf("A B")).Schedule)), nil)
}

func TestSavedWorkTellsANewOrderFromOneThatACarrierHad(t *testing.T) {
	d := newDesk(t)
	s, path := d.monday(), filepath.Join(d.root, "work.toml")
	keeper := scenarios.NewKeeper(d.env)
	_, err := keeper.Save(s.WithPlan(planOf("A B", "F")), path)
	keeper.Close()
	d.must(err)
	d.rewriteOrders(func(text string) string { return strings.Replace(text, "\nE,", "\nNEW,", 1) })
	s, err = d.open(path).Keeping("")
	d.must(err)
	s.Settings.Replan.ChangePricePercent = 1000
	result, err := s.Replan(t.Context(), nil)
	d.must(err)
	if got := outsourced(result); got != "C D" || len(s.ChangedHands(result.Schedule)) > 0 {
		t.Errorf("carriers have %q, want C and D as before, and NEW in the free place", got)
	}
}

func TestAnOrdersOwnEffectIsTheFigureInItsReason(t *testing.T) {
	d := newDesk(t)
	with, err := d.env.Settings()
	d.must(err)
	quickly(&with)
	compared := 0
	for seed := range uint64(testday.Runs(30, 500)) {
		day := testday.AddCarriers(testday.Working(seed, 14, 2, testday.Feature(seed*37)&testday.AllFeatures), seed)
		s := scenarios.FromDay(d.env, day, with)
		current := d.solve(s)
		for _, order := range current.Schedule.Outsourced {
			reason := s.Reason(t.Context(), current.Schedule, order)
			if !strings.Contains(reason.Detail, " more.") && !strings.Contains(reason.Detail, " less than the ") {
				continue
			}
			own, err := s.PlaceInHouse(t.Context(), current, reason.Order)
			d.must(err)
			compared++
			if !own.Kept || !strings.Contains(reason.Detail, " "+words.Money(own.Difference)+" ") {
				t.Errorf("seed %d: two answers:\n%s\n%s", seed, reason.Detail, own.Summary)
			}
			for _, move := range own.Moves {
				if move.From != scenarios.Carrier && move.To != scenarios.Carrier {
					t.Errorf("seed %d: keeping %s in-house says that %s", seed, reason.Order, move)
				}
			}
		}
	}
	if compared < 30 {
		t.Errorf("only %d reasons had a figure", compared)
	}
}
