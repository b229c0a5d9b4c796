package model

import (
	"math"
	"slices"
)

// Leg is one drive. Its Minutes are Never where there is no road.
type Leg struct {
	Minutes Minutes
	Km      Km
}

// Travel gives the drive between two different sites. Use Day.Drive, which also knows NoSite.
type Travel interface {
	Leg(from, to SiteRef) Leg
}

// Drive is the direct leg between two sites. To or from NoSite it is free.
func (d *Day) Drive(from, to SiteRef) Leg {
	if from == NoSite || to == NoSite || from == to {
		return Leg{}
	}
	return d.Travel.Leg(from, to)
}

// Loaded is the drive from an order's pickup to its drop; zero for a delivery.
func (d *Day) Loaded(o *Order) Leg { return d.Drive(o.Pickup.Site, o.Drop.Site) }

// Yards lists the trailer yards.
func (d *Day) Yards() []SiteRef {
	var yards []SiteRef
	for i := range d.Sites {
		if d.Sites[i].Kind == TrailerYard {
			yards = append(yards, SiteRef(i))
		}
	}
	return yards
}

// BestYard is the one of yards that is quickest, then shortest, on the way between two sites.
// It is NoSite only where yards is empty.
func (d *Day) BestYard(from, to SiteRef, yards []SiteRef) (SiteRef, Leg) {
	best, shortest := NoSite, Leg{}
	for _, yard := range yards {
		in, out := d.Drive(from, yard), d.Drive(yard, to)
		via := Leg{in.Minutes + out.Minutes, in.Km + out.Km}
		if best == NoSite || via.Minutes < shortest.Minutes || via.Minutes == shortest.Minutes && via.Km < shortest.Km {
			best, shortest = yard, via
		}
	}
	return best, shortest
}

// NeedsSwap reports whether a truck must change trailers between orders of these sizes,
// on a day that has yards.
func NeedsSwap(before, after Size) bool { return before != 0 && after != 0 && before != after }

// Matrix is travel from a table.
type Matrix struct {
	// rows holds the drives from each site, and is nil for one without roads.
	rows [][]Leg
}

// NewMatrix returns a table for so many sites, with no roads between them yet.
func NewMatrix(sites int) *Matrix { return &Matrix{make([][]Leg, sites)} }

// Set records the drive in one direction.
func (m *Matrix) Set(from, to SiteRef, leg Leg) {
	noRoad := Leg{Minutes: Never}
	if m.rows[from] == nil && leg != noRoad {
		m.rows[from] = slices.Repeat([]Leg{noRoad}, len(m.rows))
	}
	if m.rows[from] != nil {
		m.rows[from][to] = leg
	}
}

// Leg implements Travel.
func (m *Matrix) Leg(from, to SiteRef) Leg {
	if row := m.rows[from]; row != nil {
		return row[to]
	}
	return Leg{Minutes: Never}
}

// Bytes is the memory that the table's drives take. Sites without roads take none.
func (m *Matrix) Bytes() (bytes int64) {
	const perLeg = 16
	for _, row := range m.rows {
		bytes += perLeg * int64(len(row))
	}
	return bytes
}

// Frame says how to read a Position.
type Frame int

// The frames. On the Globe, X is longitude and Y latitude; on the Plane both are km.
const (
	Unplaced Frame = iota
	Plane
	Globe
)

// Position is where a site lies.
type Position struct {
	Frame Frame
	X, Y  float64
}

// DistanceTo is the straight line, or the great circle on the Globe.
func (p Position) DistanceTo(q Position) Km {
	if p.Frame != Globe {
		return Km(math.Hypot(p.X-q.X, p.Y-q.Y))
	}
	const earthRadius, radians = 6371.0088, math.Pi / 180
	north, east := math.Sin((q.Y-p.Y)*radians/2), math.Sin((q.X-p.X)*radians/2)
	h := north*north + math.Cos(p.Y*radians)*math.Cos(q.Y*radians)*east*east
	return Km(2 * earthRadius * math.Asin(math.Sqrt(min(1, h))))
}

// StraightLine is travel worked out from positions, one for each site.
type StraightLine struct {
	Positions            []Position
	RoadFactor, SpeedKmh float64
}

// Leg implements Travel. An unplaced site has no roads.
func (s *StraightLine) Leg(from, to SiteRef) Leg {
	p, q := s.Positions[from], s.Positions[to]
	if p.Frame == Unplaced || p.Frame != q.Frame {
		return Leg{Minutes: Never}
	}
	km := s.RoadFactor * float64(p.DistanceTo(q))
	return Leg{Minutes(km * 60 / s.SpeedKmh), Km(km)}
}

// ScaleTime returns travel whose drives take factor times as long, over the same distance.
func ScaleTime(travel Travel, factor float64) Travel {
	if factor == 1 {
		return travel
	}
	return scaledTravel{travel, Minutes(factor)}
}

type scaledTravel struct {
	base   Travel
	factor Minutes
}

func (s scaledTravel) Leg(from, to SiteRef) Leg {
	leg := s.base.Leg(from, to)
	leg.Minutes *= s.factor
	return leg
}
