// Package matrix works out where a matrix of drives names its sites.
package matrix

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/heading"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/tabular"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
)

// Sites are those that the day has so far.
type Sites struct {
	IDs []string
	// Listed says that they come from a table of sites, so that a matrix can add none.
	Listed bool
	// Knows reports whether a cell names one of them.
	Knows func(cell string) bool
}

// Layout says where a matrix names its sites.
type Layout struct {
	// Header is the row that names the destinations, and Origins the column that names the origins.
	// Either is -1 where the matrix has none.
	Header, Origins int
	// Titles counts the rows above a matrix without a header.
	Titles int
	// Labels names the site of each column.
	Labels []string
	// Numbered is set where the header and the origins only count the sites.
	Numbered bool
}

// layoutAt takes a row as the header, and gives it the corner that some programs leave out.
func layoutAt(rows []tabular.Row, at int) Layout {
	header, layout := rows[at], Layout{Header: at, Labels: heading.Labels(rows[at])}
	if at+1 < len(rows) && header.Fields == rows[at+1].Fields-1 && text.Fold(layout.Labels[0]) == text.Fold(rows[at+1].Cell(0).Text) {
		layout.Labels = append([]string{""}, layout.Labels...)
	}
	return layout
}

// repeatsLabels reports whether the header's labels come again, in order, down the first column.
func (m Layout) repeatsLabels(rows []tabular.Row) bool {
	below := rows[m.Header+1:]
	shared := min(len(m.Labels)-1, len(below))
	for i := range shared {
		if text.Fold(m.Labels[i+1]) != text.Fold(below[i].Cell(0).Text) {
			return false
		}
	}
	return shared >= 2
}

// IsLabelled reports whether some row's labels come again down the first column.
func IsLabelled(rows []tabular.Row) bool {
	for at := range rows {
		if layoutAt(rows, at).repeatsLabels(rows) {
			return true
		}
	}
	return false
}

// FindLayout finds the row that names a matrix's columns, and the column that names its rows.
func (s Sites) FindLayout(rows []tabular.Row) (Layout, bool) {
	if layout, ok := s.findSquare(rows); ok {
		return layout, true
	}
	for at := range rows[:min(len(rows), heading.SearchRows)] {
		layout := layoutAt(rows, at)
		if layout.repeatsLabels(rows) {
			if len(rows)-at == len(layout.Labels) && !isZero(layout.Labels[0]) && s.countsSites(layout.Labels[1:]) {
				layout.Labels, layout.Numbered = append(layout.Labels[:1], s.IDs...), true
			}
			// The first row of a symmetric matrix comes again down its side, as labels do.
			if !s.areDrives(layout.Labels) {
				return layout, true
			}
		}
		var others []int
		for column, label := range layout.Labels {
			if !s.Knows(label) {
				others = append(others, column)
			}
		}
		if known := len(layout.Labels) - len(others); known < 2 || known < len(others) {
			continue
		}
		for _, layout.Origins = range append(others, len(layout.Labels)) {
			if s.namesMostRows(rows[at+1:], layout.Origins) {
				return layout, true
			}
		}
	}
	return Layout{}, false
}

// findSquare finds a matrix that names its sites on one side or on neither. Its diagonal shows
// that the rows are in the order of the columns.
func (s Sites) findSquare(rows []tabular.Row) (Layout, bool) {
	titles := slices.IndexFunc(rows, func(row tabular.Row) bool { return row.Filled() > 1 || isZero(row.Cell(0).Text) })
	if titles < 0 {
		return Layout{}, false
	}
	layout, body := Layout{Header: -1, Origins: -1, Titles: titles}, rows[titles:]
	switch first := heading.Labels(body[0]); {
	case isSquare(body, 0) && len(body) == len(s.IDs) && (isZero(first[0]) || !s.knowsAll(first[1:])):
		layout.Labels = s.IDs
	case isSquare(body[1:], 0) && body[0].Filled() == len(body)-1 && len(first) == len(body)-1:
		layout.Header, layout.Labels = titles, first
	case isSquare(body, 1):
		layout.Origins, layout.Labels = 0, []string{""}
		for _, row := range body {
			layout.Labels = append(layout.Labels, row.Cell(0).Text)
		}
	}
	return layout, layout.Labels != nil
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
	return widest == len(rows) && holdsDrives(rows[:min(len(rows), heading.SearchRows)], column)
}

