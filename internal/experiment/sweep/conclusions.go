package sweep

import (
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
)

// Conclusion is one finding of a sweep.
type Conclusion struct {
	Text string
	// Line names the line that the finding is about, if it is about one.
	Line string
	// Point is the setting that the finding recommends, if it Recommends one.
	Point      Setting
	Recommends bool
}

func recommend(text string, p Point) Conclusion {
	return Conclusion{Text: text, Point: p.Setting, Recommends: true}
}

// Conclusions says what the finished lines show: the highest level that costs at most excess
// percent more than no preselection, or with a late premium the cheapest level; the cheapest fleet; and the best method.
func (r Results) Conclusions(excess float64) []Conclusion {
	var found []Conclusion
	if r.weighsBooking() {
		found = r.cheapestLevels()
	} else if len(r.Spec.Levels) > 1 {
		for _, line := range r.linesAlong(AlongLevel) {
			if points, finished := r.finished(line.Points); finished && !points[0].Chooses {
				c := r.highestLevel(points, excess)
				c.Line = line.Name
				found = append(found, c)
			}
		}
	}
	if len(r.Spec.Trucks) > 1 {
		found = append(found, r.fleets()...)
	}
	if r.Fewest != nil {
		found = append(found, Conclusion{Text: "Fleet sizing from these plans: " + r.Fewest.Headline()})
	}
	if r.Axis() == AlongTime && len(r.Spec.Methods)*len(r.Spec.Rules) > 1 && (!r.weighsBooking() || len(r.Spec.Methods) > 1) {
		found = append(found, r.winner()...)
	}
	return found
}

// finished returns the points, and whether they and their bases all have plans.
func (r Results) finished(places []int) ([]Point, bool) {
	points := make([]Point, len(places))
	for i, place := range places {
		points[i] = r.Points[place]
		if _, known := r.Excess(points[i]); !known {
			return nil, false
		}
	}
	return points, true
}

// Limit is the worst figure that is still within excess percent of a base: a cost, or under the
// other objectives a number of orders served.
func (r Results) Limit(base Point, excess float64) float64 {
	if r.Objective != model.LowestCost {
		return float64(base.Served) * (1 - excess/100)
	}
	return float64(base.Cost()) * (1 + excess/100)
}

// ruleName names a point's rule, with whatever else sets its line of levels apart.
func (r Results) ruleName(p Point) string {
	name := p.Rule
	if len(r.Spec.Trucks) > 1 {
		name += " with " + words.Count(p.Trucks, "truck")
	}
	if len(r.Spec.Methods) > 1 {
		name += " under " + p.Method
	}
	return name
}

func (r Results) highestLevel(points []Point, excess float64) Conclusion {
	const rounding = 1e-9
	base, _ := r.Base(points[0])
	limit, name := r.Limit(base, excess), r.ruleName(points[0])
	over := slices.IndexFunc(points, func(p Point) bool {
		if r.Objective != model.LowestCost {
			return float64(p.Served) < limit-rounding
		}
		return float64(p.Cost()) > limit+rounding
	})
	if over == 0 || over == 1 && points[0].Preselect == 0 {
		return Conclusion{Text: fmt.Sprintf("Rule %s is not within %g%% at any level tried: %g%% already %s.",
			name, excess, points[over].Preselect, r.loss(points[over], excess))}
	}
	if over < 0 {
		last := points[len(points)-1]
		return recommend(fmt.Sprintf("Rule %s stays within %g%% up to %g%%, the highest level tried.", name, excess, last.Preselect), last)
	}
	best := points[over-1]
	return recommend(fmt.Sprintf("Rule %s stays within %g%% up to %g%% preselected; %g%% %s.",
		name, excess, best.Preselect, points[over].Preselect, r.loss(points[over], excess)), best)
}

// loss says how much worse a point is than its base.
func (r Results) loss(p Point, excess float64) string {
	base, _ := r.Base(p)
	if r.Objective != model.LowestCost {
		return fmt.Sprintf("serves %d fewer", base.Served-p.Served)
	}
	d, _ := r.Excess(p)
	if words.Round(d.Percent, 2) <= excess {
		return fmt.Sprintf("costs just over %g%% more%s", excess, d.caveat())
	}
	return "costs " + words.Number(d.Percent, 2) + "% more" + d.caveat()
}

