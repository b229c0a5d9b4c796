package model

import (
	"maps"
	"slices"
	"strings"
)

// OwnColumns is what the user's tables say besides what a plan needs, such as container numbers and addresses.
// Each is nil where its table has no such columns.
type OwnColumns struct {
	// Orders and Sites go by id, and Trucks by Row.
	Orders, Sites, Trucks *TextColumns
}

// Field is one cell of the user's own, under its header.
type Field struct{ Header, Text string }

// TextColumns holds cells as text, by id. It lies beside the orders so that they stay small and comparable, and all
// copies of a day share it. Nil holds nothing.
type TextColumns struct {
	headers []string
	// rows has each row's cells in one string.
	rows  map[string]string
	bytes int64
}

const cellSeparator = "\x1f"

// NewTextColumns returns columns without rows.
func NewTextColumns(headers ...string) *TextColumns {
	return &TextColumns{headers: headers, rows: map[string]string{}}
}

// Add gives some ids one row, which has a cell for each header. Call it only before the day is in use.
func (t *TextColumns) Add(cells []string, ids ...string) {
	var row strings.Builder
	for _, cell := range cells {
		row.WriteString(strings.ReplaceAll(cell, cellSeparator, " ") + cellSeparator)
	}
	packed := strings.Clone(strings.TrimRight(row.String(), cellSeparator))
	if packed == "" {
		return
	}
	const bytesPerID = 64
	t.bytes += int64(len(packed) + bytesPerID*len(ids))
	for _, id := range ids {
		t.rows[id] = packed
	}
}

// Headers are in the table's order. Do not change them.
func (t *TextColumns) Headers() []string {
	if t == nil {
		return nil
	}
	return t.headers
}

// Cells has an entry for each header.
func (t *TextColumns) Cells(id string) []string {
	if t == nil {
		return nil
	}
	cells := make([]string, len(t.headers))
	copy(cells, strings.Split(t.rows[id], cellSeparator))
	return cells
}

// Of lists the cells of an id that are not empty.
func (t *TextColumns) Of(id string) []Field {
	var fields []Field
	for column, cell := range t.Cells(id) {
		if cell != "" {
			fields = append(fields, Field{t.headers[column], cell})
		}
	}
	return fields
}

// Equal reports whether two sets of columns say the same.
func (t *TextColumns) Equal(other *TextColumns) bool {
	if t == nil || other == nil {
		return t == other
	}
	return slices.Equal(t.headers, other.headers) && maps.Equal(t.rows, other.rows)
}

// Text is all the cells of an id, to search in.
func (t *TextColumns) Text(id string) string {
	if t == nil {
		return ""
	}
	return strings.ReplaceAll(t.rows[id], cellSeparator, " ")
}

// Bytes is about the memory that the columns take.
func (o OwnColumns) Bytes() (bytes int64) {
	for _, t := range []*TextColumns{o.Orders, o.Sites, o.Trucks} {
		if t != nil {
			bytes += t.bytes
		}
	}
	return bytes
}
