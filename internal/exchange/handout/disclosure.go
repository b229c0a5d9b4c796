package handout

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/handout/revisions"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

// Nobody can list all the names for a price or a private remark. So a column of the user's own leaves the office
// only where every word of its header is known to be about the job, or where the settings say so.
var (
	jobWords = anyOf(`containers?|cntr|ctr|box|seals?|booking|bkg|bl|bol|lading|ref|reference|po|customer|client|consignee|shipper|` +
		`vessel|voyage|address|addr|street|postcode|postal|zip|zipcode|city|town|country|contacts?|phone|telephone|tel|mobile|email|mail|` +
		`gate|door|dock|goods|commodity|cargo|weight|temperature|temp|un|imdg|adr|dg|dangerous|hazmat|` +
		`driver|plate|registration|reg|trailer|chassis`)
	fillerWords = anyOf(`no|nr|num|number|id|code|name|person|pickup|pick|up|drop|delivery|collection|site|from|to|of|for|e|` +
		`order|line|shipping|post|gross|kg|t|type|size|class|description|licen[cs]e|\d`)
	// A note is for whoever does the job. A remark or a comment is so only where its header says that.
	noteWords     = anyOf(`notes?|instructions?|directions`)
	remarkWords   = anyOf(`remarks?|comments?|info`)
	audienceWords = anyOf(`drivers?|delivery|pickup|drop|collection|loading|unloading|gate|access|special|handling|site|for|to|s`)

	lowerThenUpper = regexp.MustCompile(`(\p{Ll})(\p{Lu}|\d)`)
)

func anyOf(pattern string) *regexp.Regexp { return regexp.MustCompile(`^(?:` + pattern + `)$`) }

// keptBack stands in for a cell that seems to be for the office, in a column that is not.
const keptBack = "ask the office"

// access says how much of a column goes on a sheet.
type access int

const (
	hidden access = iota
	// withoutSums and withoutOfficeRemarks keep back single cells, the second more of them.
	withoutSums
	withoutOfficeRemarks
	shownWhole
)

func headerWords(header string) []string {
	spaced := strings.ToLower(lowerThenUpper.ReplaceAllString(header, "$1 $2"))
	return strings.FieldsFunc(spaced, func(r rune) bool { return !unicode.In(r, unicode.L, unicode.N, unicode.M, unicode.Sc) && r != '%' })
}

func sameHeader(a, b string) bool {
	return strings.Join(headerWords(a), "") == strings.Join(headerWords(b), "")
}

// usualAccess goes by the header alone.
func usualAccess(header string) access {
	all := headerWords(header)
	has := func(kind *regexp.Regexp) bool { return slices.ContainsFunc(all, kind.MatchString) }
	hasOnly := func(kinds ...*regexp.Regexp) bool {
		return !slices.ContainsFunc(all, func(word string) bool {
			return !slices.ContainsFunc(kinds, func(kind *regexp.Regexp) bool { return kind.MatchString(word) })
		})
	}
	switch {
	case has(jobWords) && hasOnly(jobWords, fillerWords):
		return withoutSums
	case hasOnly(noteWords, remarkWords, audienceWords) && (has(noteWords) || has(remarkWords) && has(audienceWords)):
		return withoutOfficeRemarks
	}
	return hidden
}

// view is one table's own columns as a driver, a carrier or the office sees them.
type view struct {
	columns *model.TextColumns
	access  []access
}

// views are those of a day's three tables.
type views struct{ orders, sites, trucks view }

func viewsFor(role revisions.Role, own model.OwnColumns, rules settings.HandOuts) views {
	of := func(columns *model.TextColumns, takesNotes bool) view {
		v := view{columns: columns}
		for _, header := range columns.Headers() {
			isIn := func(list []string) bool {
				return slices.ContainsFunc(list, func(name string) bool { return sameHeader(name, header) })
			}
			allowed := usualAccess(header)
			switch {
			case isIn(rules.Hide), role == revisions.Carrier && isIn(rules.HideFromCarriers):
				allowed = hidden
			case isIn(rules.Show):
				allowed = shownWhole
			case allowed == withoutOfficeRemarks && !takesNotes:
				allowed = hidden
			}
			v.access = append(v.access, allowed)
		}
		return v
	}
	// A note in the table of trucks is about the driver, not for the driver.
	return views{of(own.Orders, true), of(own.Sites, true), of(own.Trucks, false)}
}

