package sweep

import (
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

// Booking is the cut-off of a day with a late premium, and how many orders are in by then.
type Booking struct {
	settings.Booking
	Known int
}

// weighsBooking reports whether the sweep asks what to book early.
func (r Results) weighsBooking() bool {
	return r.Booking != nil && r.Objective == model.LowestCost && r.Spec.weighsPreselection()
}

// Floor is hindsight with the same fleet as a point, once that is solved.
func (r Results) Floor(p Point) (Point, bool) {
	floor, _ := r.At(Setting{p.Method, Hindsight, 0, p.Trucks})
	return floor, floor.Done
}

// cheapestLevels names the cheapest point of all, and then that of each finished line.
func (r Results) cheapestLevels() []Conclusion {
	var found []Conclusion
	var bests []Point
	for _, line := range r.linesAlong(AlongLevel) {
		if points, finished := r.finished(line.Points); finished {
			best := slices.MinFunc(points, r.compare)
			c := r.cheapestLevel(best)
			c.Line = line.Name
			found, bests = append(found, c), append(bests, best)
		}
	}
	if r.Solved < r.Solves || len(bests) == 0 {
		return found
	}
	best := slices.MinFunc(bests, r.compare)
	if base, _ := r.Base(best); !r.better(best, base) {
		best = base
	}
	if len(bests) == 1 {
		found[0].Text += r.aboveFloor(best)
		return found
	}
	return slices.Insert(found, 0, recommend(r.cheapestOfAll(best)+r.aboveFloor(best), best))
}

func (r Results) cheapestLevel(best Point) Conclusion {
	base, _ := r.Base(best)
	name, d := r.ruleName(best), best.over(base)
	switch {
	case best.Chooses:
		if best.PastDays == 0 {
			name += ", which has no history and plans the known orders alone,"
		}
		return recommend(fmt.Sprintf("Rule %s books %g%% early, at %s: %s.", name, best.Level, words.Money(best.Cost()), d.overNothing()), best)
	case !r.better(best, base):
		text := fmt.Sprintf("Rule %s saves nothing at any level tried: booking nothing early costs %s.", name, words.Money(base.Cost()))
		return recommend(text, base)
	}
	text := fmt.Sprintf("Rule %s is cheapest at %g%%, at %s: %s.", name, best.Level, words.Money(best.Cost()), d.overNothing())
	return recommend(text, best)
}

func (r Results) cheapestOfAll(best Point) string {
	choice := "booking nothing early"
	if best.Level > 0 {
		choice = fmt.Sprintf("rule %s at %g%%", best.Rule, best.Level)
	}
	if len(r.Spec.Trucks) > 1 {
		choice += " with " + words.Count(best.Trucks, "truck")
	}
	if len(r.Spec.Methods) > 1 {
		choice += " under " + best.Method
	}
	return fmt.Sprintf("The cheapest is %s, at %s.", choice, words.Money(best.Cost()))
}

// aboveFloor is a further sentence, or nothing.
func (r Results) aboveFloor(p Point) string {
	floor, known := r.Floor(p)
	if !known {
		return ""
	}
	return fmt.Sprintf(" That is %s%% above hindsight's %s.", words.Number(p.over(floor).Percent, 2), words.Money(floor.Cost()))
}

// overNothing words a difference from booking nothing early.
func (d Difference) overNothing() string {
	switch {
	case d.Amount <= -halfCent:
		return words.Money(-d.Amount) + " less than booking nothing early" + d.caveat()
	case d.Amount >= halfCent:
		return words.Money(d.Amount) + " more than booking nothing early" + d.caveat()
	}
	return "the same as booking nothing early"
}
