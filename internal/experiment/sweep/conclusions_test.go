package sweep

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/drayplan/drayplan/model"
)

func TestParseLevels(t *testing.T) {
	for text, want := range map[string][]float64{
		"40": {40}, "0:25:10": {0, 10, 20}, "5%, 60:62": {5, 60, 61, 62}, "0:0.3:0.1": {0, 0.1, 0.2, 0.3}, "7:7:3": {7},
	} {
		if got, err := ParseLevels(text); err != nil || !cmp.Equal(got, want) {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
	for text, want := range map[string]string{
		"": "cannot read", "x": "cannot read", "1:2:3:4": "cannot read", "NaN": "cannot read", "0:Inf": "cannot read",
		"101": "outside", "-1": "outside",
		"80:0:10": "lower number first", "0:10:0": "step above zero", "0:100:1e-300": "2000 points", "0:100:0.1,0:100:0.1": "2000 points",
	} {
		if _, err := ParseLevels(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", text, err, want)
		}
	}
	if _, err := ParseTrucks("1:3:0.5"); err == nil {
		t.Error("half a truck is accepted")
	}
	levels, _ := ParseLevels("0:100:0.1")
	large := Spec{Methods: []string{"auto"}, Rules: []string{"a", "b"}, Levels: levels, Trucks: []int{1}}
	if _, err := large.Tidy(); err == nil || !strings.Contains(err.Error(), "2002 points") {
		t.Errorf("too many points give %v", err)
	}
}

// resultsOf has a point for each cost, each proved within gap.
func resultsOf(spec Spec, gap model.Money, costs ...model.Money) Results {
	r := Results{Spec: spec, Objective: model.LowestCost, Orders: 10}
	for _, trucks := range spec.Trucks {
		for _, level := range spec.Levels {
			cost := costs[len(r.Points)]
			r.Points = append(r.Points, Point{
				Setting: Setting{"auto", "b", level, trucks}, Done: cost > 0,
				Totals: model.Totals{CarrierCost: cost, TrucksUsed: trucks}, Bound: CostBound{cost - gap, true},
			})
		}
	}
	return r
}

func TestConclusions(t *testing.T) {
	levels := Spec{Methods: []string{"auto"}, Rules: []string{"b"}, Levels: []float64{0, 40, 60}, Trucks: []int{3}}
	fleets := Spec{Methods: []string{"auto"}, Rules: []string{"b"}, Levels: []float64{0}, Trucks: []int{1, 2, 3}}
	for want, r := range map[string]Results{
		"Rule b stays within 2% up to 40% preselected; 60% costs 2.10% more.":        resultsOf(levels, 1, 1000, 1020, 1021),
		"Rule b stays within 2% up to 40% preselected; 60% costs 2.10% more (≈).":    resultsOf(levels, 30, 1000, 1020, 1021),
		"Rule b stays within 2% up to 60%, the highest level tried.":                 resultsOf(levels, 1, 1000, 1000, 1001),
		"Rule b stays within 2% up to 40% preselected; 60% costs just over 2% more.": resultsOf(levels, 1, 1000, 1020, 1020.01),
		"Rule b is not within 2% at any level tried: 40% already costs 3.00% more.":  resultsOf(levels, 1, 1000, 1030, 1040),
		"": resultsOf(levels, 1, 1000, 1020, 0),
		"The cheapest fleet is 2 trucks, at 900.00; more save nothing.": resultsOf(fleets, 1, 1000, 900, 900),
		"The cheapest fleet is 3 trucks, at 895.00; " +
			"it is the largest tried, and more may be cheaper still.": resultsOf(fleets, 1, 1000, 900, 895),
		"The cheapest fleet is 2 trucks, at 900.00; more save nothing. " +
			"With 1 it costs 5.00 more, which is within the proved gap.": resultsOf(fleets, 9, 905, 900, 900),
	} {
		if got := strings.Join(r.sentences(2), " "); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestADifferenceIsJudgedByTheDearerPlansGap(t *testing.T) {
	loose, tight := CostBound{90, true}, CostBound{104, true}
	for k, c := range []struct {
		d    Difference
		want string
	}{
		{Differ(105, loose, 100, loose), "≈+5.00%"}, {Differ(105, tight, 100, loose), "+5.00%"},
		{Differ(100, loose, 105, tight), "-4.76%"}, {Differ(105, CostBound{}, 100, loose), "+5.00%"},
		{Differ(0, CostBound{}, 0, CostBound{}), "0.00%"},
		{Differ(100, loose, 100, loose), "0.00%"},
	} {
		if c.d.Text() != c.want {
			t.Errorf("case %d is %s, want %s", k, c.d.Text(), c.want)
		}
	}
}

func TestADifferenceBetweenMethodsIsNotPutDownToTheGap(t *testing.T) {
	r := resultsOf(Spec{Methods: []string{"auto"}, Rules: []string{"b"}, Levels: []float64{0}, Trucks: []int{3, 3}}, 200, 1000, 1100)
	r.Spec.Methods, r.Spec.Trucks, r.Points[1].Method = []string{"auto", "edf"}, []int{3}, "edf"
	if d, _ := r.Excess(r.Points[1]); d.Text() != "+10.00%" {
		t.Errorf("edf is at %s", d.Text())
	}
}
