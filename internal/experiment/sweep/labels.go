package sweep

import (
	"fmt"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
)

// GapNote explains the mark on a difference that is WithinGap.
const GapNote = "≈ smaller than the proved gap: a better plan could close the difference."

// Name names what sets a point apart from the others.
func (r Results) Name(p Point) string {
	name := r.lineName(p.Setting, AlongTime)
	if p.Chooses && p.Done {
		name = strings.Replace(name, Forecast, fmt.Sprintf("%s, %g%%", Forecast, p.Level), 1)
	}
	return name
}

// lineName names what sets a line apart from the others.
func (r Results) lineName(s Setting, axis Axis) string {
	var parts []string
	chooses := r.Spec.forecasts && s.Rule == Forecast
	if len(r.Spec.Methods) > 1 {
		parts = append(parts, s.Method)
	}
	if len(r.Spec.Rules) > 1 || axis == AlongLevel || chooses {
		parts = append(parts, s.Rule)
	}
	if len(r.Spec.Levels) > 1 && axis != AlongLevel && !chooses {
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
	if b := r.Booking; b != nil {
		parts = append(parts, fmt.Sprintf("%d orders in by %s, %g%% more after", b.Known, b.Cutoff, b.LatePremiumPercent))
	}
	if r.OwningCost > 0 {
		parts = append(parts, words.Money(r.OwningCost)+" to own a truck")
	}
	if len(r.Spec.Methods) == 1 {
		parts = append(parts, "method "+r.Spec.Methods[0])
	}
	if r.Objective != model.LowestCost {
		parts = append(parts, "objective "+string(r.Objective))
	}
	return strings.Join(parts, ", ")
}

// Mark is the sign that GapNote explains, or nothing.
func (d Difference) Mark() string {
	if d.WithinGap {
		return "≈"
	}
	return ""
}

// caveat is Mark for a sentence. It follows the figure, since before it the sign would read as "about".
func (d Difference) caveat() string {
	if d.WithinGap {
		return " (≈)"
	}
	return ""
}

// Text is the difference as a percentage, with its sign and mark.
func (d Difference) Text() string {
	sign := ""
	if words.Round(d.Percent, 2) > 0 {
		sign = "+"
	}
	return d.Mark() + sign + words.Number(d.Percent, 2) + "%"
}
