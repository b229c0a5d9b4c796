package bench

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
)

func TestRowTakesMediansAndKeepsEveryFault(t *testing.T) {
	row := rowOf(Case{Known: Known{Cost: 100}}, []Run{
		{Seed: 1, Cost: 130, Seconds: 2, PeakMB: 50, ProvedGap: new(0.01), Faults: []string{"late"}},
		{Seed: 2, Cost: 101, Seconds: 9, PeakMB: 10},
		{Seed: 3, Cost: 125, Seconds: 1, PeakMB: 20, ProvedGap: new(0.005)},
	})
	want := Run{Seed: 3, Cost: 125, Seconds: 2, PeakMB: 50, ProvedGap: new(0.01), Faults: []string{"seed 1: late"}}
	if diff := cmp.Diff(want, row.Median); diff != "" || *row.Gap != 0.25 || row.Sound() {
		t.Errorf("gap %v, sound %v, median:\n%s", *row.Gap, row.Sound(), diff)
	}
}

func TestDistanceComparesOnlyWithEqualTrucksAndEveryoneServed(t *testing.T) {
	row := func(name string, served, trucks int, km float64) Row {
		return rowOf(Case{Name: name, Known: Known{Cost: 100, Trucks: 3}},
			[]Run{{Objective: model.MostServed, Orders: 9, Served: served, Trucks: trucks, Km: km}})
	}
	got := Summarise([]Row{row("a", 9, 3, 101), row("b", 9, 3, 103), row("more", 9, 4, 80), row("short", 8, 3, 50)}).String()
	for _, want := range []string{"trucks: 13 (best known 12)", "mean +2.00%, worst +3.00%, over 2 inputs", "unserved or late on: short"} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in:\n%s", want, got)
		}
	}
}

func TestJudgeFindsFaultyPlansAndFalseBounds(t *testing.T) {
	day := testday.Random(1, 4, 1)
	for i := range day.Orders {
		day.Orders[i].Pin = model.Pin{}
	}
	unknown := solve.Result{Plan: model.Plan{Routes: []model.Route{{Truck: "nobody", Orders: []string{day.Orders[0].ID}}}}}
	tooHigh := solve.Result{Bound: solve.Bound{HasCost: true, Cost: model.Check(day, model.Plan{}).Cost() + 1}}
	for want, result := range map[string]solve.Result{"no such truck": unknown, "lower bound": tooHigh} {
		if faults := judge(day, result).Faults; len(faults) != 1 || !strings.Contains(faults[0], want) {
			t.Errorf("faults %q, want %q", faults, want)
		}
	}
}

func TestRunAllKeepsOrderAndCarriesOnAfterAFailure(t *testing.T) {
	lastDone := make(chan struct{})
	var order []string
	rows := RunAll(t.Context(), []Case{{Name: "slow"}, {Name: "broken"}, {Name: "last"}}, 1, 2, func(_ context.Context, job Job) (Run, error) {
		switch job.Name {
		case "slow":
			<-lastDone
		case "broken":
			return Run{}, errors.New("no plan")
		default:
			close(lastDone)
		}
		return Run{}, nil
	}, func(row Row) { order = append(order, row.Name) })
	if got := strings.Join(order, " "); got != "slow broken last" || !cmp.Equal(Summarise(rows).Failed, []string{"broken"}) {
		t.Errorf("order %q, failed %q", got, Summarise(rows).Failed)
	}
}
