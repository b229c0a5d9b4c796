package edits

import (
	"slices"

	"github.com/drayplan/drayplan/internal/analysis/changes"
	"github.com/drayplan/drayplan/model"
)

// Told is what carriers were last told of the orders that they think are theirs. It is replaced whole, and never changed.
type Told struct {
	Orders changes.Table `toml:"orders"`
	// Serial grows with each telling since the work was opened, so that of two records the later is known.
	Serial int `toml:"-"`
}

// Table is empty for nil.
func (t *Told) Table() changes.Table {
	if t == nil {
		return nil
	}
	return t.Orders
}

// After returns the record once the calls have been made.
func (t *Told) After(calls ...changes.Call) *Told {
	return t.Replaced(changes.Tell(t.Table(), calls...))
}

// Replaced returns a later record with these orders.
func (t *Told) Replaced(orders changes.Table) *Told { return &Told{orders, t.serial() + 1} }

// Before reports whether other is the later record.
func (t *Told) Before(other *Told) bool { return t.serial() < other.serial() }

func (t *Told) serial() int {
	if t == nil {
		return 0
	}
	return t.Serial
}

func (t *Told) equal(other *Told) bool {
	return t.Table().Len()+other.Table().Len() == 0 || slices.Equal(t.Table(), other.Table())
}

// Promises has the promised orders, each with its terms where any were settled. It is nil where there are none.
func (s Set) Promises() map[string]model.Agreement {
	if len(s.Promised) == 0 {
		return nil
	}
	promises := make(map[string]model.Agreement, len(s.Promised))
	for _, id := range s.Promised {
		terms, made := s.Agreed[id]
		promises[id] = model.Agreement{Made: made, Carrier: terms.Carrier, Price: terms.Price, Premium: terms.Premium}
	}
	return promises
}
