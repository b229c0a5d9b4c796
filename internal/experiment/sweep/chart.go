package sweep

import (
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/internal/display/chart"
	"github.com/drayplan/drayplan/model"
)

// Measure is the figure that a chart shows.
type Measure struct {
	Name string
	Of   func(model.Totals) float64
}

// Measure is cost, or under another objective the first of its figures that tells the points apart.
func (r Results) Measure() Measure {
	if r.Objective == model.LowestCost {
		return Measure{"Cost", func(t model.Totals) float64 { return float64(t.Cost()) }}
	}
	done := slices.DeleteFunc(slices.Clone(r.Points), func(p Point) bool { return !p.Done })
	switch {
	case r.Axis() != AlongTime || slices.ContainsFunc(done, func(p Point) bool { return p.Served != done[0].Served }):
		return Measure{"Orders served", func(t model.Totals) float64 { return float64(t.Served) }}
	case r.Objective == model.EarliestFinish:
		return Measure{"Last finish, in minutes", func(t model.Totals) float64 { return float64(t.Makespan) }}
	}
	return Measure{"Minutes driven", func(t model.Totals) float64 { return float64(t.Drive) }}
}

// Place is where a finished point stands on the chart.
func (r Results) Place(p Point, measure Measure) chart.XY {
	y := measure.Of(p.Totals) + float64(p.Owning)
	switch r.Axis() {
	case AlongLevel:
		return chart.XY{X: p.Level, Y: y}
	case AlongFleet:
		return chart.XY{X: float64(p.Trucks), Y: y}
	}
	return chart.XY{X: p.Took().Seconds(), Y: y}
}

// Chart has a series for each of Lines, with the points finished so far.
func (r Results) Chart(excess float64) chart.Chart {
	measure := r.Measure()
	c := chart.Chart{YLabel: measure.Name}
	switch r.Axis() {
	case AlongLevel:
		c.XLabel, c.XUnit, c.From, c.To = "preselect level", "%", r.Spec.Levels[0], slices.Max(r.Spec.Levels)
		if base, known := r.Base(r.Points[0]); known && len(r.Spec.Methods)*len(r.Spec.Trucks) == 1 {
			c.Limit, c.LimitName = r.Limit(base, excess), fmt.Sprintf("within %g%%", excess)
		}
		if r.weighsBooking() {
			c.Limit, c.LimitName = 0, ""
			if floor, known := r.Floor(r.Points[0]); known && len(r.Spec.Trucks) == 1 {
				c.Limit, c.LimitName = float64(floor.Cost()), "hindsight"
			}
		}
	case AlongFleet:
		c.XLabel, c.WholeX, c.From, c.To = "fleet size", true, float64(r.Spec.Trucks[0]), float64(slices.Max(r.Spec.Trucks))
	case AlongTime:
		c.XLabel, c.XUnit = "search time", "s"
	}
	c.Title = measure.Name + " against " + c.XLabel
	for _, line := range r.Lines() {
		series := chart.Series{Name: line.Name, Steps: r.Axis() == AlongTime}
		for _, place := range line.Points {
			if p := r.Points[place]; p.Done {
				if series.Steps {
					series.Points = convergence(p, measure)
				}
				series.Points = append(series.Points, r.Place(p, measure))
			}
		}
		c.Series = append(c.Series, series)
	}
	return c
}

// convergence leaves out the empty plan that a search may begin with, which would squash the rest.
func convergence(p Point, measure Measure) []chart.XY {
	var curve []chart.XY
	for _, sample := range p.Curve {
		if sample.Served > 0 {
			curve = append(curve, chart.XY{X: sample.Elapsed.Seconds(), Y: measure.Of(sample.Totals) + float64(p.Owning)})
		}
	}
	return curve
}

// Ceiling is the cost above which a chart's lines matter little: well past the excess, or above
// where every search ended. It is zero for the other charts.
func (r Results) Ceiling(excess float64) float64 {
	if r.Objective != model.LowestCost || r.Axis() == AlongFleet {
		return 0
	}
	var highest model.Money
	for _, p := range r.Points {
		if p.Done && (r.Axis() == AlongTime || p.Preselect == r.Spec.Levels[0]) {
			highest = max(highest, p.Cost())
		}
	}
	if r.Axis() == AlongTime {
		return float64(highest) * 1.02
	}
	if r.weighsBooking() {
		// The cheapest level is only a little cheaper than the others, so the chart zooms in on it.
		return float64(highest) * 1.05
	}
	return float64(highest) * (1 + max(10, 3*excess)/100)
}
