package words_test

import (
	"testing"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
)

func TestAProofSaysGivenWhatAndWhetherItIsWeak(t *testing.T) {
	pinned := func(kinds ...model.PinKind) *model.Day {
		day := &model.Day{}
		for _, kind := range kinds {
			day.Orders = append(day.Orders, model.Order{Pin: model.Pin{Kind: kind}})
		}
		return day
	}
	all := pinned(model.Preselected, model.PinTruck, model.PinCarrier)
	all.Trucks = []model.Truck{{Locked: []string{"A"}}}
	for _, c := range []struct {
		proof             words.Proof
		long, short, cell string
	}{
		{words.Proof{Optimal: true, Given: words.GivenOn(pinned(model.Unpinned))}, "proved the best possible", "optimal", "0%"},
		{words.Proof{Optimal: true, Given: words.GivenOn(pinned(model.PinOwn))},
			"proved the best possible, given the pins", "optimal given pins", "0%"},
		{words.Proof{}, "within 0.01% of the best possible", "within 0.01%", "0.01%"},
		{words.Proof{Gap: 0.07}, "within 7.0% of the best possible", "within 7.0%", "7.0%"},
		{words.Proof{Gap: 0.3301}, "weak proof: within 33.1% of the best possible", "weak proof: 33.1%", "weak 34%"},
		{words.Proof{Gap: 0.3301, Tight: true}, "within 33.1% of the best possible", "within 33.1%", "33.1%"},
		{words.Proof{Gap: 0.1, Given: words.GivenOn(all)},
			"within 10.0% of the best possible, given the promises, pins, locks and preselection", "within 10.0% given choices", "10.0%"},
	} {
		if p := c.proof; p.Long() != c.long || p.Short() != c.short || p.Cell() != c.cell {
			t.Errorf("%+v reads %q, %q and %q", p, p.Long(), p.Short(), p.Cell())
		}
	}
}

func TestABoundRoundsDownButNotForBinaryNoise(t *testing.T) {
	cases := map[float64]float64{34.339: 34.33, 34.33: 34.33, 0.29: 0.29, 3170.1799999999994: 3170.18, 3170.179999: 3170.17, 0: 0}
	for bound, want := range cases {
		if got := words.RoundDown(bound, 2); got != want {
			t.Errorf("%v rounds down to %v, want %v", bound, got, want)
		}
	}
}
