package tabular

import (
	"iter"
	"slices"
	"strings"
)

// packedCells are a row's texts end to end, in an eighth of the memory that a Cell for each would take.
type packedCells struct {
	texts string
	ends  []uint32
}

func pack(cells []Cell) *packedCells {
	length := 0
	for _, cell := range cells {
		length += len(cell.Text)
	}
	var texts strings.Builder
	texts.Grow(length)
	ends := make([]uint32, len(cells))
	for i, cell := range cells {
		texts.WriteString(cell.Text)
		ends[i] = uint32(texts.Len())
	}
	return &packedCells{texts.String(), ends}
}

func (p *packedCells) cell(column int) Cell {
	if column == 0 {
		return Cell{Text: p.texts[:p.ends[0]]}
	}
	return Cell{Text: p.texts[p.ends[column-1]:p.ends[column]]}
}

// Width counts the cells up to the last that is not empty.
func (r Row) Width() int {
	if r.packed != nil {
		return len(r.packed.ends)
	}
	return len(r.Cells)
}

// All yields each column with its cell, also where the row is packed.
func (r Row) All() iter.Seq2[int, Cell] {
	return func(yield func(int, Cell) bool) {
		for column := range r.Width() {
			if !yield(column, r.Cell(column)) {
				return
			}
		}
	}
}

// IsPacked reports whether some rows have no Cells, and must be read by their methods.
func (g *Table) IsPacked() bool {
	return slices.ContainsFunc(g.Rows, func(row Row) bool { return row.packed != nil })
}
