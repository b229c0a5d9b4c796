// Package plausible warns of positions, drives and settings that can be read, but are probably not what was meant.
package plausible

import (
	"fmt"
	"iter"
	"slices"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/roads"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

// Geography is a day that has been read without a mistake.
type Geography struct {
	Day *model.Day
	// Origins are where each site was stated.
	Origins []report.Spot
	// Roads is nil where drives follow the straight line.
	Roads  *roads.Table
	Tariff settings.Tariff
	Log    *report.Log
	Turn   *turns.Turn
}

// Check warns of the positions and drives that are in doubt.
func (g Geography) Check() {
	g.doubtPositions()
	g.doubtAllPositions()
	g.doubtTravel()
	g.doubtInstantDrives()
}

// Median is the lower one; zero for no values.
func Median(values []float64) float64 {
	if len(values) == 0 {
		return 0
	}
	slices.Sort(values)
	return values[(len(values)-1)/2]
}

// samplePairs has each pair of the first sites once.
func (g Geography) samplePairs() iter.Seq2[model.SiteRef, model.SiteRef] {
	const sampleSites = 100
	return func(yield func(from, to model.SiteRef) bool) {
		for from := range model.SiteRef(min(len(g.Day.Sites), sampleSites)) {
			for to := range from {
				if !yield(from, to) {
					return
				}
			}
		}
	}
}

// doubtInstantDrives warns of a zero that stands for a drive not filled in, which a plan would use as a short cut.
func (g Geography) doubtInstantDrives() {
	if g.Roads == nil {
		return
	}
	d := g.Day
	for from := range model.SiteRef(len(d.Sites)) {
		g.Turn.Tick()
		for to := range model.SiteRef(len(d.Sites)) {
			if from == to || d.Drive(from, to).Minutes != 0 {
				continue
			}
			if reason, remedy := g.whyNotInstant(from, to); reason != "" {
				g.Log.Warn(g.Roads.Spot, fmt.Sprintf("the drive from %s to %s takes no time, but %s",
					text.Quote(d.Sites[from].ID), text.Quote(d.Sites[to].ID), reason), remedy)
				return
			}
		}
	}
}

// whyNotInstant is empty for two sites that may be in one place.
func (g Geography) whyNotInstant(from, to model.SiteRef) (reason, remedy string) {
	const roundTheBlock, nextDoorKm, witnesses = 5, 2, 20
	const fillIn = `fill in its time, or write "no road"`
	d := g.Day
	if back := d.Drive(to, from).Minutes; back > roundTheBlock && back.Finite() {
		return "the way back takes " + words.Figure(float64(back)) + " minutes",
			"for drives that are the same both ways, leave one way empty rather than zero"
	}
	km, p, q := d.Drive(from, to).Km, d.Sites[from].Position, d.Sites[to].Position
	if p.Frame != model.Unplaced && p.Frame == q.Frame {
		km = max(km, p.DistanceTo(q))
	}
	if km > nextDoorKm {
		return "they are " + words.Number(float64(km), 0) + " km apart", fillIn
	}
	for other := range model.SiteRef(min(len(d.Sites), witnesses)) {
		direct, via := d.Drive(from, other).Minutes, d.Drive(to, other).Minutes
		if direct.Finite() && direct > 2*via+roundTheBlock {
			return fmt.Sprintf("%s is %s minutes from the one and %s from the other", text.Quote(d.Sites[other].ID),
				words.Figure(float64(direct)), words.Figure(float64(via))), fillIn
		}
	}
	return "", ""
}

// doubtTravel warns of drives that are probably in another unit.
func (g Geography) doubtTravel() {
	const walkingKmh, flyingKmh, longDrive = 4, 250, 10 * 60
	d := g.Day
	var minutes, speeds []float64
	for from, to := range g.samplePairs() {
		leg, p, q := d.Drive(from, to), d.Sites[from].Position, d.Sites[to].Position
		if leg.Km == 0 && p.Frame == model.Globe && q.Frame == model.Globe {
			leg.Km = p.DistanceTo(q)
		}
		if leg.Minutes.Finite() && leg.Minutes > 0 {
			minutes = append(minutes, float64(leg.Minutes))
			if leg.Km > 0 {
				speeds = append(speeds, float64(leg.Km)/float64(leg.Minutes)*60)
			}
		}
	}
	const seconds = "if so, put (seconds) after the header"
	typical, speed := "a typical drive takes "+words.Number(Median(minutes), 0)+" minutes", Median(speeds)
	switch atSpeed := typical + " at " + words.Figure(speed) + " km/h"; {
	case g.Roads == nil && Median(minutes) > 4*longDrive:
		g.Log.Warn(g.Origins[0].OnRow(0), typical, "check that the coordinates are degrees, or km for x and y")
	case g.Roads == nil:
	case speed > 0 && speed < walkingKmh:
		g.Log.Warn(g.Roads.Spot, "the travel times look like seconds: "+atSpeed, seconds)
	case speed == 0 && Median(minutes) > longDrive:
		g.Log.Warn(g.Roads.Spot, "the travel times look like seconds: "+typical, seconds)
	case speed > flyingKmh:
		g.Log.Warn(g.Roads.Spot, "the distances look like metres, or the times like hours: "+atSpeed,
			"if so, put (metres) or (hours) after the header")
	}
	paysByKm := g.Tariff.PerKm > 0 || slices.ContainsFunc(d.Trucks, func(t model.Truck) bool { return t.CostPerKm > 0 })
	if g.Roads != nil && paysByKm && g.Roads.LacksKm() {
		g.Log.Warn(g.Roads.Spot, "drives without a distance count as 0 km, though costs or the tariff go by the km",
			"give the km of every drive")
	}
}
