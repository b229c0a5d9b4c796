package prove

// Table holds a row of cells for each place.
type Table struct {
	Cells []float64
	width int
}

// From is a place's row from a cell on. The slice runs on into the rows that follow.
func (t *Table) From(place int32, cell int) []float64 { return t.Cells[int(place)*t.width+cell:] }

// Resize keeps the table's memory where it is large enough. Its cells are then not set.
func (t *Table) Resize(places, width int) {
	t.width = width
	if cap(t.Cells) < places*width {
		t.Cells = make([]float64, places*width)
	}
	t.Cells = t.Cells[:places*width]
}

// Fill sets every cell to a value.
func Fill(cells []float64, value float64) {
	for k := range cells {
		cells[k] = value
	}
}

// Resized returns so many cells, in the memory of others where that is enough. They are not set.
func Resized(cells []float64, length int) []float64 {
	if cap(cells) < length {
		return make([]float64, length)
	}
	return cells[:length]
}
