package osrm

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/model"
)

// isServiceError recognises the short answer with which OSRM, or a server in front of it, turns a request down.
func isServiceError(content string) bool {
	const longest = 1 << 14
	var answer map[string]json.RawMessage
	if len(content) > longest || json.Unmarshal([]byte(text.Unfence(content)), &answer) != nil {
		return false
	}
	says := func(key string) bool { return slices.Contains([]string{"code", "message", "error"}, key) }
	isOther := func(key string) bool {
		return !says(key) && !slices.Contains([]string{"status", "data_version", "info"}, key)
	}
	keys := slices.Collect(maps.Keys(answer))
	return slices.ContainsFunc(keys, says) && !slices.ContainsFunc(keys, isOther)
}

// failure is empty for an answer that reports none.
func (a *Answer) failure() string {
	message := text.Clean(a.Message)
	if len(a.Error) > 0 && string(a.Error) != "null" {
		return text.Quote(strings.Trim(text.Clean(string(a.Error)), `"`))
	}
	switch code := strings.Trim(text.Clean(string(a.Code)), `"`); {
	case text.Key(code) == "ok", code == "" && (message == "" || len(a.Durations)+len(a.Distances) > 0):
		return ""
	case code == "" || message == "":
		return text.Quote(code + message)
	default:
		return text.Quote(message) + " (" + text.Shorten(code) + ")"
	}
}

// doubt passes on what the answer says against its own figures. Rows and columns are the sites' places in it.
func (o Reader) doubt(answer *Answer, rows, columns []int) {
	const mostListed, farKm = 5, 1
	var far, cutOff []string
	for ref, site := range o.Sites {
		if km := max(snapKm(answer.Sources, rows[ref], site), snapKm(answer.Destinations, columns[ref], site)); km > farKm {
			far = append(far, fmt.Sprintf("%s is %s km", text.Quote(site.ID), words.Number(km, 1)))
		}
		if answer.isCutOff(rows[ref], columns[ref]) {
			cutOff = append(cutOff, text.Quote(site.ID))
		}
	}
	if len(far) > 0 {
		o.Log.Warn(o.File, words.List(far, mostListed)+" from the road at which OSRM's drives begin and end",
			"check the coordinates, and that OSRM's map covers the place")
	}
	if len(cutOff) > 0 {
		o.Log.Warn(o.File, "OSRM found no road to, or none from, "+words.List(cutOff, mostListed),
			"move the coordinates onto a public road, and ask again")
	}
	if estimated := o.estimatedDrives(answer, rows, columns); len(estimated) > 0 {
		drives, from, to := words.Count(len(estimated), "drive"), o.Sites[estimated[0][0]].ID, o.Sites[estimated[0][1]].ID
		example := "as from " + text.Quote(from) + " to " + text.Quote(to)
		o.Log.Warn(o.File, "OSRM found no road for "+drives+", and gave an estimate along the straight line, "+example,
			"check the coordinates, or ask without fallback_speed")
	}
	remark := cmp.Or(text.Clean(answer.Message), strings.Trim(text.Clean(string(answer.Warnings)), `[]"`))
	if remark != "" && remark != "null" {
		o.Log.Warn(o.File, "the answer comes with the remark "+text.Quote(remark), "")
	}
}

// snapKm is how far OSRM moved a site to reach a road, by its own word or by the coordinates.
func snapKm(points []waypoint, place int, site model.Site) float64 {
	if place < 0 || place >= len(points) {
		return 0
	}
	km, _ := points[place].snap()
	if points[place].isLocated() && site.Position.Frame == model.Globe {
		km = max(km, points[place].distanceTo(site.Position))
	}
	return km
}

// isCutOff reports whether a point cannot be left, or cannot be reached.
func (a *Answer) isCutOff(row, column int) bool {
	cells := a.shape()
	if row < 0 || column < 0 || len(cells) < 2 {
		return false
	}
	leaves, arrives := false, false
	for k := 0; k < len(cells[row]) && !leaves; k++ {
		leaves = k != column && !math.IsInf(float64(cells[row][k]), 1)
	}
	for i := 0; i < len(cells) && !arrives; i++ {
		arrives = i != row && !math.IsInf(float64(cells[i][column]), 1)
	}
	return !leaves || !arrives
}

// estimatedDrives are the pairs of sites in fallback_speed_cells.
func (o Reader) estimatedDrives(answer *Answer, rows, columns []int) (pairs [][2]int) {
	siteAt := func(places []int) map[int]int {
		sites := map[int]int{}
		for site, place := range places {
			sites[place] = site
		}
		delete(sites, -1)
		return sites
	}
	origins, destinations := siteAt(rows), siteAt(columns)
	for _, cell := range answer.Estimated {
		from, hasFrom := origins[cell[0]]
		if to, hasTo := destinations[cell[1]]; hasFrom && hasTo && from != to {
			pairs = append(pairs, [2]int{from, to})
		}
	}
	return pairs
}
