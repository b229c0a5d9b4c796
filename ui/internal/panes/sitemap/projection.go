package sitemap

import (
	"math"

	"github.com/drayplan/drayplan/model"
)

// point is a place in km on a flat map, or in cells on the screen.
type point struct{ x, y float64 }

// projection places a day's sites on a canvas, north up and to scale.
type projection struct {
	sites []model.Site
	// kmEast and kmNorth turn a position's units into km.
	kmEast, kmNorth float64
	centre, middle  point
	columnsPerKm    float64
}

// project fits the placed sites into a canvas. It returns false where no site has a position.
func project(sites []model.Site, width, height int) (projection, bool) {
	low, high := point{math.Inf(1), math.Inf(1)}, point{math.Inf(-1), math.Inf(-1)}
	frame := model.Unplaced
	for _, site := range sites {
		if at := site.Position; at.Frame != model.Unplaced {
			frame, low, high = at.Frame, point{min(low.x, at.X), min(low.y, at.Y)}, point{max(high.x, at.X), max(high.y, at.Y)}
		}
	}
	p := projection{sites: sites, kmEast: 1, kmNorth: 1, middle: point{float64(width) / 2, float64(height) / 2}}
	if frame == model.Globe {
		const kmPerDegree = 111.2
		p.kmEast, p.kmNorth = kmPerDegree*math.Cos((low.y+high.y)/2*math.Pi/180), kmPerDegree
	}
	p.centre = point{(low.x + high.x) / 2 * p.kmEast, (low.y + high.y) / 2 * p.kmNorth}
	// A cell is about twice as tall as it is wide.
	const tiny = 1e-6
	p.columnsPerKm = min(float64(width-2)/max(tiny, (high.x-low.x)*p.kmEast), 2*float64(height-1)/max(tiny, (high.y-low.y)*p.kmNorth))
	return p, frame != model.Unplaced
}

// zoomed is the projection magnified, about the middle of those given sites that have a position.
func (p projection) zoomed(factor float64, about ...model.SiteRef) projection {
	p.columnsPerKm *= factor
	var sum point
	placed := 0.0
	for _, site := range about {
		if at, ok := p.flat(site); ok {
			sum, placed = point{sum.x + at.x, sum.y + at.y}, placed+1
		}
	}
	if factor > 1 && placed > 0 {
		p.centre = point{sum.x / placed, sum.y / placed}
	}
	return p
}

func (p projection) flat(site model.SiteRef) (point, bool) {
	if site == model.NoSite {
		return point{}, false
	}
	at := p.sites[site].Position
	return point{at.X * p.kmEast, at.Y * p.kmNorth}, at.Frame != model.Unplaced
}

func (p projection) cell(site model.SiteRef) (point, bool) {
	at, placed := p.flat(site)
	return point{p.middle.x + (at.x-p.centre.x)*p.columnsPerKm, p.middle.y - (at.y-p.centre.y)*p.columnsPerKm/2}, placed
}
