package rules_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/drayplan/drayplan/internal/exchange/generate"
	"github.com/drayplan/drayplan/internal/preselect/rules"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
)

func builtIn(t testing.TB) settings.Settings {
	t.Helper()
	s, err := settings.BuiltIn(testday.Defaults(t))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func synthetic(t testing.TB, seed uint64) *model.Day {
	return generate.NewWorld(builtIn(t).Generate, seed).Day(1).Day
}

// road is a day whose sites lie on a line: S0 is a port, and Sk a depot k km from it.
func road(orders ...model.Order) *model.Day {
	travel := &model.StraightLine{RoadFactor: 1, SpeedKmh: 60}
	day := &model.Day{Orders: orders, Travel: travel, Trucks: []model.Truck{model.NewTruck("T")}}
	for k := range 61 {
		day.Sites = append(day.Sites, model.Site{ID: fmt.Sprint("S", k), Kind: model.Depot, Hours: model.Always()})
		travel.Positions = append(travel.Positions, model.Position{Frame: model.Plane, X: float64(k)})
	}
	day.Sites[0].Kind = model.Port
	return day
}

func move(id string, kind model.OrderType, size model.Size, from, to model.SiteRef, price model.Money) model.Order {
	return model.Order{
		ID: id, Type: kind, Size: size, OwnCost: 10, CarrierPrice: price,
		Pickup: model.Stop{Site: from, Window: model.Always(), Handling: 10},
		Drop:   model.Stop{Site: to, Window: model.Always(), Handling: 10},
	}
}

func ranked(t *testing.T, day *model.Day, rule settings.Rule, longTripKm float64) []string {
	t.Helper()
	ranking, err := rules.Rank(day, rule, longTripKm)
	if err != nil {
		t.Fatal(err)
	}
	var ids []string
	for _, order := range ranking.Orders {
		ids = append(ids, day.Orders[order].ID)
	}
	return ids
}

func ruleFrom(t *testing.T, steps string) settings.Rule {
	t.Helper()
	var rule settings.Rule
	if _, err := settings.Decode("rule", []byte("steps = ["+steps+"]"), &rule); err != nil {
		t.Fatal(err)
	}
	return rule
}

func TestCutRoundsToTheNearestOrder(t *testing.T) {
	for _, c := range []struct {
		orders  int
		percent float64
		want    int
	}{{300, 60, 180}, {10, 14, 1}, {10, 15, 2}, {3, 50, 2}, {100, 14.5, 15}, {1000, 0.35, 4}, {7, 100, 7}, {7, 0, 0}, {0, 50, 0}} {
		if got := rules.Cut(c.orders, c.percent); got != c.want {
			t.Errorf("%v%% of %d is %d, want %d", c.percent, c.orders, got, c.want)
		}
	}
}

func TestRowOrderAndPinsDoNotChangeARanking(t *testing.T) {
	day := synthetic(t, 3)
	other := day.Clone()
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(other.Orders),
		func(i, j int) { other.Orders[i], other.Orders[j] = other.Orders[j], other.Orders[i] })
	other.Orders[5].Pin.Kind, other.Orders[6].Pin.Kind = model.PinOwn, model.PinCarrier
	for name, rule := range builtIn(t).Rules {
		want := ranked(t, day, rule, 0)
		if diff := cmp.Diff(want, ranked(t, other, rule, 0)); diff != "" {
			t.Errorf("rule %s depends on the rows:\n%s", name, diff)
		}
		if distinct := slices.Compact(slices.Sorted(slices.Values(want))); len(distinct) != len(day.Orders) ||
			len(want) != len(day.Orders) {
			t.Errorf("rule %s ranks %d orders, %d of them distinct", name, len(want), len(distinct))
		}
	}
}

// Saved scenarios hold a rule and a level, so the sequence must be the same in every release.
func TestTiesFallInAFixedSequence(t *testing.T) {
	var orders []model.Order
	for k := range 8 {
		orders = append(orders, move(fmt.Sprint("J", k), "T1", 20, 0, 1, 50))
	}
	if got := strings.Join(ranked(t, road(orders...), ruleFrom(t, "{}"), 0), " "); got != "J6 J2 J5 J7 J0 J4 J1 J3" {
		t.Errorf("ties fall as %s", got)
	}
}

