package rules

import (
	"slices"
	"testing"

	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
)

func TestLiveLegsArePreselectedAsOneAtEveryLevel(t *testing.T) {
	half, marked := 50.0, 0
	rule := settings.Rule{Steps: []settings.Step{{Share: &half, Sort: settings.Longest}, {Sort: settings.MarginPerMinute}}}
	for seed := range uint64(60) {
		day := testday.Demanding(seed, 12, 2)
		ranking, err := Rank(day, rule, 0)
		if err != nil {
			t.Fatal(err)
		}
		for percent := 0.0; percent <= 100; percent += 5 {
			orders := ranking.Mark(day, percent).Orders
			for k, order := range orders {
				if order.Live && order.Pin != orders[k-1].Pin {
					t.Fatalf("seed %d at %v%%: %s is parted from %s", seed, percent, order.ID, order.After)
				}
				if order.Live && order.Pin != day.Orders[k].Pin {
					marked++
				}
			}
		}
	}
	if marked < 100 {
		t.Errorf("only %d live legs were preselected", marked)
	}
}

// twoJobs has the live legs in and back, and the single order alone, all between two sites an hour apart.
func twoJobs() *model.Day {
	roads := model.NewMatrix(2)
	roads.Set(0, 1, model.Leg{Minutes: 60, Km: 50})
	roads.Set(1, 0, model.Leg{Minutes: 60, Km: 50})
	at := func(site model.SiteRef) model.Stop {
		return model.Stop{Site: site, Window: model.Window{Open: 480, Close: 1200}, Handling: 15}
	}
	return &model.Day{
		Sites: []model.Site{{ID: "P", Hours: model.Always()}, {ID: "W", Hours: model.Always()}}, Travel: roads,
		Trucks: []model.Truck{model.NewTruck("T")},
		Orders: []model.Order{
			{ID: "in", Type: model.EmptyMove, Pickup: at(0), Drop: at(1), CarrierPrice: 100},
			{ID: "back", Type: model.Export, Pickup: at(1), Drop: at(0), CarrierPrice: 100, After: "in", Live: true},
			{ID: "alone", Type: model.Import, Pickup: at(0), Drop: at(1), CarrierPrice: 110},
		},
	}
}

func TestRulesSeeTheWholeJob(t *testing.T) {
	const pairFirst, singleFirst = true, false
	sorted := func(by settings.Sort) settings.Step { return settings.Step{Sort: by} }
	for name, c := range map[string]struct {
		step      settings.Step
		change    func(d *model.Day)
		pairFirst bool
	}{
		"prices add up":           {sorted(settings.Cheapest), func(*model.Day) {}, singleFirst},
		"the laden leg's type":    {settings.Step{Types: []model.OrderType{model.Export}}, func(*model.Day) {}, pairFirst},
		"a quick live load":       {sorted(settings.MarginPerMinute), func(*model.Day) {}, singleFirst},
		"a long live wait":        {sorted(settings.MarginPerMinute), func(d *model.Day) { d.Orders[1].AfterMin = 400 }, pairFirst},
		"a skill that nobody has": {sorted(settings.MarginPerMinute), func(d *model.Day) { d.Orders[1].Skills = "adr" }, pairFirst},
		"pauses narrow a window": {sorted(settings.Tightest), func(d *model.Day) {
			d.Orders[2].Drop.Window.Close = 700
			drop := &d.Orders[1].Drop
			drop.Window, drop.Pauses = model.JoinWindows([]model.Window{{Open: 480, Close: 500}, {Open: 1100, Close: 1200}})
		}, pairFirst},
	} {
		day, want := twoJobs(), []int{2, 0, 1}
		c.change(day)
		if c.pairFirst {
			want = []int{0, 1, 2}
		}
		if ranking, err := Rank(day, settings.Rule{Steps: []settings.Step{c.step}}, 0); err != nil || !slices.Equal(ranking.Orders, want) {
			t.Errorf("%s: got %v (%v), want %v", name, ranking.Orders, err, want)
		}
	}
}

func TestDutyPayComesOffTheMargin(t *testing.T) {
	day := twoJobs()
	worth := func() float64 { return newFacts(nil, day, 0).key(settings.MarginPerMinute)(0) }
	unpaid := worth()
	day.Trucks[0].Pay.PerHour = 600
	if paid := worth(); unpaid <= 0 || paid >= 0 {
		t.Errorf("a minute is worth %v without pay, and %v with it", unpaid, paid)
	}
}

func TestLiveLegsAreLearnedAsOne(t *testing.T) {
	tally := TallyOf(nil, model.Check(twoJobs(), model.Plan{}), 0)
	if all, exports := tally.Count(Class{Size: anySize}),
		tally.Count(Class{Type: model.Export}); all.Orders != 2 || exports.Outsourced != 1 {
		t.Errorf("got %+v", tally)
	}
}
