package input

import (
	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
	"github.com/drayplan/drayplan/model"
)

// site reads a cell that may be empty. A failed look-up is not taken as empty: that would turn
// a move into a delivery, or let a truck start anywhere.
func (r record) site(name string) model.SiteRef {
	cell, at := r.row.Cell(r.columns[name].at), func() report.Spot { return r.at(name) }
	if cell.Text == "" || !r.sites.Knows(cell.Text) && (value.GapIn(cell.Text) == value.Blank || r.cells.IsBroken(cell, at)) {
		return model.NoSite
	}
	return r.sites.Named(cell.Text, at)
}

// neededSite reads a cell that must name a site.
func (r record) neededSite(name string) model.SiteRef {
	before := r.Failures()
	site := r.site(name)
	if site == model.NoSite && r.Failures() == before && value.GapIn(r.raw(name)) == value.Blank {
		r.Fail(r.at(name), "the row names no site here", "fill it in, or delete the row")
	}
	return site
}

func (t *table) holdsSites(c *column) bool {
	// Small numbers are site ids by chance, unless nearly all of them are.
	cells, known := t.sample(c, 200), 0
	for _, cell := range cells {
		if t.sites.Knows(cell) {
			known++
		}
	}
	return known > 0 && 5*known >= 4*len(cells)
}

// mayHoldSites also takes a column with misspelt sites, and any of names while no site is known.
func (t *table) mayHoldSites(c *column) bool {
	if len(t.Day.Sites) == 0 {
		return !t.mostly(c, schema.IsTime)
	}
	return t.holdsSites(c) || t.namesASite(c) && !t.holdsMoney(c)
}
