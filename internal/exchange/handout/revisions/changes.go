package revisions

import (
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
)

// Fact is one thing that a sheet says of an order, such as its pickup's time.
type Fact struct{ Label, Value string }

// Entry is what a sheet says of one order, or of the shift: a name, a gist, then labels and values, with tabs between them.
type Entry string

// NewEntry leaves out empty facts. The gist describes an order that comes or goes; an entry without one is not announced.
func NewEntry(name, gist string, facts ...Fact) Entry {
	parts := []string{words.Plain(name), words.Plain(gist)}
	for _, fact := range facts {
		if fact.Value != "" {
			parts = append(parts, words.Plain(fact.Label), words.Plain(fact.Value))
		}
	}
	return Entry(strings.Join(parts, "\t"))
}

// subject is what an entry is about. No order is taken for the shift, whatever its id.
type subject struct {
	name    string
	isOrder bool
}

func (e Entry) parts() (about subject, gist string, facts []Fact) {
	name, rest, _ := strings.Cut(string(e), "\t")
	gist, rest, _ = strings.Cut(rest, "\t")
	for pair := range slices.Chunk(strings.Split(rest, "\t"), 2) {
		if len(pair) == 2 {
			facts = append(facts, Fact{pair[0], pair[1]})
		}
	}
	return subject{name, gist != ""}, gist, facts
}

// changes lists the orders that were taken off first, since doing one of those does the most harm.
func changes(last, now Revision) []string {
	if last.TooLong {
		return []string{"The last revision was too long to compare with. Read all of this one."}
	}
	before := map[subject]Entry{}
	for _, entry := range last.Says {
		about, _, _ := entry.parts()
		before[about] = entry
	}
	var gone, added, changed []string
	for _, entry := range now.Says {
		about, gist, facts := entry.parts()
		if was, known := before[about]; known {
			_, _, old := was.parts()
			if said := differences(old, facts); said != "" {
				changed = append(changed, about.name+": "+said)
			}
		} else if about.isOrder {
			added = append(added, "New: "+about.name+", "+gist)
		}
		delete(before, about)
	}
	for _, entry := range last.Says {
		if about, gist, _ := entry.parts(); about.isOrder && before[about] != "" {
			gone = append(gone, "Taken off: "+about.name+", "+gist)
		}
	}
	if all := slices.Concat(gone, added, changed); len(all) > 0 {
		return shortened(all)
	}
	return []string{"Only the heading, arrivals or remarks differ. Orders and their starts are the same."}
}

// differences does not repeat a value that is gone, since it may have been hidden on purpose.
func differences(before, after []Fact) string {
	find := func(facts []Fact, label string) int {
		return slices.IndexFunc(facts, func(f Fact) bool { return f.Label == label })
	}
	var said []string
	for _, fact := range after {
		switch at := find(before, fact.Label); {
		case at < 0:
			said = append(said, fact.Label+" now "+quoted(fact.Value))
		case before[at].Value != fact.Value:
			said = append(said, fact.Label+" now "+quoted(fact.Value)+" (was "+quoted(before[at].Value)+")")
		}
	}
	for _, fact := range before {
		if find(after, fact.Label) < 0 {
			said = append(said, fact.Label+" no longer given")
		}
	}
	return strings.Join(said, "; ")
}

// quoted sets off a value of several words from the sentence around it.
func quoted(value string) string {
	if strings.Contains(value, " ") {
		return `"` + value + `"`
	}
	return value
}

func shortened(changes []string) []string {
	const most = 500
	if len(changes) <= most {
		return changes
	}
	return append(changes[:most:most], "There are "+words.Count(len(changes)-most, "more change")+". Read all of this revision.")
}
