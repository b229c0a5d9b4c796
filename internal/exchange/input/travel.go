package input

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/tabular"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
	"github.com/drayplan/drayplan/model"
)

// readTravel gives the day its travel. It returns nil where that is the straight line.
func (l *loader) readTravel(found sources) *roads {
	before := l.failures()
	var r *roads
	if found.travel != nil {
		r = l.readRoads(found.travel, nil)
	}
	if r != nil && found.distances != nil && r.lacksKm() {
		l.readRoads(found.distances, r)
	}
	if l.failures() > before || found.unsure && found.travel == nil {
		l.sites.unreliable = l.sites.unreliable || !l.sites.listed
		return &roads{broken: true}
	}
	travel := l.settings.Travel
	if r == nil {
		line := &model.StraightLine{RoadFactor: travel.RoadFactor, SpeedKmh: travel.SpeedKmh}
		for _, site := range l.Day.Sites {
			line.Positions = append(line.Positions, site.Position)
		}
		l.Day.Travel = line
		return nil
	}
	if !r.timed {
		l.warn(r.spot, "the table has distances but no times, so trucks drive at "+words.Figure(travel.SpeedKmh)+" km/h", "add the minutes, or set speed_kmh under [travel] in config.toml")
	}
	r.finish(travel.SpeedKmh)
	l.Day.Travel = r.matrix
	return r
}

// readRoads reads a list, a matrix or OSRM's JSON into r, or into new roads where r is nil.
// A list with a header and no rows gives none.
func (l *loader) readRoads(s *source, r *roads) *roads {
	if s.doc.isJSON() {
		return l.readOSRM(s, r)
	}
	g := l.grid(s, schema.Travel)
	if g == nil {
		return r
	}
	h := findHeading(g.Rows, l.namer(schema.Travel))
	if isList := h.mayHave("from") && h.mayHave("to") && (h.columns["minutes"] || h.columns["km"]); !isList {
		if layout, ok := l.findMatrix(g.Rows); ok {
			return l.readMatrix(s, g, layout, r)
		}
		if h.matched < 2 && l.refuseMatrix(s, g.Rows) {
			return r
		}
	}
	if g.IsPacked() {
		l.fail(s.spot, "the table is wider than the limit of "+count(maxColumns)+" columns, and is no matrix",
			"delete the columns that are not needed")
		return r
	}
	t := l.newTable(s.spot, g, schema.Travel, h)
	if !t.require("from", t.mayHoldSites) || !t.require("to", t.mayHoldSites) || len(t.rows) == 0 {
		return r
	}
	if t.has("km") && r == nil && t.askIfHolds("minutes", t.holdsMoney) || !t.has("km") && !t.require("minutes", t.holdsMoney) {
		return r
	}
	for row := range t.records() {
		l.declareSite(row.raw("from"), row.at("from"))
		l.declareSite(row.raw("to"), row.at("to"))
	}
	if r == nil {
		r = l.newRoads(s.spot)
	}
	t.readDrives(r)
	t.explainColumns()
	return r
}

// declareSite lets the travel table stand in for a missing table of sites.
func (l *loader) declareSite(id string, at spot) {
	if !l.sites.listed && !l.sites.closed && id != "" && !l.sites.knows(id) {
		l.addSite(model.Site{ID: id, Hours: model.Always()}, at)
	}
}

func (t *table) readDrives(r *roads) {
	// A site that is missing would otherwise be reported once for every other.
	refs := map[string]model.SiteRef{}
	site := func(row record, name string) model.SiteRef {
		ref, known := refs[row.raw(name)]
		if !known || row.raw(name) == "" {
			ref = row.neededSite(name)
			refs[row.raw(name)] = ref
		}
		return ref
	}
	for row := range t.records() {
		from, to := site(row, "from"), site(row, "to")
		for _, name := range []string{"minutes", "km"} {
			c := t.columns[name]
			t.readLeg(r, from, to, row.row.Cell(c.at), c.holds.Quantity, c.unit, func() spot { return row.at(name) })
		}
	}
}

// readLeg records the time or the distance in one cell, unless it is empty.
func (t *table) readLeg(r *roads, from, to model.SiteRef, cell tabular.Cell, quantity value.Quantity, unit string, at func() spot) {
	amount, ok := math.Inf(1), true
	switch {
	case cell.Text == "" || from == to || t.isBroken(cell, at):
		return
	case isPlainAmount(cell):
		amount, _ = strconv.ParseFloat(cell.Text, 64)
		amount, ok = quantity.Convert(amount, unit)
	case saysNoRoad(cell.Text):
	case strings.EqualFold(cell.Text, "null"):
		t.warn(at(), "null was taken to mean that there is no road", `write "no road" to confirm that, or leave the cell empty`)
	case strings.HasPrefix(strings.ToLower(cell.Text), "inf") || cell.Text == "∞":
		t.fail(at(), text.Quote(cell.Text)+" is not a finite number", `if the drive cannot be made, write "no road"`)
		return
	case value.GapIn(cell.Text) != value.NoGap:
		return
	default:
		amount, ok = t.measure(cell, quantity, unit, at)
	}
	if amount < 0 {
		t.fail(at(), text.Quote(cell.Text)+" is negative", `write zero or more, or "no road"`)
		return
	}
	part := kmPart
	if quantity == value.Duration {
		part = minutesPart
	}
	// 99999 means no road in seconds too, but in metres it is an ordinary drive.
	if one, _ := quantity.Convert(1, unit); amount >= noRoad || part == minutesPart && isNines(math.Round(amount/one)) {
		amount = math.Inf(1)
	}
	if ok && from != model.NoSite && to != model.NoSite && !r.set(from, to, part, amount) {
		t.fail(at(), fmt.Sprintf("the drive from %s to %s is given twice, and differs", text.Quote(t.Day.Sites[from].ID), text.Quote(t.Day.Sites[to].ID)), "delete one of the two")
	}
}

// isPlainAmount finds 12 and 12.5, which are most of a matrix and need none of the care that other cells do.
func isPlainAmount(cell tabular.Cell) bool {
	whole, fraction, _ := strings.Cut(cell.Text, ".")
	return cell.Format == nil && whole != "" && len(whole) < 10 && len(fraction) < 3 && allDigits(whole) && allDigits(fraction)
}

func isNines(n float64) bool { return n == noRoad || n == noRoad*10+9 }

func saysNoRoad(cell string) bool {
	return (cell[0] < '0' || cell[0] > '9') && slices.Contains([]string{"noroad", "noroute", "unreachable", "x"}, text.Key(cell))
}