func TestHigherLevelsContainLowerOnes(t *testing.T) {
	day, known := synthetic(t, 4), builtIn(t).Rules
	for name := range known {
		lower := day
		for percent := 10; percent <= 100; percent += 30 {
			marked, err := rules.Preselect(day, known, name, float64(percent), 0)
			if err != nil {
				t.Fatal(err)
			}
			count := 0
			for i, order := range marked.Orders {
				if order.Pin.Kind == model.Preselected {
					count++
				} else if lower.Orders[i].Pin.Kind == model.Preselected {
					t.Fatalf("rule %s takes %s back at %d%%", name, order.ID, percent)
				}
			}
			lower = marked
			if count != 3*percent {
				t.Errorf("rule %s preselects %d at %d%%", name, count, percent)
			}
		}
	}
	if slices.ContainsFunc(day.Orders, func(o model.Order) bool { return o.Pin.Kind != model.Unpinned }) {
		t.Error("the caller's day was changed")
	}
}

func TestPinsAndLocksOverruleARule(t *testing.T) {
	day := road(move("own", "T1", 20, 0, 1, 21), move("locked", "T1", 20, 0, 1, 22), move("out", "T1", 20, 0, 1, 23),
		move("free", "T1", 20, 0, 1, 24), move("beyond", "T1", 20, 0, 1, 25))
	day.Orders[0].Pin.Kind, day.Orders[2].Pin.Kind, day.Trucks[0].Locked = model.PinOwn, model.PinCarrier, []string{"locked"}
	marked, err := rules.Preselect(day, builtIn(t).Rules, "cheapest", 80, 0)
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range []model.PinKind{model.PinOwn, model.Unpinned, model.PinCarrier, model.Preselected, model.Unpinned} {
		if got := marked.Orders[i].Pin.Kind; got != want {
			t.Errorf("%s is %q, want %q", day.Orders[i].ID, got, want)
		}
	}
}

func TestCurrentTakesHalfOfTheEmptiesThenTheLongest(t *testing.T) {
	day := synthetic(t, 5)
	ranking, err := rules.Rank(day, builtIn(t).Rules["current"], 0)
	if err != nil {
		t.Fatal(err)
	}
	half := (len(slices.DeleteFunc(slices.Clone(day.Orders), func(o model.Order) bool { return !o.Type.EmptyContainer() })) + 1) / 2
	km := func(place int) model.Km { return day.Loaded(&day.Orders[ranking.Orders[place]]).Km }
	for place, order := range ranking.Orders {
		if place < half && !day.Orders[order].Type.EmptyContainer() || place > half && km(place) > km(place-1) {
			t.Fatalf("%s is out of place at %d; half of the empties are %d", day.Orders[order].ID, place, half)
		}
	}
}

func TestRulesAAndBFollowThePaper(t *testing.T) {
	// Table II: the share outsourced of short and of long trips.
	table := map[string][2]float64{
		"T1/20": {0.64, 20.9}, "T1/40": {0, 0}, "T2/20": {25, 92.3}, "T2/40": {2.8, 53.3}, "T3/20": {51.1, 82},
		"T3/40": {25.1, 62.8}, "T4/20": {70, 85.7}, "T4/40": {57.9, 88.9}, "T5/20": {100, 100}, "T5/40": {26.8, 83.3},
		"T6/20": {100, 100}, "T6/40": {70.2, 96.2}, "T7/20": {100, 100}, "T7/40": {39.1, 85.9},
	}
	var orders []model.Order
	priority := map[string]map[string]float64{"a": {}, "b": {}}
	for _, kind := range rules.OrderTypes() {
		for _, size := range []model.Size{20, 40} {
			for trip, km := range []model.SiteRef{5, 30} {
				id := fmt.Sprintf("%s/%d %d km", kind, size, km)
				orders = append(orders, move(id, kind, size, 0, km, 50))
				priority["a"][id], priority["b"][id] = table[id[:5]][trip], map[model.Size]float64{20: 65, 40: 41.4}[size]
				if kind.EmptyContainer() {
					priority["b"][id] = 79.2
				} else if kind == model.Import {
					priority["b"][id] = 3
				}
			}
		}
	}
	for name, share := range priority {
		ids := ranked(t, road(orders...), builtIn(t).Rules[name], 0)
		for k := 1; k < len(ids); k++ {
			if share[ids[k]] > share[ids[k-1]] {
				t.Errorf("rule %s puts %s before %s", name, ids[k-1], ids[k])
			}
		}
	}
}

