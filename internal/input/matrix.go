package input

import (
	"cmp"
	"strings"

	"github.com/drayplan/drayplan/internal/input/internal/grid"
	"github.com/drayplan/drayplan/internal/input/internal/text"
	"github.com/drayplan/drayplan/internal/input/internal/value"
	"github.com/drayplan/drayplan/model"
)

// matrixLayout says where a matrix names its sites.
type matrixLayout struct {
	// header is the row that names the destinations, and origins the column that names the origins.
	// Both are -1 in a matrix that is all numbers, in the order of the sites.
	header, origins int
	// labels has the header's text for each column.
	labels []string
}

// layoutAt takes a row as the header, and gives it the corner that some programs leave out.
func layoutAt(rows []grid.Row, at int) matrixLayout {
	header, layout := rows[at], matrixLayout{header: at, labels: labelsOf(rows[at])}
	if at+1 < len(rows) && header.Fields == rows[at+1].Fields-1 && text.Fold(layout.labels[0]) == text.Fold(rows[at+1].Cell(0).Text) {
		layout.labels = append([]string{""}, layout.labels...)
	}
	return layout
}

// repeatsLabels reports whether the header's labels come again, in order, down the first column.
func (m matrixLayout) repeatsLabels(rows []grid.Row) bool {
	below := rows[m.header+1:]
	shared := min(len(m.labels)-1, len(below))
	for i := range shared {
		if text.Fold(m.labels[i+1]) != text.Fold(below[i].Cell(0).Text) {
			return false
		}
	}
	return shared >= 2
}

func isLabelledMatrix(rows []grid.Row) bool {
	for at := range rows {
		if layoutAt(rows, at).repeatsLabels(rows) {
			return true
		}
	}
	return false
}

// findMatrix finds the row that names a matrix's columns, and the column that names its rows.
func (l *loader) findMatrix(rows []grid.Row) (matrixLayout, bool) {
	if n := len(l.Day.Sites); n > 1 && len(rows) == n && isBareMatrix(rows) {
		layout := matrixLayout{header: -1, origins: -1}
		for _, site := range l.Day.Sites {
			layout.labels = append(layout.labels, site.ID)
		}
		return layout, true
	}
	for at := range rows[:min(len(rows), headerSearchRows)] {
		layout := layoutAt(rows, at)
		if layout.repeatsLabels(rows) {
			return layout, true
		}
		var others []int
		for column, label := range layout.labels {
			if !l.sites.knows(label) {
				others = append(others, column)
			}
		}
		if known := len(layout.labels) - len(others); known < 2 || known < len(others) {
			continue
		}
		for _, layout.origins = range append(others, len(layout.labels)) {
			if l.namesMostRows(rows[at+1:], layout.origins) {
				return layout, true
			}
		}
	}
	return matrixLayout{}, false
}

func (l *loader) namesMostRows(rows []grid.Row, column int) bool {
	rows, known := rows[:min(len(rows), headerSearchRows)], 0
	for _, row := range rows {
		if l.sites.knows(row.Cell(column).Text) {
			known++
		}
	}
	return 2*known > len(rows)
}

func isBareMatrix(rows []grid.Row) bool {
	for i, row := range rows {
		if n, err := value.ParseNumber(row.Cell(i).Text); len(row.Cells) != len(rows) || err != nil || n.Value != 0 {
			return false
		}
	}
	return true
}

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
	if at.column = grid.ColumnLetters(column); column < len(m.labels) {
		at.column = cmp.Or(m.labels[column], at.column)
	}
	return at
}

// readMatrix reads a table whose rows are the sites that drives start from.
func (l *loader) readMatrix(s *source, g *grid.Grid, layout matrixLayout, r *roads) *roads {
	m := matrixTable{&table{loader: l, spot: s.spot, separator: g.Separator}, layout}
	captions := []string{s.name()}
	for at, row := range g.Rows {
		switch origin := row.Cell(layout.origins).Text; {
		case at < layout.header, at == layout.header+1 && layout.header >= 0 && isUnitsRow(row):
			captions = append(captions, labelsOf(row)...)
		case at == layout.header:
			if m.table.header = row; layout.origins < len(layout.labels) {
				captions = append(captions, layout.labels[layout.origins])
			}
		case !l.sites.knows(origin) && (footer.MatchString(text.Fold(origin)) || isTotalLabel(origin)):
			l.warn(s.onRow(row.Line), "skipped the row "+text.Quote(origin), "if it is a site, add it to the sites")
		default:
			m.rows = append(m.rows, row)
		}
	}
	destinations, origins := m.destinations(), m.originSites()
	for _, row := range m.rows {
		for column, cell := range row.Cells {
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
		for column, cell := range row.Cells {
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

func (m matrixTable) originSites() []model.SiteRef {
	sites := make([]model.SiteRef, len(m.rows))
	for i, row := range m.rows {
		if sites[i] = model.SiteRef(i); m.origins >= 0 {
			sites[i] = m.matrixSite(row.Cell(m.origins).Text, m.cellSpot(row.Line, m.origins))
		}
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