// fleets judges fleet sizes at the lowest level.
func (r Results) fleets() []Conclusion {
	var found []Conclusion
	lines := r.linesAlong(AlongFleet)
	for _, line := range lines {
		points, finished := r.finished(line.Points)
		first := r.Points[line.Points[0]]
		isLowest := first.Preselect == r.Spec.Levels[0] && (first.Preselect > 0 || first.Rule == r.Spec.Rules[0])
		if !finished || !isLowest && !first.Chooses {
			continue
		}
		c := r.bestFleet(points)
		c.Line = line.Name
		switch {
		case first.Chooses:
			c.Text = "With rule forecast, t" + c.Text[1:]
		case first.Preselect > 0:
			c.Text = fmt.Sprintf("With rule %s at %g%%, t%s", first.Rule, first.Preselect, c.Text[1:])
		case len(r.Spec.Levels) > 1 || r.Spec.forecasts:
			c.Text = "Without preselection, t" + c.Text[1:]
		}
		if len(r.Spec.Methods) > 1 {
			c.Text = first.Method + ": " + c.Text
		}
		found = append(found, c)
	}
	return found
}

func (r Results) bestFleet(points []Point) Conclusion {
	best := points[0]
	for _, p := range points {
		if r.better(p, best) {
			best = p
		}
	}
	if r.Objective != model.LowestCost {
		enough := points[slices.IndexFunc(points, func(p Point) bool { return p.Served == best.Served })]
		size := words.Count(enough.Trucks, "truck")
		if !r.provedFewest(enough) {
			size = "at most " + size
		}
		return recommend(fmt.Sprintf("The smallest fleet that serves the most is %s: %d of %d orders.", size, enough.Served, r.Orders), enough)
	}
	text := fmt.Sprintf("The cheapest fleet is %s, at %s", words.Count(best.Trucks, "truck"), words.Money(best.Cost()))
	switch {
	case best.TrucksUsed < best.Trucks:
		text += fmt.Sprintf(", with %d of them used.", best.TrucksUsed)
	case best.Setting == points[len(points)-1].Setting:
		text += "; it is the largest tried, and more may be cheaper still."
	case r.OwningCost > 0:
		text += "; more cost more to own than they save."
	default:
		text += "; more save nothing."
	}
	for _, p := range points {
		if d := p.over(best); p.Trucks < best.Trucks && d.WithinGap {
			text += fmt.Sprintf(" With %d it costs %s more, which is within the proved gap.", p.Trucks, words.Money(d.Amount))
			break
		}
	}
	return recommend(text, best)
}

// provedFewest reports whether a point drives all that can be driven, with a fleet that is proved the smallest for that.
func (r Results) provedFewest(p Point) bool {
	f := r.Fewest
	return f != nil && f.Complete() && f.TrucksProved() && p.Trucks == f.TrucksBound && p.Served == f.Result.Schedule.Served &&
		p.Rule == r.Points[0].Rule && p.Preselect == r.Points[0].Preselect
}

// winner names the best of single points, and the runner-up.
func (r Results) winner() []Conclusion {
	points := slices.DeleteFunc(slices.Clone(r.Points), func(p Point) bool { return p.Extra || !p.Done })
	if r.Solved < r.Solves || len(points) < 2 {
		return nil
	}
	slices.SortStableFunc(points, r.compare)
	best, next := points[0], points[1]
	first, second := r.lineName(best.Setting, AlongTime), r.lineName(next.Setting, AlongTime)
	text := fmt.Sprintf("The best plan is that of %s, %s; %s is next, %s.", first, r.score(best), second, r.score(next))
	switch d := next.over(best); {
	case r.compare(best, next) == 0:
		text = fmt.Sprintf("The best plans are those of %s and %s, which tie.", first, second)
	case r.Objective == model.LowestCost:
		text = fmt.Sprintf("The cheapest plan is that of %s, at %s; %s is next, at %s%% more%s.",
			first, words.Money(best.Cost()), second, words.Number(d.Percent, 2), d.caveat())
	}
	return []Conclusion{recommend(text, best)}
}

// score gives the figures that the objectives other than cost go by.
func (r Results) score(p Point) string {
	if r.Objective == model.EarliestFinish {
		return fmt.Sprintf("serving %d by %s", p.Served, p.Makespan.Clock())
	}
	return fmt.Sprintf("serving %d with %s and %s of driving", p.Served, words.Count(p.TrucksUsed, "truck"), words.Minutes(p.Drive))
}