func isZero(cell string) bool {
	if minutes, ok := value.CompoundDuration(cell); ok {
		return minutes == 0
	}
	n, err := value.ParseNumber(cell)
	return err == nil && n.Value == 0 && IsDrive(cell)
}

// holdsDrives reports whether the cells from a column on are mostly drives, in every row.
func holdsDrives(rows []tabular.Row, column int) bool {
	return !slices.ContainsFunc(rows, func(row tabular.Row) bool {
		drives, others := 0, 0
		for at, cell := range row.All() {
			switch {
			case at < column || value.GapIn(cell.Text) != value.NoGap:
			case IsDrive(cell.Text):
				drives++
			default:
				others++
			}
		}
		return drives < 2*others
	})
}

// areDrives tells a row of drives from a header of sites that are known by numbers.
func (s Sites) areDrives(labels []string) bool {
	if !s.Listed {
		return isZero(labels[0])
	}
	return !slices.ContainsFunc(labels[1:], func(label string) bool { return s.Knows(label) || label != "" && !IsDrive(label) })
}

// countsSites reports whether the labels count the sites from 0 or 1, and are not their ids.
func (s Sites) countsSites(labels []string) bool {
	start, _ := strconv.Atoi(labels[0])
	for i, label := range labels {
		if label != strconv.Itoa(start+i) || s.Knows(label) {
			return false
		}
	}
	return len(labels) == len(s.IDs) && (start == 0 || start == 1)
}

func (s Sites) knowsAll(labels []string) bool {
	return !slices.ContainsFunc(labels, func(label string) bool { return !s.Knows(label) })
}

func (s Sites) namesMostRows(rows []tabular.Row, column int) bool {
	rows, known := rows[:min(len(rows), heading.SearchRows)], 0
	for _, row := range rows {
		if s.Knows(row.Cell(column).Text) {
			known++
		}
	}
	return 2*known > len(rows)
}

// Refuse reports a block of drives whose sites cannot be told, which would otherwise be taken
// for a list without its header.
func (s Sites) Refuse(log *report.Log, at report.Spot, rows []tabular.Row) bool {
	const widestList = 5
	last := rows[len(rows)-1]
	width := max(rows[0].Width(), last.Width())
	nearlySquare := width >= len(rows)-1 && width <= len(rows)+1
	if len(rows) < 2 || width < 2 || !nearlySquare && width <= widestList || !holdsDrives(rows[1:], 1) || s.namesMostRows(rows, 1) {
		return false
	}
	remedy := "write the sites' ids along the top and down the left side"
	n := len(s.IDs)
	if s.Listed {
		remedy += fmt.Sprintf(", or give %d rows of %d in the order of the sites, with zeros on the diagonal", n, n)
	}
	shape := words.Count(len(rows), "row") + " and " + words.Count(width, "column")
	log.Fail(at, "this looks like a matrix of "+shape+", but its sites cannot be told", remedy)
	return true
}

// IsDrive reports whether a cell that is not empty may be a drive.
func IsDrive(cell string) bool { return cell[0] >= '0' && cell[0] <= '9' || SaysNoRoad(cell) }

// SaysNoRoad knows the words for a drive that cannot be made.
func SaysNoRoad(cell string) bool {
	return (cell[0] < '0' || cell[0] > '9') && slices.Contains([]string{"noroad", "noroute", "unreachable", "x"}, text.Key(cell))
}
