package input

import (
	"maps"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/heading"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/settings"
)

// reportUnmatchedKeys reports the keys under [columns] that name no header. Where the day has failed and lacks
// the column that such a key was to supply, that is a likely cause, and is listed with the problems.
func (r *tableReader) reportUnmatchedKeys() {
	at, hadFailed := report.Spot{File: settings.FileName}, r.log.Failed()
	for _, kind := range schema.AllTables() {
		t, own := r.read[kind], *schema.OwnHeaders(&r.settings.Columns, kind.Name)
		for _, header := range slices.Sorted(maps.Keys(own)) {
			message := "[columns." + kind.Name + "] names " + text.Quote(header)
			switch {
			case t == nil:
				r.log.Warn(at, message+", but the day has no "+kind.Name+" table with headers", "")
			case t.hasHeader(header):
			case hadFailed && !heading.IsUnplanned(own[header]) && !t.has(own[header]):
				r.log.Fail(at, message+", which is no header in "+t.String(), t.suggestHeader(header))
			default:
				r.log.Warn(at, message+", which is no header in "+t.String(), t.suggestHeader(header))
			}
		}
	}
}

func (t *table) hasHeader(header string) bool {
	key := heading.Key(header)
	return slices.ContainsFunc(t.headed, func(c *column) bool { return heading.Key(c.label) == key || heading.Key(c.written) == key })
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

// checkSettings finds the mistakes that only this package can know.
func checkSettings(log *report.Log, s settings.Settings) {
	at := report.Spot{File: settings.FileName}
	if name := s.Input.Encoding; name != "" && text.CodePage(name) == nil {
		log.Fail(at, "input.encoding is "+text.Quote(name)+", which is not a code page", `write one such as "windows-1250" or "gbk"`)
	}
	for _, t := range schema.AllTables() {
		own, known := *schema.OwnHeaders(&s.Columns, t.Name), append(t.Names(), heading.AsText, heading.Ignore)
		for _, header := range slices.Sorted(maps.Keys(own)) {
			if slices.Contains(known, own[header]) {
				continue
			}
			remedy := "choose one of " + strings.Join(known, ", ")
			if t.Column(header) != nil {
				remedy = "write your header first: " + text.Quote(own[header]) + " = " + text.Quote(header)
			} else if near := text.Nearest(own[header], known); near >= 0 {
				remedy = "did you mean " + text.Quote(known[near]) + "?"
			}
			log.Fail(at, "[columns."+t.Name+"] takes "+text.Quote(header)+" to "+text.Quote(own[header])+", which is not a column", remedy)
		}
	}
}
