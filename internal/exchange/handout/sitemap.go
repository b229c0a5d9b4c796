package handout

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
)

// siteMap is the sites, north up, with straight lines for the drives between them.
type siteMap struct {
	Height float64
	// Loaded, Empty and Outsourced are SVG paths.
	Loaded, Empty, Outsourced string
	Sites                     []mark
	ScaleWidth                float64
	ScaleLabel                string
}

type mark struct {
	X, Y              float64
	Class, Tip, Label string
	// Leftward labels end at their site, so that they stay on the map.
	Leftward bool
}

type point struct{ x, y float64 }

// placeSites gives each site that has coordinates a place in km, east and south of some origin.
func placeSites(sites []model.Site) map[model.SiteRef]point {
	const kmPerDegree = 111.195
	places := map[model.SiteRef]point{}
	var origin model.Position
	for i, site := range sites {
		p := site.Position
		if origin.Frame == model.Unplaced {
			origin = p
		}
		switch {
		case p.Frame != origin.Frame:
		case p.Frame == model.Plane:
			places[model.SiteRef(i)] = point{p.X, -p.Y}
		case p.Frame == model.Globe:
			east := math.Remainder(p.X-origin.X, 360) * math.Cos(origin.Y*math.Pi/180)
			places[model.SiteRef(i)] = point{east * kmPerDegree, -p.Y * kmPerDegree}
		}
	}
	return places
}

// siteMap is nil for a day without coordinates.
func (r Report) siteMap() *siteMap {
	const tallest, edge = 560.0, 30.0
	places := placeSites(r.day().Sites)
	low, high := point{math.Inf(1), math.Inf(1)}, point{math.Inf(-1), math.Inf(-1)}
	for _, p := range places {
		low, high = point{min(low.x, p.x), min(low.y, p.y)}, point{max(high.x, p.x), max(high.y, p.y)}
	}
	if len(places) == 0 || low == high {
		return nil
	}
	scale := min((drawingWidth-2*edge)/(high.x-low.x), (tallest-2*edge)/(high.y-low.y))
	left := (drawingWidth - scale*(high.x-low.x)) / 2
	for site, p := range places {
		places[site] = point{words.Round(left+scale*(p.x-low.x), 1), words.Round(edge+scale*(p.y-low.y), 1)}
	}
	km := math.Pow10(int(math.Floor(math.Log10(drawingWidth / 4 / scale))))
	m := &siteMap{
		Height: math.Ceil(scale*(high.y-low.y) + 2*edge), Sites: r.marks(places),
		ScaleWidth: words.Round(km*scale, 1), ScaleLabel: words.Figure(km) + " km",
	}
	r.drawDrives(m, places)
	return m
}

// pen draws each pair of sites once, however often it is driven.
type pen struct {
	places map[model.SiteRef]point
	drawn  map[[2]model.SiteRef]bool
	path   strings.Builder
}

func (p *pen) line(from, to model.SiteRef) {
	a, hasFrom := p.places[from]
	b, hasTo := p.places[to]
	if pair := [2]model.SiteRef{min(from, to), max(from, to)}; hasFrom && hasTo && !p.drawn[pair] {
		p.drawn[pair] = true
		fmt.Fprintf(&p.path, "M%v %vL%v %v", a.x, a.y, b.x, b.y)
	}
}

func (r Report) drawDrives(m *siteMap, places map[model.SiteRef]point) {
	newPen := func() *pen { return &pen{places: places, drawn: map[[2]model.SiteRef]bool{}} }
	loaded, empty, outsourced := newPen(), newPen(), newPen()
	for _, route := range turns.Each(r.turn, r.usedRoutes()) {
		for _, span := range route.Spans {
			switch span.Activity {
			case model.DrivingLoaded:
				loaded.line(span.From, span.To)
			case model.DrivingEmpty:
				empty.line(span.From, span.To)
			}
		}
	}
	for _, index := range turns.Each(r.turn, r.Schedule.Outsourced) {
		order := &r.day().Orders[index]
		outsourced.line(order.Pickup.Site, order.Drop.Site)
		if p, placed := places[order.Drop.Site]; placed && !order.IsMove() {
			fmt.Fprintf(&outsourced.path, "M%.1f %va7 7 0 1 0 14 0a7 7 0 1 0 -14 0", p.x-7, p.y) // a ring
		}
	}
	m.Loaded, m.Empty, m.Outsourced = loaded.path.String(), empty.path.String(), outsourced.path.String()
}

// marks names the ports, garages and yards, and on a small map every site, where the names do not collide.
func (r Report) marks(places map[model.SiteRef]point) []mark {
	const fewSites, letterWidth, lineHeight = 30, 6, 13
	type extent struct{ left, right, y float64 }
	var marks []mark
	var taken []extent
	for i, site := range r.day().Sites {
		p, placed := places[model.SiteRef(i)]
		if !placed {
			continue
		}
		m := mark{X: p.x, Y: p.y, Class: "site", Tip: words.Plain(site.Label()), Leftward: p.x > 0.8*drawingWidth}
		if site.Kind == model.Port || site.Kind == model.Garage || site.Kind == model.TrailerYard {
			m.Class = string(site.Kind)
		}
		width := float64(10 + letterWidth*utf8.RuneCountInString(m.Tip))
		label := extent{p.x, p.x + width, p.y}
		if m.Leftward {
			label = extent{p.x - width, p.x, p.y}
		}
		collides := func(e extent) bool {
			return e.left < label.right && label.left < e.right && math.Abs(e.y-label.y) < lineHeight
		}
		if (m.Class != "site" || len(places) <= fewSites) && !slices.ContainsFunc(taken, collides) {
			m.Label, taken = m.Tip, append(taken, label)
		}
		marks = append(marks, m)
	}
	// Those with names are drawn last, on top.
	slices.SortStableFunc(marks, func(a, b mark) int { return min(1, len(a.Label)) - min(1, len(b.Label)) })
	return marks
}
