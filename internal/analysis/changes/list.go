package changes

import (
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
)

// Record is a day and its plan as they once stood. Tables is nil where they are not known.
type Record struct {
	Tables *Tables
	Slots  []Slot
}

// Kind says what became of a table's row, or of a promise.
type Kind string

// The kinds of change to a row.
const (
	New     Kind = "new"
	Gone    Kind = "gone"
	Changed Kind = "changed"
)

// Entry is a row of the day's tables that came, went or changed.
type Entry struct {
	// Table is "order", "truck", "site", "carrier" or "rate".
	Table  string  `json:"table"`
	ID     string  `json:"id"`
	Kind   Kind    `json:"change"`
	Fields []Field `json:"fields,omitempty"`
	// Promised marks an order that was or is promised to a carrier.
	Promised bool `json:"promised,omitempty"`
}

const orderTable = "order"

func (e Entry) String() string {
	name := e.ID
	if e.Table != orderTable {
		name = "The " + e.Table + " " + e.ID
	}
	if e.Kind == Changed {
		return words.Plain(name + ": " + fieldsText(e.Fields))
	}
	return words.Plain(name + " is " + string(e.Kind))
}

// List is all that differs between two records. In each part, promised orders come first.
type List struct {
	Entries []Entry
	Moves   []Move
	// Compared says that both days' tables were known, so that no Entries means no change.
	Compared bool
}

// Since compares two records. Edited is the later day with the user's edits, which go before its files.
func Since(before, after Record, edited *Tables) List {
	list := List{Moves: Between(before.Slots, after.Slots), Compared: before.Tables != nil && after.Tables != nil}
	if !list.Compared {
		return list
	}
	was, now := before.Tables, after.Tables
	list.Entries = slices.Concat(
		entries(orderTable, was.Orders, now.Orders, edited.Orders), entries("truck", was.Trucks, now.Trucks, edited.Trucks),
		entries("site", was.Sites, now.Sites, nil), entries("carrier", was.Carriers, now.Carriers, edited.Carriers),
		entries("rate", was.Rates, now.Rates, nil))
	promised := map[string]bool{}
	for _, slot := range slices.Concat(before.Slots, after.Slots) {
		promised[slot.Order] = promised[slot.Order] || slot.Promised
	}
	var first, rest []Entry
	for _, entry := range list.Entries {
		if entry.Table == orderTable && promised[entry.ID] {
			entry.Promised = true
			first = append(first, entry)
		} else {
			rest = append(rest, entry)
		}
	}
	list.Entries = slices.Concat(first, rest)
	return list
}

func byID(rows []row) map[string]row {
	index := make(map[string]row, len(rows))
	for _, r := range rows {
		index[r.id] = r
	}
	return index
}

func entries(table string, was, now, edited Table) []Entry {
	if slices.Equal(was, now) {
		return nil
	}
	var list []Entry
	before, planned := was.rows(), byID(edited.rows())
	old := byID(before)
	for _, r := range now.rows() {
		earlier, known := old[r.id]
		delete(old, r.id)
		if !known {
			list = append(list, Entry{Table: table, ID: r.id, Kind: New})
			continue
		}
		fields := changedFields(earlier, r)
		inUse, isPlanned := planned[r.id]
		for i, field := range fields {
			if text := inUse.get(field.Column); isPlanned && text != field.Now {
				fields[i].Edited = orEmpty(text)
			}
		}
		if len(fields) > 0 {
			list = append(list, Entry{Table: table, ID: r.id, Kind: Changed, Fields: fields})
		}
	}
	for _, r := range before {
		if _, gone := old[r.id]; gone {
			list = append(list, Entry{Table: table, ID: r.id, Kind: Gone})
		}
	}
	return list
}

// Section is a heading with its lines.
type Section struct {
	Title string
	Lines []string
}

// Sections is the list for people, without the parts that are empty. A new or deleted order is named once, with who has or had it.
func (l List) Sections() []Section {
	promised, files, plan := Section{Title: "Promised orders"}, Section{Title: "Changed in the files"}, Section{Title: "Moved in the plan"}
	cameOrWent := map[string]bool{}
	for _, move := range l.Moves {
		cameOrWent[move.Order] = move.Before == nil || move.After == nil
	}
	for _, entry := range l.Entries {
		switch {
		case entry.Table == orderTable && entry.Kind != Changed && cameOrWent[entry.ID]:
		case entry.Promised:
			promised.Lines = append(promised.Lines, entry.String())
		default:
			files.Lines = append(files.Lines, entry.String())
		}
	}
	for _, move := range l.Moves {
		if move.Promised() {
			promised.Lines = append(promised.Lines, move.String())
		} else {
			plan.Lines = append(plan.Lines, move.String())
		}
	}
	return slices.DeleteFunc([]Section{promised, files, plan}, func(s Section) bool { return len(s.Lines) == 0 })
}
