package input

import (
	"fmt"
	"math"
	"regexp"
	"strings"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
	"github.com/drayplan/drayplan/model"
)

// sitesTable is a table that is read as sites.
type sitesTable struct{ *table }

func (t sitesTable) readSites() {
	id := "id"
	if !t.has(id) && t.has("name") && !t.askIfHolds(id, t.looksLikeCodes) {
		id = "name"
	} else if !t.has(id) && t.has("name") || !t.require(id, t.isUnique) {
		t.sites.Unreliable = true
		return
	}
	t.requireCoordinates("")
	timeQuestions(t).askAboutTimes("open", "close", "hours")
	for r := range t.records() {
		site := model.Site{ID: r.id(id), Kind: r.siteKind(), Position: r.sitePosition(""), Empties: r.empties(), Skills: r.skills()}
		hours := r.windows(windowColumns{open: "open", close: "close", both: "hours", longest: longOpening}, record.siteHours)
		site.Hours, site.Pauses = hours.Window, hours.pauses
		if id != "name" {
			site.Name = strings.Clone(r.text("name"))
		}
		if first, used := t.sites.ByID[text.Fold(site.ID)]; used {
			r.failDuplicate(id, site.ID, t.sites.Origins[first].Row)
		} else if site.ID != "" {
			t.sites.Add(site, r.OnRow(r.row.Line))
		}
	}
	t.sites.ListedCount = len(t.Day.Sites)
	unreadColumns(t).explainColumns()
}

// looksLikeCodes holds for a first column of short, unique words.
func (t sitesTable) looksLikeCodes(c *column) bool {
	return c.at == 0 && t.isUnique(c) && t.mostly(c, func(cell string) bool { return len(cell) <= 12 })
}

// requireCoordinates asks for the other half of a pair of coordinates, unless the one half was only guessed.
func (t *table) requireCoordinates(prefix string) {
	for _, pair := range [][2]string{{"lat", "lon"}, {"lon", "lat"}, {"x", "y"}, {"y", "x"}} {
		switch one, other := prefix+pair[0], prefix+pair[1]; {
		case !t.has(one) || t.has(other):
		case t.columns[one].rank == schema.Vague:
			t.unassign(one)
		default:
			t.require(other, t.holdsAngles)
		}
	}
}

func (t *table) holdsAngles(c *column) bool {
	return t.mostly(c, func(cell string) bool {
		_, err := value.ParseAngle(cell)
		return err == nil
	})
}

func (r record) siteKind() model.SiteKind {
	cell := r.text("kind")
	kind := value.ParseSiteKind(cell)
	if cell != "" && kind == "" {
		r.Warn(r.at("kind"), text.Quote(cell)+" is not a kind of site, and was left out",
			"write port, warehouse, depot, trailer_yard or garage")
	}
	return kind
}

func (r record) empties() int {
	balance, stated := r.whole("empties", -math.MaxInt32)
	surplus, hasSurplus := r.whole("surplus", 0)
	need, hasNeed := r.whole("need", 0)
	if !hasSurplus && !hasNeed {
		return balance
	}
	if stated && balance != surplus-need {
		r.Fail(r.at("empties"), fmt.Sprintf("%d is not the surplus of %d less the need of %d", balance, surplus, need),
			"state the site's empties once")
	}
	return surplus - need
}

// sitePosition prefers degrees where a table gives both.
func (r record) sitePosition(prefix string) model.Position {
	if r.states(prefix+"lat", prefix+"lon", prefix+"position") || !r.has(prefix+"x") || !r.has(prefix+"y") {
		return r.degreesIn(prefix+"position", prefix+"lat", prefix+"lon")
	}
	r.isHalfPlaced(prefix+"x", prefix+"y")
	x, hasX := r.signed(prefix + "x")
	y, hasY := r.signed(prefix + "y")
	if !hasX || !hasY {
		return model.Position{}
	}
	return model.Position{Frame: model.Plane, X: x, Y: y}
}

func (r record) isHalfPlaced(a, b string) bool {
	if r.states(b) {
		a, b = b, a
	}
	half := r.has(b) && r.states(a) && !r.states(b)
	if half {
		r.Warn(r.at(b), "the row has only one of its two coordinates, so it has no position", "fill in the other")
	}
	return half
}

