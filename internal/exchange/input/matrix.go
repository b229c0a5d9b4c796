package input

import (
	"cmp"
	"strings"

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
		case distancesRole.fit(word) != unfit:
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
	matrixLayout
}

func (m matrixTable) cellSpot(line, column int) spot {
	at := m.onRow(line)
	at.column = tabular.ColumnLetters(column)
	if column < len(m.labels) {
		at.column = cmp.Or(m.labels[column], at.column)
	}
	return at
}

// readMatrix reads a table whose rows are the sites that drives start from.
func (l *loader) readMatrix(s *source, g *tabular.Grid, layout matrixLayout, r *roads) *roads {
	m := matrixTable{&table{loader: l, spot: s.spot, separator: g.Separator}, layout}
	captions := []string{s.name()}
	for at, row := range g.Rows {
		l.turn.Tick()
		switch origin := row.Cell(layout.origins).Text; {
		case at < max(layout.header, layout.titles), at == layout.header+1 && layout.header >= 0 && layout.origins >= 0 && isUnitsRow(row):
			captions = append(captions, labelsOf(row)...)
		case at == layout.header:
			m.table.header = row
			if layout.origins >= 0 && layout.origins < len(layout.labels) {
				captions = append(captions, layout.labels[layout.origins])
			}
		case !l.sites.knows(origin) && (footer.MatchString(text.Fold(origin)) || isTotalLabel(origin)):
			l.warn(s.onRow(row.Line), "skipped the row "+text.Quote(origin), "if it is a site, add it to the sites")
		default:
			m.rows = append(m.rows, row)
		}
	}
	if layout.numbered {
		l.warn(s.spot, "the matrix numbers its rows and columns, which were taken to be the sites in their order", "to be sure, write the sites' ids in place of the numbers")
	}
	destinations := m.destinations()
	origins := m.originSites(destinations)
	for _, row := range m.rows {
		l.turn.Tick()
		for column, cell := range row.All() {
			if column != m.origins {
				m.decimals.learn(cell)
			}
		}
	}
	if r == nil {
		r = l.newRoads(s.spot)
	}
	quantity, unit := matrixUnit(captions)
	for i, row := range m.rows {
		l.turn.Tick()
		for column, cell := range row.All() {
			if column >= len(destinations) && column != m.origins {
				l.fail(s.onRow(row.Line), "the row has more cells than the header", "look for a stray separator, or a site without a column")
				break
			}
			if column != m.origins && destinations[column] != model.NoSite {
				m.readLeg(r, origins[i], destinations[column], cell, quantity, unit, func() spot { return m.cellSpot(row.Line, column) })
			}
		}
	}
	return r
}

// destinations is the site of each column, or NoSite for one of labels or remarks.
func (m matrixTable) destinations() []model.SiteRef {
	sites := make([]model.SiteRef, len(m.labels))
	for at, label := range m.labels {
		m.turn.Tick()
		sites[at] = model.NoSite
		c, place := &column{at: at}, m.cellSpot(m.table.header.Line, at)
		switch {
		case at == m.origins || label == "" && m.isBlank(c):
		case !m.sites.knows(label) && (isTotalLabel(label) || !m.isBlank(c) && !m.mostly(c, isDrive)):
			m.warn(place, "ignored the column, which holds no drives", "")
		default:
			sites[at] = m.matrixSite(label, place)
		}
	}
	return sites
}

func isDrive(cell string) bool { return cell[0] >= '0' && cell[0] <= '9' || saysNoRoad(cell) }

// originSites is the site of each row. Rows that name none are in the order of the columns.
func (m matrixTable) originSites(destinations []model.SiteRef) []model.SiteRef {
	if m.origins < 0 || m.numbered {
		return destinations[m.origins+1:]
	}
	sites := make([]model.SiteRef, len(m.rows))
	for i, row := range m.rows {
		sites[i] = m.matrixSite(row.Cell(m.origins).Text, m.cellSpot(row.Line, m.origins))
	}
	return sites
}

func (l *loader) matrixSite(label string, at spot) model.SiteRef {
	if label == "" {
		l.fail(at, "no site is named for these drives", "fill in its id")
		return model.NoSite
	}
	l.declareSite(label, at)
	return l.siteNamed(label, func() spot { return at })
}
