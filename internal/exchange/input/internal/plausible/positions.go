package plausible

import (
	"fmt"
	"math"
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/model"
)

// doubtPositions warns of sites that are probably not where their coordinates say.
func (g Geography) doubtPositions() {
	// No haulier works beyond this latitude; it is what swapped American or Indian longitudes give.
	const polar = 71.5
	const dayTrip, timesTheUsual = 250, 12
	centre, usual := g.spread()
	far := max(dayTrip, timesTheUsual*usual)
	for i, site := range g.Day.Sites {
		p, at, name := site.Position, g.Origins[i], text.Quote(site.ID)
		isFar := p.Frame == centre.Frame && p.DistanceTo(centre) > far
		switch {
		case p.Frame == model.Globe && p.X == 0 && p.Y == 0:
			g.Log.Warn(at, name+" is at 0, 0, in the Atlantic", "fill in its coordinates, or leave them empty")
		case p.Frame == model.Globe && (isFar && swapped(p).DistanceTo(centre) <= far || math.Abs(p.Y) > polar && math.Abs(p.X) < polar):
			g.Log.Warn(at, fmt.Sprintf("%s is at latitude %g and longitude %g, which seem to be swapped", name, p.Y, p.X), "swap them")
		case p.Frame != model.Unplaced && isFar:
			g.Log.Warn(at, fmt.Sprintf("%s is far from all the other sites, %s km from their middle", name,
				words.Number(p.DistanceTo(centre), 0)), "check its coordinates and their signs")
		}
	}
}

// spread is the middle of the sites, and how far from it they usually lie. It takes three to have one.
func (g Geography) spread() (centre model.Position, usual model.Km) {
	var placed []model.Position
	var xs, ys, distances []float64
	for _, site := range g.Day.Sites {
		if p := site.Position; p.Frame != model.Unplaced && (len(placed) == 0 || p.Frame == placed[0].Frame) {
			placed, xs, ys = append(placed, p), append(xs, p.X), append(ys, p.Y)
		}
	}
	if len(placed) < 3 {
		return centre, 0
	}
	centre = model.Position{Frame: placed[0].Frame, X: Median(xs), Y: Median(ys)}
	for _, p := range placed {
		distances = append(distances, float64(p.DistanceTo(centre)))
	}
	return centre, model.Km(Median(distances))
}

func swapped(p model.Position) model.Position { return model.Position{Frame: p.Frame, X: p.Y, Y: p.X} }

// doubtAllPositions finds the mistakes that every site shares, so that none stands out.
func (g Geography) doubtAllPositions() {
	centre, usual := g.spread()
	if centre.Frame == model.Unplaced {
		return
	}
	const allSwapped = "latitude and longitude seem to be swapped in every row: "
	const remedy = "swap the two headers, or the two numbers in each cell"
	switch at := g.Origins[0].OnRow(0); {
	case centre.Frame == model.Plane:
		if g.Roads == nil && g.looksLikeDegrees(centre, usual) {
			g.Log.Warn(at, "x and y were read as km but look like degrees, which makes every drive far too short",
				"if they are degrees, head them lon and lat")
		}
	case isOpenSea(centre):
		middle := fmt.Sprintf("latitude %g and longitude %g", centre.Y, centre.X)
		g.Log.Warn(at, allSwapped+middle+", the middle of the sites, is in the open sea", remedy)
	case g.Roads != nil && g.roadsSuitSwapped():
		g.Log.Warn(at, allSwapped+"as they stand, many roads are shorter than the straight line", remedy)
	}
}

// looksLikeDegrees holds for sites that huddle within a degree or two, away from the origin.
func (g Geography) looksLikeDegrees(centre model.Position, usual model.Km) bool {
	const region = 2
	x, y := math.Abs(centre.X), math.Abs(centre.Y)
	return usual < region && max(x, y) > 2*region && max(x, y) <= 180 && min(x, y) <= 90 &&
		slices.ContainsFunc(g.Day.Sites, func(s model.Site) bool { return s.Position.X != math.Round(s.Position.X*10)/10 })
}

// isOpenSea knows only the waters in which swapping puts the ports of a region. Most of Asia and
// the Americas end up past a pole or near one instead.
func isOpenSea(p model.Position) bool {
	type water struct{ south, north, west, east float64 }
	return slices.ContainsFunc([]water{
		{-3, 11.5, 51.5, 71}, {12.9, 15, 51.5, 71}, {-8, 4, 48, 51.5}, {4, 7.5, 50, 51.5}, // north-west Europe
		{-60, -42, -50, -15}, // south-east South America
		{17, 35, -50, -26},   // South Africa
	}, func(w water) bool { return w.south <= p.Y && p.Y <= w.north && w.west <= p.X && p.X <= w.east })
}

// roadsSuitSwapped reports whether many roads are impossibly short, and none would be after a swap.
func (g Geography) roadsSuitSwapped() bool {
	const rounding, slack = 0.5, 1.05
	drives, tooShort := 0, 0
	for from, to := range g.samplePairs() {
		p, q, km := g.Day.Sites[from].Position, g.Day.Sites[to].Position, g.Day.Drive(from, to).Km
		if km == 0 || p.Frame != model.Globe || q.Frame != model.Globe {
			continue
		}
		longest := km*slack + rounding
		if math.Abs(p.X) > 90 || swapped(p).DistanceTo(swapped(q)) > longest {
			return false
		}
		drives++
		if p.DistanceTo(q) > longest {
			tooShort++
		}
	}
	return tooShort >= 2 && 10*tooShort >= drives
}
