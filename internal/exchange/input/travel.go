package input

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/heading"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/limits"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/matrix"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/osrm"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/roads"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/siteindex"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/source"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/tabular"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
	"github.com/drayplan/drayplan/model"
)

// travelReader reads a day's drives from a list, a matrix or OSRM's answer.
type travelReader struct {
	tables *tableReader
	sites  *siteindex.Index
	log    *report.Log
	// broken is set where drives may be missing through a problem that has been reported.
	broken bool
}

// check reports the drives that a plan may need, and that neither r nor the sites' coordinates give.
func (v *travelReader) check(r *roads.Table) {
	switch {
	case v.broken || v.sites.Unreliable:
	case r == nil:
		roads.CheckPositions(v.log, v.sites.Day, v.sites.Origins)
	default:
		r.CheckDrives(v.log, v.sites.Day)
	}
}

// newRoads fixes the number of sites.
func (v *travelReader) newRoads(at report.Spot) *roads.Table {
	v.sites.Closed = true
	return roads.New(at, len(v.sites.Day.Sites), v.tables.budget)
}

func (v *travelReader) readOSRM(s *source.Table, r *roads.Table) *roads.Table {
	v.tables.files.Use(s.Doc)
	reader := osrm.Reader{File: s.Spot, Sites: v.sites.Day.Sites, Log: v.log, Budget: v.tables.budget}
	if answer := reader.Decode(s.Doc.Text); answer != nil && !v.sites.Unreliable {
		r = reader.Fill(answer, r)
	}
	v.sites.Closed = r != nil
	return r
}

// read gives the day its travel. It returns nil where that is the straight line, or where the travel is broken.
func (v *travelReader) read(found source.Tables) *roads.Table {
	before := v.log.Failures()
	var r *roads.Table
	if found.Travel != nil {
		r = v.readRoads(found.Travel, nil)
	}
	if r != nil && found.Distances != nil && r.LacksKm() {
		v.readRoads(found.Distances, r)
	}
	if v.log.Failures() > before || found.Unsure && found.Travel == nil {
		v.sites.Unreliable = v.sites.Unreliable || !v.sites.Listed
		v.broken = true
		return nil
	}
	travel := v.tables.settings.Travel
	if r == nil {
		line := &model.StraightLine{RoadFactor: travel.RoadFactor, SpeedKmh: travel.SpeedKmh}
		for _, site := range v.sites.Day.Sites {
			line.Positions = append(line.Positions, site.Position)
		}
		v.sites.Day.Travel = line
		return nil
	}
	if !r.IsTimed() {
		v.log.Warn(r.Spot, "the table has distances but no times, so trucks drive at "+words.Figure(travel.SpeedKmh)+" km/h",
			"add the minutes, or set speed_kmh under [travel] in config.toml")
	}
	r.Finish(travel.SpeedKmh)
	v.sites.Day.Travel = r.Matrix()
	return r
}

// readRoads reads a list, a matrix or OSRM's JSON into r, or into new roads where r is nil.
// A list with a header and no rows gives none.
func (v *travelReader) readRoads(s *source.Table, r *roads.Table) *roads.Table {
	if s.Doc.IsJSON() {
		return v.readOSRM(s, r)
	}
	g := v.tables.cellsOf(s, schema.Travel)
	if g == nil {
		return r
	}
	h := heading.Find(g.Rows, v.tables.namer(schema.Travel))
	if isList := h.MayHave("from") && h.MayHave("to") && (h.Columns["minutes"] || h.Columns["km"]); !isList {
		if layout, ok := v.sites.ForMatrix().FindLayout(g.Rows); ok {
			return v.readMatrix(s, g, layout, r)
		}
		if h.Matched < 2 && v.sites.ForMatrix().Refuse(v.log, s.Spot, g.Rows) {
			return r
		}
	}
	if g.IsPacked() {
		v.log.Fail(s.Spot, "the table is wider than the limit of "+report.Count(limits.MaxColumns)+" columns, and is no matrix",
			"delete the columns that are not needed")
		return r
	}
	t := v.tables.newTable(s.Spot, g, schema.Travel, h)
	if !t.require("from", t.mayHoldSites) || !t.require("to", t.mayHoldSites) || len(t.rows) == 0 {
		return r
	}
	if t.has("km") && r == nil && t.askIfHolds("minutes", t.holdsMoney) || !t.has("km") && !t.require("minutes", t.holdsMoney) {
		return r
	}
	for row := range t.records() {
		v.sites.Declare(row.raw("from"), row.at("from"))
		v.sites.Declare(row.raw("to"), row.at("to"))
	}
	if r == nil {
		r = v.newRoads(s.Spot)
	}
	t.readDrives(r)
	unreadColumns{t}.explainColumns()
	return r
}

func (t *table) readDrives(r *roads.Table) {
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
			t.readLeg(r, from, to, row.row.Cell(c.at), c.holds.Quantity, c.unit, func() report.Spot { return row.at(name) })
		}
	}
}

// readLeg records the time or the distance in one cell, unless it is empty.
func (t *table) readLeg(
	r *roads.Table, from, to model.SiteRef, cell tabular.Cell, quantity value.Quantity, unit string, at func() report.Spot,
) {
	amount, ok := math.Inf(1), true
	switch {
	case cell.Text == "" || from == to || t.cells.IsBroken(cell, at):
		return
	case isPlainAmount(cell):
		amount, _ = strconv.ParseFloat(cell.Text, 64)
		amount, ok = quantity.Convert(amount, unit)
	case matrix.SaysNoRoad(cell.Text):
	case strings.EqualFold(cell.Text, "null"):
		t.Warn(at(), "null was taken to mean that there is no road", `write "no road" to confirm that, or leave the cell empty`)
	case strings.HasPrefix(strings.ToLower(cell.Text), "inf") || cell.Text == "∞":
		t.Fail(at(), text.Quote(cell.Text)+" is not a finite number", `if the drive cannot be made, write "no road"`)
		return
	case value.GapIn(cell.Text) != value.NoGap:
		return
	default:
		amount, ok = t.cells.Measure(cell, quantity, unit, at)
	}
	if amount < 0 {
		t.Fail(at(), text.Quote(cell.Text)+" is negative", `write zero or more, or "no road"`)
		return
	}
	part := roads.Km
	if quantity == value.Duration {
		part = roads.Minutes
	}
	// 99999 means no road in seconds too, but in metres it is an ordinary drive.
	if one, _ := quantity.Convert(1, unit); amount >= roads.None || part == roads.Minutes && isNines(math.Round(amount/one)) {
		amount = math.Inf(1)
	}
	if ok && from != model.NoSite && to != model.NoSite && !r.Set(from, to, part, amount) {
		t.Fail(at(), fmt.Sprintf("the drive from %s to %s is given twice, and differs",
			text.Quote(t.Day.Sites[from].ID), text.Quote(t.Day.Sites[to].ID)), "delete one of the two")
	}
}

// isPlainAmount finds 12 and 12.5, which are most of a matrix and need none of the care that other cells do.
func isPlainAmount(cell tabular.Cell) bool {
	whole, fraction, _ := strings.Cut(cell.Text, ".")
	return cell.Format == nil && whole != "" && len(whole) < 10 && len(fraction) < 3 && allDigits(whole) && allDigits(fraction)
}

func isNines(n float64) bool { return n == roads.None || n == roads.None*10+9 }