func TestConditionsAndSorts(t *testing.T) {
	day := road(move("A", "T1", 20, 0, 10, 90), move("B", "T3", 40, 20, 0, 70), move("C", "T7", 40, 5, 35, 50),
		move("D", "T5", 20, 0, 40, 30))
	day.Orders[1].Drop.Window = model.Window{Open: 600, Close: 615}
	day.Sites[35].Hours = model.Window{Open: 480, Close: 1080}
	for _, c := range []struct {
		step       string
		longTripKm float64
		want       string
	}{
		{`types = ["T3", "T5"]`, 0, "BD"}, {`sizes = [20]`, 0, "AD"}, {`cargo = "laden"`, 0, "AB"},
		{`cargo = "empty", sizes = [40]`, 0, "C"},
		{`trip = "long"`, 0, "CD"}, {`trip = "short"`, 10, "A"}, {`min_km = 20, max_km = 30`, 0, "BC"},
		{`from = ["port"]`, 0, "AD"}, {`to = ["s0", "S35"]`, 0, "BC"}, {`sites = ["port"]`, 0, "ABD"},
		{`max_window = 15`, 0, "B"}, {`min_window = 16, max_window = 600`, 0, "C"}, {`min_margin = 60`, 0, "AB"},
		{`max_margin = 20`, 0, "D"},
		{`share = 50, sort = "longest"`, 0, "CD"}, {`share = 25, sort = "shortest"`, 0, "A"}, {`share = 25, sort = "dearest"`, 0, "A"},
		{`share = 25, sort = "cheapest"`, 0, "D"}, {`share = 50, sort = "tightest"`, 0, "BC"}, {`share = 75, sort = "margin"`, 0, "BCD"},
		{`share = 0`, 0, ""},
	} {
		ranking, err := rules.Rank(day, ruleFrom(t, "{"+c.step+"}"), c.longTripKm)
		if err != nil {
			t.Fatal(err)
		}
		got := ""
		for order, step := range ranking.StepOf {
			if step == 0 {
				got += day.Orders[order].ID
			}
		}
		if got != c.want {
			t.Errorf("{%s} takes %q, want %q", c.step, got, c.want)
		}
	}
	tied := ruleFrom(t, `{sizes = [20], sort = "longest"}, {types = ["T7"], tied = true}`)
	if got := strings.Join(ranked(t, day, tied, 0), ""); got != "DCAB" {
		t.Errorf("tied steps give %s, want DCAB", got)
	}
}

func TestARuleSaysWhatItLacksOrHasWrong(t *testing.T) {
	bare := road(move("A", "", 0, 0, 10, 0))
	timesOnly := model.NewMatrix(len(bare.Sites))
	timesOnly.Set(0, 10, model.Leg{Minutes: 10})
	bare.Travel = timesOnly
	for steps, want := range map[string]string{
		`{cargo = "empty"}`: "type column", `{sizes = [20]}`: "size column", `{types = ["T1"], sizes = [20]}`: "type and size columns",
		`{sort = "cheapest"}`: "outsource_cost column", `{min_km = 5}`: "km column", `{from = ["Tuas"]}`: `site "Tuas"`,
		``: "no steps", `{}, {types = ["T8"]}`: `step 2: type is "T8"`, `{sort = "far"}`: "longest, shortest", `{share = 101}`: "0 to 100",
		`{min_km = 9, max_km = 3}`: "min_km is above max_km", `{trip = "medium"}`: "short, long",
	} {
		if _, err := rules.Rank(bare, ruleFrom(t, steps), 0); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("[%s] gives %v, want %q", steps, err, want)
		}
	}
	known := builtIn(t).Rules
	if _, err := rules.Preselect(bare, known, "b", 0, 0); err != nil {
		t.Errorf("a rule that is not applied is refused: %v", err)
	}
	if _, err := rules.Preselect(bare, known, "c", 0, 0); err == nil || !strings.Contains(err.Error(), "current, a, b, cheapest, margin") {
		t.Errorf("an unknown rule gives %v", err)
	}
}
