package sweep

import (
	"fmt"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/words"
	"github.com/drayplan/drayplan/model"
)

// GapNote explains the mark on a difference that is WithinGap.
const GapNote = "≈ smaller than the proved gap: a better plan could close the difference."

// lineName names what sets a line apart from the others.
func (r Results) lineName(s Setting, axis Axis) string {
	var parts []string
	if len(r.Spec.Methods) > 1 {
		parts = append(parts, s.Method)
	}
	if len(r.Spec.Rules) > 1 || axis == AlongLevel {
		parts = append(parts, s.Rule)
	}
	if len(r.Spec.Levels) > 1 && axis != AlongLevel {
		parts = append(parts, fmt.Sprintf("%g%%", s.Preselect))
	}
	if len(r.Spec.Trucks) > 1 && axis != AlongFleet {
		parts = append(parts, words.Count(s.Trucks, "truck"))
	}
	if len(parts) == 0 {
		return s.Method
	}
	return strings.Join(parts, ", ")
}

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
// percent more than no preselection, the cheapest fleet, and the best method.
func (r Results) Conclusions(excess float64) []Conclusion {
	var found []Conclusion
	if len(r.Spec.Levels) > 1 {
		for _, line := range r.linesAlong(AlongLevel) {
			if points, finished := r.finished(line.Points); finished {
				c := r.highestLevel(line.Name, points, excess)
				c.Line = line.Name
				found = append(found, c)
			}
		}
	}
	if len(r.Spec.Trucks) > 1 {
		found = append(found, r.fleets()...)
	}
	if r.Axis() == AlongTime && len(r.Spec.Methods)*len(r.Spec.Rules) > 1 {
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

func (r Results) highestLevel(name string, points []Point, excess float64) Conclusion {
	const rounding = 1e-9
	base, _ := r.Base(points[0])
	limit := r.Limit(base, excess)
	over := slices.IndexFunc(points, func(p Point) bool {
		if r.Objective != model.LowestCost {
			return float64(p.Served) < limit-rounding
		}
		return float64(p.Cost()) > limit+rounding
	})
	if over == 0 {
		return Conclusion{Text: fmt.Sprintf("Rule %s is not within %g%% at any level tried: %g%% already %s.",
			name, excess, points[0].Preselect, r.loss(points[0]))}
	}
	if over < 0 {
		last := points[len(points)-1]
		return recommend(fmt.Sprintf("Rule %s stays within %g%% up to %g%%, the highest level tried.", name, excess, last.Preselect), last)
	}
	best := points[over-1]
	return recommend(fmt.Sprintf("Rule %s stays within %g%% up to %g%% preselected; %g%% %s.",
		name, excess, best.Preselect, points[over].Preselect, r.loss(points[over])), best)
}

// loss says how much worse a point is than its base.
func (r Results) loss(p Point) string {
	if base, _ := r.Base(p); r.Objective != model.LowestCost {
		return fmt.Sprintf("serves %d fewer", base.Served-p.Served)
	}
	d, _ := r.Excess(p)
	return "costs " + d.Mark() + words.Number(d.Percent, 2) + "% more"
}

// Mark is the sign that GapNote explains, or nothing.
func (d Difference) Mark() string {
	if d.WithinGap {
		return "≈"
	}
	return ""
}

// fleets judges fleet sizes at the lowest level.
func (r Results) fleets() []Conclusion {
	var found []Conclusion
	lines := r.linesAlong(AlongFleet)
	for _, line := range lines {
		points, finished := r.finished(line.Points)
		first := r.Points[line.Points[0]]
		if !finished || first.Preselect != r.Spec.Levels[0] || first.Preselect == 0 && first.Rule != r.Spec.Rules[0] {
			continue
		}
		c := r.bestFleet(points)
		c.Line = line.Name
		switch {
		case first.Preselect > 0:
			c.Text = fmt.Sprintf("With rule %s at %g%%: %s", first.Rule, first.Preselect, c.Text)
		case len(r.Spec.Levels) > 1:
			c.Text = "Without preselection: " + c.Text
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
		return recommend(fmt.Sprintf("The smallest fleet that serves the most is %s: %d of %d orders.",
			words.Count(enough.Trucks, "truck"), enough.Served, r.Orders), enough)
	}
	text := fmt.Sprintf("The cheapest fleet is %s, at %s", words.Count(best.Trucks, "truck"), words.Money(best.Cost()))
	if best.Setting == points[len(points)-1].Setting && best.TrucksUsed == best.Trucks {
		text += "; it is the largest tried, and more may be cheaper still."
	} else if best.TrucksUsed < best.Trucks {
		text += fmt.Sprintf(", with %d of them used.", best.TrucksUsed)
	} else {
		text += "; more save nothing."
	}
	for _, p := range points {
		if d := Differ(p.Cost(), p.Bound, best.Cost(), best.Bound); p.Trucks < best.Trucks && d.WithinGap {
			text += fmt.Sprintf(" With %d it costs ≈%s more, which is within the proved gap.", p.Trucks, words.Money(d.Amount))
			break
		}
	}
	return recommend(text, best)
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
	text := fmt.Sprintf("The best plan is that of %s, serving %d of %d orders; %s is next, serving %d.", first, best.Served, r.Orders, second, next.Served)
	switch d := Differ(next.Cost(), next.Bound, best.Cost(), best.Bound); {
	case r.compare(best, next) == 0:
		text = fmt.Sprintf("The best plans are those of %s and %s, which tie.", first, second)
	case r.Objective == model.LowestCost:
		text = fmt.Sprintf("The cheapest plan is that of %s, at %s; %s is next, at %s%s%% more.",
			first, words.Money(best.Cost()), second, d.Mark(), words.Number(d.Percent, 2))
	}
	return []Conclusion{recommend(text, best)}
}

// Text is the difference as a percentage, with its sign and mark.
func (d Difference) Text() string {
	sign := ""
	if words.Round(d.Percent, 2) > 0 {
		sign = "+"
	}
	return d.Mark() + sign + words.Number(d.Percent, 2) + "%"
}

// GapText is the proved gap as a share of the cost, or a dash.
func (p Point) GapText() string {
	gap, proved := p.Gap()
	if !proved {
		return "-"
	}
	return words.Gap(float64(gap / max(p.Cost(), 1e-9)))
}

// Name names what sets a point apart from the others.
func (r Results) Name(p Point) string { return r.lineName(p.Setting, AlongTime) }

// Fixed names what all the points have in common.
func (r Results) Fixed() string {
	parts := []string{words.Count(r.Orders, "order")}
	if len(r.Spec.Trucks) == 1 {
		parts = append(parts, words.Count(r.Spec.Trucks[0], "truck"))
	}
	if level := r.Spec.Levels[0]; len(r.Spec.Levels) == 1 && level > 0 {
		parts = append(parts, fmt.Sprintf("%g%% preselected", level))
		if len(r.Spec.Rules) == 1 {
			parts[len(parts)-1] += " by rule " + r.Spec.Rules[0]
		}
	}
	if len(r.Spec.Methods) == 1 {
		parts = append(parts, "method "+r.Spec.Methods[0])
	}
	if r.Objective != model.LowestCost {
		parts = append(parts, "objective "+string(r.Objective))
	}
	return strings.Join(parts, ", ")
}
