package input

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/internal/input/internal/grid"
	"github.com/drayplan/drayplan/internal/input/internal/text"
	"github.com/drayplan/drayplan/internal/input/internal/value"
	"github.com/drayplan/drayplan/model"
)

// noHeader stands for the header of a matrix that is all numbers, in the order of the sites.
const noHeader = -1

// labelledMatrixAt reports whether the labels in a row come again, in order, down the first column.
func labelledMatrixAt(rows []grid.Row, at int) bool {
	labels, below := columnLabels(rows, at), rows[at+1:]
	shared := min(len(labels), len(below))
	for i := range shared {
		if text.Fold(labels[i].Text) != text.Fold(below[i].Cell(0).Text) {
			return false
		}
	}
	return shared >= 2
}

func isLabelledMatrix(rows []grid.Row) bool {
	for at := range rows {
		if labelledMatrixAt(rows, at) {
			return true
		}
	}
	return false
}

// columnLabels are a header's cells after its corner, which some programs leave out.
func columnLabels(rows []grid.Row, at int) []grid.Cell {
	if header := rows[at]; at+1 < len(rows) && header.Fields > 0 && header.Fields == rows[at+1].Fields-1 && text.Fold(header.Cell(0).Text) == text.Fold(rows[at+1].Cell(0).Text) {
		return header.Cells
	}
	return rows[at].Cells[1:]
}

// matrixHeader finds the row that names a matrix's columns.
func (l *loader) matrixHeader(rows []grid.Row) (at int, ok bool) {
	if n := len(l.Day.Sites); n > 1 && len(rows) == n && isBareMatrix(rows) {
		return noHeader, true
	}
	for at := range rows[:min(len(rows), headerSearchRows)] {
		labels, known := columnLabels(rows, at), 0
		for _, label := range labels {
			if l.sites.knows(label.Text) {
				known++
			}
		}
		// A row of a list may be all site ids too, where those are numbers.
		if labelledMatrixAt(rows, at) || known >= 2 && 4*known >= 3*len(labels) && !l.sites.knows(rows[at].Cell(0).Text) {
			return at, true
		}
	}
	return 0, false
}

func isBareMatrix(rows []grid.Row) bool {
	for i, row := range rows {
		if n, err := value.ParseNumber(row.Cell(i).Text); len(row.Cells) != len(rows) || err != nil || n.Value != 0 {
			return false
		}
	}
	return true
}

// matrixUnit is the last unit named in the source's name, the titles or the corner; else minutes.
func matrixUnit(s *source, above []grid.Row) (quantity value.Quantity, unit string) {
	quantity = value.Duration
	words := text.Words(s.name())
	for _, row := range above {
		words = append(words, text.Words(row.Cell(0).Text)...)
	}
	for _, word := range words {
		_, isTime := value.Duration.Convert(1, word)
		_, isDistance := value.Distance.Convert(1, word)
		switch {
		case distancesRole.fit(word) != unfit:
			quantity, unit = value.Distance, ""
		case len(word) == 1 && word == words[0] || word == "m" && quantity == value.Duration:
		case isDistance:
			quantity, unit = value.Distance, word
		case isTime:
			quantity, unit = value.Duration, word
		}
	}
	return quantity, unit
}

// readMatrix reads a table whose rows are the sites that drives start from.
func (l *loader) readMatrix(s *source, g *grid.Grid, header int, r *roads) *roads {
	t := &table{loader: l, spot: s.spot, separator: g.Separator, rows: g.Rows[header+1:]}
	var labels []grid.Cell
	titles, first := g.Rows[:header+1], 1
	if header == noHeader {
		first = 0
		for _, site := range l.Day.Sites {
			labels = append(labels, grid.Cell{Text: site.ID})
		}
	} else if t.header, labels = g.Rows[header], columnLabels(g.Rows, header); len(labels) == len(t.header.Cells) {
		titles = titles[:header]
	}
	t.rows = slices.DeleteFunc(t.rows, func(row grid.Row) bool {
		label := row.Cell(0).Text
		return !l.sites.knows(label) && (footer.MatchString(text.Fold(label)) || mayBeTotal(label))
	})
	cellSpot := func(line, column int) spot {
		at := s.onRow(line)
		at.column = grid.ColumnLetters(column)
		if first <= column && column-first < len(labels) {
			at.column = cmp.Or(labels[column-first].Text, at.column)
		}
		return at
	}
	site := func(label string, at spot) model.SiteRef {
		l.declareSite(label, at)
		return l.siteNamed(label, func() spot { return at })
	}
	destinations, origins := make([]model.SiteRef, len(labels)), make([]model.SiteRef, len(t.rows))
	for i, label := range labels {
		destinations[i] = site(label.Text, cellSpot(t.header.Line, first+i))
	}
	for i, row := range t.rows {
		if origins[i] = model.SiteRef(i); header != noHeader {
			origins[i] = site(row.Cell(0).Text, cellSpot(row.Line, 0))
		}
		for _, cell := range row.Cells[first:] {
			t.decimals.learn(cell)
		}
	}
	if r == nil {
		r = l.newRoads(s.spot)
	}
	quantity, unit := matrixUnit(s, titles)
	for i, row := range t.rows {
		if cells := len(row.Cells) - first; cells > len(labels) {
			l.fail(s.onRow(row.Line), fmt.Sprintf("the row has %d drives and the header %d sites", cells, len(labels)), "look for a stray separator, or a site without a column")
			continue
		}
		for k, cell := range row.Cells[first:] {
			t.readLeg(r, origins[i], destinations[k], cell, quantity, unit, func() spot { return cellSpot(row.Line, first+k) })
		}
	}
	return r
}
