package input

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/tabular"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
)

// matrixLayout says where a matrix names its sites.
type matrixLayout struct {
	// header is the row that names the destinations, and origins the column that names the origins.
	// Either is -1 where the matrix has none.
	header, origins int
	// titles counts the rows above a matrix without a header.
	titles int
	// labels names the site of each column.
	labels []string
	// numbered is set where the header and the origins only count the sites.
	numbered bool
}

// layoutAt takes a row as the header, and gives it the corner that some programs leave out.
func layoutAt(rows []tabular.Row, at int) matrixLayout {
	header, layout := rows[at], matrixLayout{header: at, labels: labelsOf(rows[at])}
	if at+1 < len(rows) && header.Fields == rows[at+1].Fields-1 && text.Fold(layout.labels[0]) == text.Fold(rows[at+1].Cell(0).Text) {
		layout.labels = append([]string{""}, layout.labels...)
	}
	return layout
}

// repeatsLabels reports whether the header's labels come again, in order, down the first column.
func (m matrixLayout) repeatsLabels(rows []tabular.Row) bool {
	below := rows[m.header+1:]
	shared := min(len(m.labels)-1, len(below))
	for i := range shared {
		if text.Fold(m.labels[i+1]) != text.Fold(below[i].Cell(0).Text) {
			return false
		}
	}
	return shared >= 2
}

func isLabelledMatrix(rows []tabular.Row) bool {
	for at := range rows {
		if layoutAt(rows, at).repeatsLabels(rows) {
			return true
		}
	}
	return false
}

// findMatrix finds the row that names a matrix's columns, and the column that names its rows.
func (l *loader) findMatrix(rows []tabular.Row) (matrixLayout, bool) {
	if layout, ok := l.findSquare(rows); ok {
		return layout, true
	}
	for at := range rows[:min(len(rows), headerSearchRows)] {
		layout := layoutAt(rows, at)
		if layout.repeatsLabels(rows) {
			if len(rows)-at == len(layout.labels) && !isZero(layout.labels[0]) && l.countsSites(layout.labels[1:]) {
				layout.labels, layout.numbered = append(layout.labels[:1], l.siteIDs()...), true
			}
			// The first row of a symmetric matrix comes again down its side, as labels do.
			if !l.areDrives(layout.labels) {
				return layout, true
			}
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

// findSquare finds a matrix that names its sites on one side or on neither. Its diagonal shows
// that the rows are in the order of the columns.
func (l *loader) findSquare(rows []tabular.Row) (matrixLayout, bool) {
	titles := slices.IndexFunc(rows, func(row tabular.Row) bool { return row.Filled() > 1 || isZero(row.Cell(0).Text) })
	if titles < 0 {
		return matrixLayout{}, false
	}
	layout, body := matrixLayout{header: -1, origins: -1, titles: titles}, rows[titles:]
	switch first := labelsOf(body[0]); {
	case isSquare(body, 0) && len(body) == len(l.Day.Sites) && (isZero(first[0]) || !l.knowsAll(first[1:])):
		layout.labels = l.siteIDs()
	case isSquare(body[1:], 0) && body[0].Filled() == len(body)-1 && len(first) == len(body)-1:
		layout.header, layout.labels = titles, first
	case isSquare(body, 1):
		layout.origins, layout.labels = 0, []string{""}
		for _, row := range body {
			layout.labels = append(layout.labels, row.Cell(0).Text)
		}
	}
	return layout, layout.labels != nil
}

// isSquare reports whether the cells from a column on are a square of drives, whose diagonal is
// all zero or all empty.
func isSquare(rows []tabular.Row, column int) bool {
	if len(rows) < 2 {
		return false
	}
	zeros, widest := isZero(rows[0].Cell(column).Text), 0
	for i, row := range rows {
		if own := row.Cell(column + i).Text; zeros && !isZero(own) || !zeros && value.GapIn(own) != value.Blank {
			return false
		}
		widest = max(widest, row.Width()-column)
	}
	return widest == len(rows) && holdsDrives(rows[:min(len(rows), headerSearchRows)], column)
}

func isZero(cell string) bool {
	if minutes, ok := value.CompoundDuration(cell); ok {
		return minutes == 0
	}
	n, err := value.ParseNumber(cell)
	return err == nil && n.Value == 0 && isDrive(cell)
}

// holdsDrives reports whether the cells from a column on are mostly drives, in every row.
func holdsDrives(rows []tabular.Row, column int) bool {
	return !slices.ContainsFunc(rows, func(row tabular.Row) bool {
		drives, others := 0, 0
		for at, cell := range row.All() {
			switch {
			case at < column || value.GapIn(cell.Text) != value.NoGap:
			case isDrive(cell.Text):
				drives++
			default:
				others++
			}
		}
		return drives < 2*others
	})
}

// areDrives tells a row of drives from a header of sites that are known by numbers.
func (l *loader) areDrives(labels []string) bool {
	if !l.sites.listed {
		return isZero(labels[0])
	}
	return !slices.ContainsFunc(labels[1:], func(label string) bool { return l.sites.knows(label) || label != "" && !isDrive(label) })
}

// countsSites reports whether the labels count the sites from 0 or 1, and are not their ids.
func (l *loader) countsSites(labels []string) bool {
	start, _ := strconv.Atoi(labels[0])
	for i, label := range labels {
		if label != strconv.Itoa(start+i) || l.sites.knows(label) {
			return false
		}
	}
	return len(labels) == len(l.Day.Sites) && (start == 0 || start == 1)
}

func (l *loader) knowsAll(labels []string) bool {
	return !slices.ContainsFunc(labels, func(label string) bool { return !l.sites.knows(label) })
}

func (l *loader) siteIDs() []string {
	ids := make([]string, len(l.Day.Sites))
	for i, site := range l.Day.Sites {
		ids[i] = site.ID
	}
	return ids
}

func (l *loader) namesMostRows(rows []tabular.Row, column int) bool {
	rows, known := rows[:min(len(rows), headerSearchRows)], 0
	for _, row := range rows {
		if l.sites.knows(row.Cell(column).Text) {
			known++
		}
	}
	return 2*known > len(rows)
}

// refuseMatrix reports a block of drives whose sites cannot be told, which would otherwise be taken
// for a list without its header.
func (l *loader) refuseMatrix(s *source, rows []tabular.Row) bool {
	const widestList = 5
	last := rows[len(rows)-1]
	width := max(rows[0].Width(), last.Width())
	nearlySquare := width >= len(rows)-1 && width <= len(rows)+1
	if len(rows) < 2 || width < 2 || !nearlySquare && width <= widestList || !holdsDrives(rows[1:], 1) || l.namesMostRows(rows, 1) {
		return false
	}
	remedy := "write the sites' ids along the top and down the left side"
	n := len(l.Day.Sites)
	if l.sites.listed {
		remedy += fmt.Sprintf(", or give %d rows of %d in the order of the sites, with zeros on the diagonal", n, n)
	}
	l.fail(s.spot, "this looks like a matrix of "+words.Count(len(rows), "row")+" and "+words.Count(width, "column")+", but its sites cannot be told", remedy)
	return true
}
