package input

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
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/model"
)

// osrmTable is the answer of OSRM's table service.
type osrmTable struct {
	Code, Error, Warnings json.RawMessage
	Message               string
	Durations, Distances  [][]osrmNumber
	Sources, Destinations []osrmWaypoint
	// Estimated are the rows and columns of the drives that follow the straight line for want of a road.
	Estimated [][2]int `json:"fallback_speed_cells"`
}

// shape is the durations, or the distances where there are none.
func (a *osrmTable) shape() [][]osrmNumber {
	if a.Durations == nil {
		return a.Distances
	}
	return a.Durations
}

type osrmWaypoint struct {
	// Location is longitude and latitude, on the nearest road.
	Location []osrmNumber
	// Distance is how many metres that lies from the point that was asked for.
	Distance *osrmNumber
	// Snapped is openrouteservice's name for it.
	Snapped *osrmNumber `json:"snapped_distance"`
}

// osrmNumber is infinite for null, and NaN for anything else that is not a number.
type osrmNumber float64

func (n *osrmNumber) UnmarshalJSON(data []byte) error {
	number, err := strconv.ParseFloat(strings.Trim(string(data), `"`), 64)
	if string(data) == "null" {
		number = math.Inf(1)
	} else if err != nil || math.IsInf(number, 0) {
		number = math.NaN()
	}
	*n = osrmNumber(number)
	return nil
}

func isOSRM(doc *document) bool {
	return doc.isJSON() && (strings.Contains(doc.text, `"durations"`) || strings.Contains(doc.text, `"distances"`) || isServiceError(doc))
}

const osrmRemedy = "save the answer of OSRM's table service as it comes, asked for all the sites in their order"

func (l *loader) readOSRM(s *source, r *roads) *roads {
	l.use(s.doc)
	answer := l.decodeOSRM(s)
	if answer == nil || l.sites.unreliable {
		return r
	}
	shape, before := answer.shape(), l.failures()
	rows, ok := l.osrmOrder(s.spot, answer.Sources, len(shape))
	if !ok {
		return r
	}
	columns, ok := l.osrmOrder(s.spot, answer.Destinations, len(shape[0]))
	if !ok {
		return r
	}
	if r == nil {
		r = l.newRoads(s.spot)
	}
	for _, part := range []struct {
		name    string
		part    legParts
		cells   [][]osrmNumber
		perUnit float64
	}{{"durations", minutesPart, answer.Durations, 60}, {"distances", kmPart, answer.Distances, 1000}} {
		if part.cells == nil {
			continue
		}
		if len(part.cells) != len(shape) || slices.ContainsFunc(part.cells, func(row []osrmNumber) bool { return len(row) != len(shape[0]) }) {
			l.fail(s.spot, "the rows of "+part.name+" differ in number or length", osrmRemedy)
			continue
		}
		for from, i := range rows {
			l.turn.Tick()
			for to, k := range columns {
				if i < 0 || k < 0 || from == to {
					continue
				}
				// OSRM can give a small negative distance between points on one stretch of road.
				amount := float64(part.cells[i][k]) / part.perUnit
				if math.IsNaN(amount) || amount < 0 && (part.part == minutesPart || amount < -0.1) {
					l.fail(s.spot, fmt.Sprintf("%s[%d][%d] is negative or not a number", part.name, i, k), "write zero or more, or null for no road")
				} else if amount >= noRoad {
					amount = math.Inf(1)
				}
				r.set(model.SiteRef(from), model.SiteRef(to), part.part, max(amount, 0))
			}
		}
	}
	if l.failures() == before {
		l.doubtOSRM(s.spot, answer, rows, columns)
	}
	return r
}

func (l *loader) decodeOSRM(s *source) *osrmTable {
	content := unfence(s.doc.text)
	if strings.Count(content, ",") > 2*maxMatrixCells || strings.Count(content, "[")+strings.Count(content, "{") > maxCells {
		l.fail(s.spot, "the table is larger than one for the limit of "+count(MaxSites)+" sites",
			"ask OSRM only for the sites that the day needs")
		return nil
	}
	l.takeJSON(content)
	answer, err := l.decodeByRows(content)
	if err != nil {
		// Decoding it all at once says what is wrong, and where.
		answer = osrmTable{}
		err = json.Unmarshal([]byte(content), &answer)
	}
	syntax, shape := (*json.SyntaxError)(nil), (*json.UnmarshalTypeError)(nil)
	switch {
	case errors.As(err, &syntax):
		line := 1 + strings.Count(s.doc.text[:strings.Index(s.doc.text, content)+int(syntax.Offset)], "\n")
		l.fail(s.onRow(line), "this is not valid JSON: "+syntax.Error(), osrmRemedy)
	case errors.As(err, &shape):
		l.fail(s.spot, cmp.Or(text.Shorten(shape.Field), "the JSON")+" is not as OSRM writes it", osrmRemedy)
	case answer.failure() != "":
		l.fail(s.spot, "OSRM answered with the error "+answer.failure(), "mend the request and ask again")
	case len(answer.Durations) == 0 && (answer.Durations != nil || len(answer.Distances) == 0):
		l.fail(s.spot, "the JSON has neither durations nor distances", osrmRemedy)
	default:
		return &answer
	}
	return nil
}

// osrmOrder gives each site its place among n points, or -1. The points are the sites in their
// order, unless the coordinates show otherwise.
func (l *loader) osrmOrder(at spot, points []osrmWaypoint, n int) ([]int, bool) {
	sites := l.Day.Sites
	order, inOrder, found := make([]int, len(sites)), n == len(sites), 0
	located := len(points) == n && !slices.ContainsFunc(points, func(p osrmWaypoint) bool { return !p.isLocated() })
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
		l.warn(at, "OSRM's points are not the sites in their order, and were matched to them by their coordinates", "to be sure, ask for the sites in their order")
		return order, true
	case n != len(sites):
		l.fail(at, fmt.Sprintf("the table is for %s, but the day has %s", words.Count(n, "point"), words.Count(len(sites), "site")), osrmRemedy)
	default:
		l.fail(at, "OSRM's points do not lie at the sites", "ask again, with each site's longitude before its latitude")
	}
	return nil, false
}

func (w osrmWaypoint) isLocated() bool {
	return len(w.Location) == 2 && math.Abs(float64(w.Location[0])) <= 180 && math.Abs(float64(w.Location[1])) <= 180
}

func (w osrmWaypoint) distanceTo(site model.Position) float64 {
	return float64(site.DistanceTo(model.Position{Frame: model.Globe, X: float64(w.Location[0]), Y: float64(w.Location[1])}))
}

// snap is how many km the answer says that the point lies from the one that was asked for.
func (w osrmWaypoint) snap() (km float64, stated bool) {
	metres := cmp.Or(w.Distance, w.Snapped)
	if metres == nil || math.IsNaN(float64(*metres)) || math.IsInf(float64(*metres), 0) {
		return 0, false
	}
	return float64(*metres) / 1000, true
}

// miss is positive where the point lies too far from the site to be it.
func (w osrmWaypoint) miss(site model.Position) float64 {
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

func nearestPoint(points []osrmWaypoint, site model.Position) int {
	best, least := -1, math.Inf(1)
	for i, point := range points {
		if km := point.distanceTo(site); km < least && point.miss(site) <= 0 {
			best, least = i, km
		}
	}
	return best
}
