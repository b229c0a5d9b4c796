// Package osrm reads the answer of OSRM's table service.
package osrm

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/limits"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/roads"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/model"
)

// Answer is the answer of OSRM's table service.
type Answer struct {
	Code, Error, Warnings json.RawMessage
	Message               string
	Durations, Distances  [][]figure
	Sources, Destinations []waypoint
	// Estimated are the rows and columns of the drives that follow the straight line for want of a road.
	Estimated [][2]int `json:"fallback_speed_cells"`
}

// shape is the durations, or the distances where there are none.
func (a *Answer) shape() [][]figure {
	if a.Durations == nil {
		return a.Distances
	}
	return a.Durations
}

type waypoint struct {
	// Location is longitude and latitude, on the nearest road.
	Location []figure
	// Distance is how many metres that lies from the point that was asked for.
	Distance *figure
	// Snapped is openrouteservice's name for it.
	Snapped *figure `json:"snapped_distance"`
}

// figure is infinite for null, and NaN for anything else that is not a number.
type figure float64

func (n *figure) UnmarshalJSON(data []byte) error {
	number, err := strconv.ParseFloat(strings.Trim(string(data), `"`), 64)
	if string(data) == "null" {
		number = math.Inf(1)
	} else if err != nil || math.IsInf(number, 0) {
		number = math.NaN()
	}
	*n = figure(number)
	return nil
}

// IsAnswer reports whether some JSON comes from the table service.
func IsAnswer(content string) bool {
	return strings.Contains(content, `"durations"`) || strings.Contains(content, `"distances"`) || isServiceError(content)
}

// Reader reads one file.
type Reader struct {
	File   report.Spot
	Sites  []model.Site
	Log    *report.Log
	Budget *limits.Budget
}

const saveAsItComes = "save the answer of OSRM's table service as it comes, asked for all the sites in their order"

// Fill puts an answer's drives into r, or into a new table where r is nil. It returns r as it was if the points are not the sites.
func (o Reader) Fill(answer *Answer, r *roads.Table) *roads.Table {
	shape, before := answer.shape(), o.Log.Failures()
	rows, ok := o.placesOfSites(answer.Sources, len(shape))
	if !ok {
		return r
	}
	columns, ok := o.placesOfSites(answer.Destinations, len(shape[0]))
	if !ok {
		return r
	}
	if r == nil {
		r = roads.New(o.File, len(o.Sites), o.Budget)
	}
	for _, part := range []struct {
		name    string
		part    roads.Parts
		cells   [][]figure
		perUnit float64
	}{{"durations", roads.Minutes, answer.Durations, 60}, {"distances", roads.Km, answer.Distances, 1000}} {
		if part.cells == nil {
			continue
		}
		if len(part.cells) != len(shape) || slices.ContainsFunc(part.cells, func(row []figure) bool { return len(row) != len(shape[0]) }) {
			o.Log.Fail(o.File, "the rows of "+part.name+" differ in number or length", saveAsItComes)
			continue
		}
		for from, i := range rows {
			o.Budget.Turn.Tick()
			for to, k := range columns {
				if i < 0 || k < 0 || from == to {
					continue
				}
				// OSRM can give a small negative distance between points on one stretch of road.
				amount := float64(part.cells[i][k]) / part.perUnit
				if math.IsNaN(amount) || amount < 0 && (part.part == roads.Minutes || amount < -0.1) {
					o.Log.Fail(o.File, fmt.Sprintf("%s[%d][%d] is negative or not a number", part.name, i, k),
						"write zero or more, or null for no road")
				} else if amount >= roads.None {
					amount = math.Inf(1)
				}
				r.Set(model.SiteRef(from), model.SiteRef(to), part.part, max(amount, 0))
			}
		}
	}
	if o.Log.Failures() == before {
		o.doubt(answer, rows, columns)
	}
	return r
}