func (r Report) viewsFor(role revisions.Role) views {
	return viewsFor(role, r.day().Own, r.Settings.HandOuts)
}

// officeViews hide nothing.
func (r Report) officeViews() views {
	all := func(columns *model.TextColumns) view {
		return view{columns, slices.Repeat([]access{shownWhole}, len(columns.Headers()))}
	}
	own := r.day().Own
	return views{all(own.Orders), all(own.Sites), all(own.Trucks)}
}

func (a access) allows(text string) bool {
	return a == shownWhole || a != hidden && !hasSumOfMoney(text) && (a == withoutSums || !isOfficeRemark(text))
}

// row has a field for each column that is shown, empty or not.
func (v view) row(id string) (fields []model.Field) {
	for column, text := range v.columns.Cells(id) {
		if v.access[column] == hidden {
			continue
		}
		if !v.access[column].allows(text) {
			text = keptBack
		}
		fields = append(fields, model.Field{Header: v.columns.Headers()[column], Text: text})
	}
	return fields
}

// of is row without the empty fields.
func (v view) of(id string) []model.Field {
	return slices.DeleteFunc(v.row(id), func(f model.Field) bool { return f.Text == "" })
}

// withheld lists the cells of an id that the view does not show.
func (v view) withheld(id string) (fields []model.Field) {
	for column, text := range v.columns.Cells(id) {
		if text != "" && !v.access[column].allows(text) {
			fields = append(fields, model.Field{Header: v.columns.Headers()[column], Text: text})
		}
	}
	return fields
}

// Disclosure tells the user which of their own columns go on sheets, and which do not.
func Disclosure(day *model.Day, rules settings.HandOuts) (said []string) {
	drivers, carriers := viewsFor(revisions.Driver, day.Own, rules), viewsFor(revisions.Carrier, day.Own, rules)
	var shown, driversOnly, kept []string
	for _, pair := range [][2]view{{drivers.orders, carriers.orders}, {drivers.sites, carriers.sites}, {drivers.trucks, drivers.trucks}} {
		for column, header := range pair[0].columns.Headers() {
			list := &shown
			if pair[0].access[column] == hidden {
				list = &kept
			} else if pair[1].access[column] == hidden {
				list = &driversOnly
			}
			if !slices.Contains(*list, header) {
				*list = append(*list, header)
			}
		}
	}
	say := func(lead string, names []string, end string) {
		const most = 12
		if len(names) > 0 {
			said = append(said, words.Plain(lead+words.List(names, most)+end))
		}
	}
	say("Sheets show your columns ", shown, ".")
	say("Only drivers see ", driversOnly, ".")
	say("Kept in the office: ", kept, ". To pass one on, list it in hand_outs.show.")
	if ids := keptCells(day, drivers); len(ids) > 0 {
		say(`Sheets say "`+keptBack+`" for what looks like money or an internal remark in `, []string{words.List(ids, 4)}, ".")
	}
	all := slices.Concat(shown, driversOnly, kept)
	say("The day has no column ", slices.DeleteFunc(slices.Concat(rules.Hide, rules.HideFromCarriers), func(name string) bool {
		return slices.ContainsFunc(all, func(header string) bool { return sameHeader(name, header) })
	}), ", which hand_outs is set to hide.")
	return said
}

// keptCells names the orders and sites with a cell that is kept back from a column that is shown.
func keptCells(day *model.Day, v views) (ids []string) {
	note := func(in view, id string) {
		if slices.ContainsFunc(in.row(id), func(f model.Field) bool { return f.Text == keptBack }) {
			ids = append(ids, id)
		}
	}
	for i := range day.Orders {
		note(v.orders, day.Orders[i].ID)
	}
	for i := range day.Sites {
		note(v.sites, day.Sites[i].ID)
	}
	return ids
}
