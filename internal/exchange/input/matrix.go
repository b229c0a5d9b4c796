package input

import (
	"cmp"
	"strings"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/heading"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/matrix"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/roads"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/source"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/tabular"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
	"github.com/drayplan/drayplan/model"
)

// matrixUnit is the last unit that the captions name; else minutes.
func matrixUnit(captions []string) (quantity value.Quantity, unit string) {
	quantity = value.Duration
	words := text.Words(strings.Join(captions, " "))
	for i, word := range words {
		_, isTime := value.Duration.Convert(1, word)
		_, isDistance := value.Distance.Convert(1, word)
		switch {
		case source.SaysDistances(word):
			quantity, unit = value.Distance, ""
		case len(word) == 1 && (i == 0 || i < len(words)-1) || word == "m" && quantity == value.Duration:
		case isDistance:
			quantity, unit = value.Distance, word
		case isTime:
			quantity, unit = value.Duration, word
		}
	}
	return quantity, unit
}

// matrixTable is a matrix while it is read.
type matrixTable struct {
	*table
	matrix.Layout
}

func (m matrixTable) cellSpot(line, column int) report.Spot {
	at := m.OnRow(line)
	at.Column = tabular.ColumnLetters(column)
	if column < len(m.Labels) {
		at.Column = cmp.Or(m.Labels[column], at.Column)
	}
	return at
}

// readMatrix reads a table whose rows are the sites that drives start from.
func (v *travelReader) readMatrix(s *source.Table, g *tabular.Table, layout matrix.Layout, r *roads.Table) *roads.Table {
	m := matrixTable{v.tables.blank(s.Spot, g), layout}
	captions := []string{s.Name()}
	for at, row := range g.Rows {
		m.turn.Tick()
		switch origin := row.Cell(layout.Origins).Text; {
		case at < max(layout.Header, layout.Titles), at == layout.Header+1 && layout.Header >= 0 && layout.Origins >= 0 && isUnitsRow(row):
			captions = append(captions, heading.Labels(row)...)
		case at == layout.Header:
			m.header = row
			if layout.Origins >= 0 && layout.Origins < len(layout.Labels) {
				captions = append(captions, layout.Labels[layout.Origins])
			}
		case !v.sites.Knows(origin) && (footer.MatchString(text.Fold(origin)) || isTotalLabel(origin)):
			v.log.Warn(s.OnRow(row.Line), "skipped the row "+text.Quote(origin), "if it is a site, add it to the sites")
		default:
			m.rows = append(m.rows, row)
		}
	}
	if layout.Numbered {
		v.log.Warn(s.Spot, "the matrix numbers its rows and columns, which were taken to be the sites in their order",
			"to be sure, write the sites' ids in place of the numbers")
	}
	destinations := m.destinations()
	origins := m.originSites(destinations)
	for _, row := range m.rows {
		m.turn.Tick()
		for column, cell := range row.All() {
			if column != m.Origins {
				m.cells.Learn(cell)
			}
		}
	}
	if r == nil {
		r = v.newRoads(s.Spot)
	}
	quantity, unit := matrixUnit(captions)
	for i, row := range m.rows {
		m.turn.Tick()
		for column, cell := range row.All() {
			if column >= len(destinations) && column != m.Origins {
				v.log.Fail(s.OnRow(row.Line), "the row has more cells than the header",
					"look for a stray separator, or a site without a column")
				break
			}
			if column != m.Origins && destinations[column] != model.NoSite {
				m.readLeg(r, origins[i], destinations[column], cell, quantity, unit,
					func() report.Spot { return m.cellSpot(row.Line, column) })
			}
		}
	}
	return r
}

// destinations is the site of each column, or NoSite for one of labels or remarks.
func (m matrixTable) destinations() []model.SiteRef {
	sites := make([]model.SiteRef, len(m.Labels))
	for at, label := range m.Labels {
		m.turn.Tick()
		sites[at] = model.NoSite
		c, place := &column{at: at}, m.cellSpot(m.header.Line, at)
		switch {
		case at == m.Origins || label == "" && m.isBlank(c):
		case !m.sites.Knows(label) && (isTotalLabel(label) || !m.isBlank(c) && !m.mostly(c, matrix.IsDrive)):
			m.Warn(place, "ignored the column, which holds no drives", "")
		default:
			sites[at] = m.sites.OfMatrix(label, place)
		}
	}
	return sites
}

// originSites is the site of each row. Rows that name none are in the order of the columns.
func (m matrixTable) originSites(destinations []model.SiteRef) []model.SiteRef {
	if m.Origins < 0 || m.Numbered {
		return destinations[m.Origins+1:]
	}
	sites := make([]model.SiteRef, len(m.rows))
	for i, row := range m.rows {
		sites[i] = m.sites.OfMatrix(row.Cell(m.Origins).Text, m.cellSpot(row.Line, m.Origins))
	}
	return sites
}