// Decode is nil for a text that holds no table.
func (o Reader) Decode(file string) *Answer {
	content := text.Unfence(file)
	if strings.Count(content, ",") > 2*limits.MaxMatrixCells || strings.Count(content, "[")+strings.Count(content, "{") > limits.MaxCells {
		o.Log.Fail(o.File, "the table is larger than one for the limit of "+report.Count(limits.MaxSites)+" sites",
			"ask OSRM only for the sites that the day needs")
		return nil
	}
	o.Budget.TakeJSON(content)
	answer, err := o.decodeByRows(content)
	if err != nil {
		// Decoding it all at once says what is wrong, and where.
		answer = Answer{}
		err = json.Unmarshal([]byte(content), &answer)
	}
	syntax, shape := (*json.SyntaxError)(nil), (*json.UnmarshalTypeError)(nil)
	switch {
	case errors.As(err, &syntax):
		line := 1 + strings.Count(file[:strings.Index(file, content)+int(syntax.Offset)], "\n")
		o.Log.Fail(o.File.OnRow(line), "this is not valid JSON: "+syntax.Error(), saveAsItComes)
	case errors.As(err, &shape):
		o.Log.Fail(o.File, cmp.Or(text.Shorten(shape.Field), "the JSON")+" is not as OSRM writes it", saveAsItComes)
	case answer.failure() != "":
		o.Log.Fail(o.File, "OSRM answered with the error "+answer.failure(), "mend the request and ask again")
	case len(answer.Durations) == 0 && (answer.Durations != nil || len(answer.Distances) == 0):
		o.Log.Fail(o.File, "the JSON has neither durations nor distances", saveAsItComes)
	default:
		return &answer
	}
	return nil
}

// placesOfSites gives each site its place among n points, or -1. The points are the sites in their
// order, unless the coordinates show otherwise.
func (o Reader) placesOfSites(points []waypoint, n int) ([]int, bool) {
	sites := o.Sites
	order, inOrder, found := make([]int, len(sites)), n == len(sites), 0
	located := len(points) == n && !slices.ContainsFunc(points, func(p waypoint) bool { return !p.isLocated() })
	for i, site := range sites {
		order[i] = i
		if inOrder && located && site.Position.Frame == model.Globe {
			inOrder = points[i].miss(site.Position) <= 0
		}
	}
	if inOrder {
		return order, true
	}
	for i, site := range sites {
		order[i] = -1
		if located && site.Position.Frame == model.Globe {
			order[i] = nearestPoint(points, site.Position)
		}
		if order[i] >= 0 {
			found++
		}
	}
	switch {
	case found >= 2:
		o.Log.Warn(o.File, "OSRM's points are not the sites in their order, and were matched to them by their coordinates",
			"to be sure, ask for the sites in their order")
		return order, true
	case n != len(sites):
		o.Log.Fail(o.File, "the table is for "+words.Count(n, "point")+", but the day has "+words.Count(len(sites), "site"), saveAsItComes)
	default:
		o.Log.Fail(o.File, "OSRM's points do not lie at the sites", "ask again, with each site's longitude before its latitude")
	}
	return nil, false
}

func (w waypoint) isLocated() bool {
	return len(w.Location) == 2 && math.Abs(float64(w.Location[0])) <= 180 && math.Abs(float64(w.Location[1])) <= 180
}

func (w waypoint) distanceTo(site model.Position) float64 {
	return float64(site.DistanceTo(model.Position{Frame: model.Globe, X: float64(w.Location[0]), Y: float64(w.Location[1])}))
}

// snap is how many km the answer says that the point lies from the one that was asked for.
func (w waypoint) snap() (km float64, stated bool) {
	metres := cmp.Or(w.Distance, w.Snapped)
	if metres == nil || math.IsNaN(float64(*metres)) || math.IsInf(float64(*metres), 0) {
		return 0, false
	}
	return float64(*metres) / 1000, true
}

// miss is positive where the point lies too far from the site to be it.
func (w waypoint) miss(site model.Position) float64 {
	const slack, usualSnap, longestSnap = 0.25, 1, 20
	away := w.distanceTo(site)
	switch snap, stated := w.snap(); {
	case !stated:
		return away - usualSnap - slack
	case snap > longestSnap && math.Abs(away-snap) < snap/100:
		return 0 // a site off the map, and not a point asked for with its coordinates swapped
	default:
		return away - min(snap, longestSnap) - slack
	}
}

func nearestPoint(points []waypoint, site model.Position) int {
	best, least := -1, math.Inf(1)
	for i, point := range points {
		if km := point.distanceTo(site); km < least && point.miss(site) <= 0 {
			best, least = i, km
		}
	}
	return best
}
