package input

import (
	"fmt"
	"iter"
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

// median is the lower one; zero for no values.
func median(values []float64) float64 {
	if len(values) == 0 {
		return 0
	}
	slices.Sort(values)
	return values[(len(values)-1)/2]
}

// samplePairs has each pair of the first sites once.
func (l *loader) samplePairs() iter.Seq2[model.SiteRef, model.SiteRef] {
	const sampleSites = 100
	return func(yield func(from, to model.SiteRef) bool) {
		for from := range model.SiteRef(min(len(l.Day.Sites), sampleSites)) {
			for to := range from {
				if !yield(from, to) {
					return
				}
			}
		}
	}
}

// doubtInstantDrives warns of a zero that stands for a drive not filled in, which a plan would use as a short cut.
func (l *loader) doubtInstantDrives(r *roads) {
	if r == nil {
		return
	}
	d := l.Day
	for from := range model.SiteRef(r.sites) {
		l.turn.Tick()
		for to := range model.SiteRef(r.sites) {
			if from == to || d.Drive(from, to).Minutes != 0 {
				continue
			}
			if reason, remedy := l.whyNotInstant(from, to); reason != "" {
				l.warn(r.spot, fmt.Sprintf("the drive from %s to %s takes no time, but %s",
					text.Quote(d.Sites[from].ID), text.Quote(d.Sites[to].ID), reason), remedy)
				return
			}
		}
	}
}

// whyNotInstant is empty for two sites that may be in one place.
func (l *loader) whyNotInstant(from, to model.SiteRef) (reason, remedy string) {
	const roundTheBlock, nextDoorKm, witnesses = 5, 2, 20
	const fillIn = `fill in its time, or write "no road"`
	d := l.Day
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

// doubtTraffic warns of a rush whose percent looks like the delay rather than the whole driving time.
func (l *loader) doubtTraffic() {
	const twiceAsQuick = 50
	for _, rush := range l.settings.Travel.Traffic.Rushes() {
		percent := words.Figure(rush.Percent)
		if rush.Percent <= twiceAsQuick {
			l.warn(spot{file: settings.FileName},
				"travel.traffic cuts driving in "+words.Window(rush.Hours)+" to "+percent+"% of its usual time",
				"for drives that take "+percent+"% longer, write "+words.Figure(100+rush.Percent))
		}
	}
}

// doubtTravel warns of drives that are probably in another unit.
func (l *loader) doubtTravel(r *roads) {
	const walkingKmh, flyingKmh, longDrive = 4, 250, 10 * 60
	d := l.Day
	var minutes, speeds []float64
	for from, to := range l.samplePairs() {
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
	typical, speed := "a typical drive takes "+words.Number(median(minutes), 0)+" minutes", median(speeds)
	switch atSpeed := typical + " at " + words.Figure(speed) + " km/h"; {
	case r == nil && median(minutes) > 4*longDrive:
		l.warn(l.sites.origins[0].onRow(0), typical, "check that the coordinates are degrees, or km for x and y")
	case r == nil:
	case speed > 0 && speed < walkingKmh:
		l.warn(r.spot, "the travel times look like seconds: "+atSpeed, seconds)
	case speed == 0 && median(minutes) > longDrive:
		l.warn(r.spot, "the travel times look like seconds: "+typical, seconds)
	case speed > flyingKmh:
		l.warn(r.spot, "the distances look like metres, or the times like hours: "+atSpeed, "if so, put (metres) or (hours) after the header")
	}
	paysByKm := l.settings.Tariff.PerKm > 0 || slices.ContainsFunc(d.Trucks, func(t model.Truck) bool { return t.CostPerKm > 0 })
	if r != nil && paysByKm && r.lacksKm() {
		l.warn(r.spot, "drives without a distance count as 0 km, though costs or the tariff go by the km", "give the km of every drive")
	}
}
