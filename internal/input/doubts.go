package input

import (
	"fmt"
	"math"
	"slices"

	"github.com/drayplan/drayplan/internal/input/internal/text"
	"github.com/drayplan/drayplan/internal/words"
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

// doubtPositions warns of sites that are probably not where their coordinates say.
func (l *loader) doubtPositions() {
	// No haulier works beyond this latitude; it is what swapped American or Indian longitudes give.
	const polar = 71.5
	centre, far := l.spread()
	for i, site := range l.Day.Sites {
		p, at, name := site.Position, l.sites.origins[i], text.Quote(site.ID)
		swapped := model.Position{Frame: p.Frame, X: p.Y, Y: p.X}
		isFar := p.Frame == centre.Frame && p.DistanceTo(centre) > far
		switch {
		case p.Frame == model.Globe && p.X == 0 && p.Y == 0:
			l.warn(at, name+" is at 0, 0, in the Atlantic", "fill in its coordinates, or leave them empty")
		case p.Frame == model.Globe && (isFar && swapped.DistanceTo(centre) <= far || math.Abs(p.Y) > polar && math.Abs(p.X) < polar):
			l.warn(at, fmt.Sprintf("%s is at latitude %g and longitude %g, which seem to be swapped", name, p.Y, p.X), "swap them")
		case p.Frame != model.Unplaced && isFar:
			l.warn(at, fmt.Sprintf("%s is far from all the other sites, %s km from their middle", name, words.Number(p.DistanceTo(centre), 0)), "check its coordinates and their signs")
		}
	}
}

// spread is the middle of the sites, and how far from it one must lie to be out of place.
func (l *loader) spread() (centre model.Position, far model.Km) {
	const dayTrip, timesTheUsual = 250, 12
	var placed []model.Position
	var xs, ys, distances []float64
	for _, site := range l.Day.Sites {
		if p := site.Position; p.Frame != model.Unplaced && (len(placed) == 0 || p.Frame == placed[0].Frame) {
			placed, xs, ys = append(placed, p), append(xs, p.X), append(ys, p.Y)
		}
	}
	if len(placed) < 3 {
		return centre, model.Km(math.Inf(1))
	}
	centre = model.Position{Frame: placed[0].Frame, X: median(xs), Y: median(ys)}
	for _, p := range placed {
		distances = append(distances, float64(p.DistanceTo(centre)))
	}
	return centre, model.Km(max(dayTrip, timesTheUsual*median(distances)))
}

// doubtTravel warns of drives that are probably in another unit.
func (l *loader) doubtTravel(r *roads) {
	const walkingKmh, flyingKmh, longDrive, sampleSites = 4, 250, 10 * 60, 100
	d := l.Day
	var minutes, speeds []float64
	for from := range model.SiteRef(min(len(d.Sites), sampleSites)) {
		for to := range from {
			leg, p, q := d.Drive(from, to), d.Sites[from].Position, d.Sites[to].Position
			if leg.Km == 0 && p.Frame == model.Globe && q.Frame == model.Globe {
				leg.Km = p.DistanceTo(q)
			}
			if leg.Minutes.Finite() && leg.Minutes > 0 {
				if minutes = append(minutes, float64(leg.Minutes)); leg.Km > 0 {
					speeds = append(speeds, float64(leg.Km)/float64(leg.Minutes)*60)
				}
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
