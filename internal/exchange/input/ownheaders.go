package input

import (
	"maps"
	"slices"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/settings"
)

// reportUnmatchedKeys reports the keys under [columns] that name no header. Where the day has failed and lacks
// the column that such a key was to supply, that is a likely cause, and is listed with the problems.
func (l *loader) reportUnmatchedKeys() {
	at, hadFailed := spot{file: settings.FileName}, l.failed()
	for _, kind := range schema.AllTables() {
		t, own := l.tables[kind], *ownHeaders(&l.settings.Columns, kind.Name)
		for _, header := range slices.Sorted(maps.Keys(own)) {
			message := "[columns." + kind.Name + "] names " + text.Quote(header)
			switch {
			case t == nil:
				l.warn(at, message+", but the day has no "+kind.Name+" table with headers", "")
			case t.hasHeader(header):
			case hadFailed && !isUnplanned(own[header]) && !t.has(own[header]):
				l.fail(at, message+", which is no header in "+t.String(), t.suggestHeader(header))
			default:
				l.warn(at, message+", which is no header in "+t.String(), t.suggestHeader(header))
			}
		}
	}
}

func (t *table) hasHeader(header string) bool {
	key := ownKey(header)
	return slices.ContainsFunc(t.headed, func(c *column) bool { return ownKey(c.label) == key || ownKey(c.written) == key })
}

func (t *table) suggestHeader(header string) string {
	var labels []string
	for _, c := range t.headed {
		if c.holds == nil || c.rank == schema.Vague {
			labels = append(labels, c.label)
		}
	}
	remedy := "correct " + text.Quote(header) + ", or delete its line"
	if near := text.Nearest(header, labels); near >= 0 {
		return "did you mean " + text.Quote(labels[near]) + "? If not, " + remedy
	}
	return remedy
}