// degreesIn reads a position from a column for each angle, where there are such, or else from one for both.
func (r record) degreesIn(both, latColumn, lonColumn string) model.Position {
	var p model.Position
	if latColumn != "" && r.states(latColumn, lonColumn) {
		lat, hasLat := parse(r, latColumn, value.ParseAngle)
		lon, hasLon := parse(r, lonColumn, value.ParseAngle)
		if r.isHalfPlaced(latColumn, lonColumn) || !hasLat || !hasLon {
			return p
		}
		if lat.IsLongitude || lon.IsLatitude {
			lat, lon = lon, lat
		}
		p = model.Position{Frame: model.Globe, X: lon.Degrees, Y: lat.Degrees}
	} else {
		latColumn, lonColumn = both, both
		p, _ = parse(r, latColumn, r.columns[latColumn].parsePosition)
	}
	switch lat, lon := math.Abs(p.Y), math.Abs(p.X); {
	case lat > 90 && lat <= 180 && lon <= 90:
		r.Fail(r.at(latColumn), fmt.Sprintf("%g is not a latitude, so latitude and longitude seem to be swapped", p.Y), "swap them")
	case lat > 90:
		r.Fail(r.at(latColumn), fmt.Sprintf("%g is not a latitude", p.Y),
			"write degrees from -90 to 90; for a flat map, use the columns x and y")
	case lon > 180:
		r.Fail(r.at(lonColumn), fmt.Sprintf("%g is not a longitude", p.X),
			"write degrees from -180 to 180; for a flat map, use the columns x and y")
	}
	return p
}

func (c *column) parsePosition(cell string) (model.Position, error) {
	lat, lon, err := value.ParsePosition(cell, longitudeFirst.MatchString(text.Key(c.written)))
	return model.Position{Frame: model.Globe, X: lon, Y: lat}, err
}

var longitudeFirst = regexp.MustCompile(`(lon|lng).*lat`)

// placeOrdersSites adds the sites that orders give coordinates for. One without a name of its
// own is called after its order.
func (t *table) placeOrdersSites() {
	if t == nil || t.sites.Unreliable {
		return
	}
	for _, end := range []string{"from", "to"} {
		t.requireCoordinates(end + "_")
	}
	for r := range t.records() {
		for _, end := range []string{"from", "to"} {
			if r.placesOwnSite(end) {
				r.placeSite(end, r.ownSiteName(end), r.sitePosition(end+"_"))
			}
		}
	}
}

// placeSite adds or places the site that the row names in a column.
func (r record) placeSite(column, name string, position model.Position) {
	switch known, sites := r.sites.Matching(name), r.Day.Sites; {
	case len(known) == 0:
		r.sites.Add(model.Site{ID: name, Position: position, Hours: model.Always()}, r.OnRow(r.row.Line))
	case sites[known[0]].Position.Frame == model.Unplaced:
		sites[known[0]].Position = position
	case position.Frame == model.Unplaced || isSamePlace(position, sites[known[0]].Position):
	case int(known[0]) < r.sites.ListedCount:
		r.Warn(r.at(column), text.Quote(name)+" lies elsewhere in the table of sites, which was followed", "correct one of the two")
	default:
		first := r.sites.Origins[known[0]]
		where := fmt.Sprintf("row %d", first.Row)
		if first.OnRow(0) != r.Spot {
			where = first.String()
		}
		r.Fail(r.at(column), text.Quote(name)+" has other coordinates in "+where, "give each place a name of its own")
	}
}

func isSamePlace(p, q model.Position) bool {
	const yardAcross = 0.5
	return p.Frame == q.Frame && p.DistanceTo(q) < yardAcross
}

func (r record) placesOwnSite(end string) bool {
	return r.states(end+"_lat", end+"_lon", end+"_position", end+"_x", end+"_y")
}

func (r record) ownSiteName(end string) string {
	switch {
	case r.states(end):
		return r.raw(end)
	case end == "from":
		return r.raw("id") + " pickup"
	}
	return r.raw("id") + " drop"
}
