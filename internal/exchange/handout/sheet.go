package handout

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"
	"time"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/handout/revisions"
	"github.com/drayplan/drayplan/model"
)

// Sheet is one driver's day or one carrier's orders, with nothing in it that is for the office alone. Its forms are written
// from the sheet, and cannot reach the plan.
type Sheet struct {
	revisions.Revision
	// Issued is false for a revision that is not on record yet.
	Issued bool
	// Day is the day's name, and Date its date as 2026-03-02, or empty.
	Day, Date string
	Orders    int
	// Summary sums up the Table, and About is the truck's own columns.
	Summary, About string
	// Progress says which orders have begun. The mere passing of time makes no new revision, so it is not in the Digest.
	Progress string
	// Table is laid out for people, and flat for programs.
	Table, flat table
}

// Who is a truck's id, a carrier's, or "the open market".
func (s Sheet) Who() string { return words.Carrier(s.ID) }

// Title says whose sheet it is.
func (s Sheet) Title() string {
	if s.Role == revisions.Driver {
		return "Run sheet: " + s.Who()
	}
	return "Orders for " + s.Who()
}

// Stamp gives the date, the revision and when that was made.
func (s Sheet) Stamp() string {
	return dayAndDate(s.Day, s.Date) + ". " + s.edition() + made(s.Made) + "."
}

func (s Sheet) edition() string {
	if s.Issued {
		return fmt.Sprint("Revision ", s.Number)
	}
	return fmt.Sprint("Revision ", s.Number, " (draft)")
}

// Remarks are the lines that stand under the Summary.
func (s Sheet) Remarks() []string {
	return slices.DeleteFunc([]string{s.About, s.Progress}, func(line string) bool { return line == "" })
}

// ChangesTitle stands over the Changes.
func (s Sheet) ChangesTitle() string { return fmt.Sprint("Changed since revision ", s.Number-1) }

func dayAndDate(name, date string) string {
	if when, err := time.Parse(time.DateOnly, date); err == nil {
		return words.Plain(name) + ", " + when.Format("Monday 2 January 2006")
	}
	return words.Plain(name) + ", no date given"
}

func made(at time.Time) string {
	if at.IsZero() {
		return ""
	}
	return ", made " + at.Format("2 Jan 2006 15:04")
}

// record is the revisions so far, under the date that sheets get.
func (r Report) record() *revisions.Record { return r.Issued.On(r.date()) }

// Sheets has one for each driver and carrier who has orders, or who has had a sheet and must hear that they have none.
func Sheets(r Report) []Sheet { return slices.Concat(r.runSheets(), r.carrierLists()) }

// numbered gives sheets of one role their revisions, and adds an empty sheet for each earlier recipient who is not among them.
func (r Report) numbered(role revisions.Role, sheets []Sheet) []Sheet {
	record, present := r.record(), map[string]bool{}
	for _, sheet := range sheets {
		present[sheet.ID] = true
	}
	for _, last := range record.Sheets {
		if last.Role == role && !present[last.ID] {
			sheets = append(sheets, Sheet{Revision: revisions.Revision{Recipient: last.Recipient}, Summary: "No orders"})
		}
	}
	latest := record.Latest()
	for i := range sheets {
		r.turn.Tick()
		s := &sheets[i]
		s.Day, s.Date, s.Made = r.Name, record.Date, r.Made
		s.Digest = s.digest()
		s.Revision = s.After(latest[s.Recipient])
		s.Issued = s.Number == latest[s.Recipient].Number
	}
	return sheets
}

func (s Sheet) digest() string {
	hash := sha256.New()
	fmt.Fprintf(hash, "%q %q %q\n", s.Date, s.Summary, s.About)
	for i, row := range s.Table.Rows {
		fmt.Fprintf(hash, "%q %q\n", texts(row, cell.String), s.Table.Below[i])
	}
	return hex.EncodeToString(hash.Sum(nil)[:12])
}

// orderEntry is what changes are listed of: the facts that any sheet gives of an order, after some more of its own.
func (r Report) orderEntry(v views, order *model.Order, more ...revisions.Fact) revisions.Entry {
	gist := "to " + r.site(order.Drop.Site)
	if order.IsMove() {
		gist = r.site(order.Pickup.Site) + " " + gist
	}
	facts := append(slices.Clone(more),
		fact("pickup site", r.site(order.Pickup.Site)), fact("pickup window", cmp.Or(r.window(order.Pickup), "any time")),
		fact("drop site", r.site(order.Drop.Site)), fact("drop window", cmp.Or(r.window(order.Drop), "any time")),
		fact("cargo", cargo(r.day(), order)))
	facts = append(facts, factsOf("", v.orders.of(order.ID))...)
	facts = append(facts, factsOf("pickup's ", v.sites.of(r.siteID(order.Pickup.Site)))...)
	return revisions.NewEntry(order.ID, gist, append(facts, factsOf("drop's ", v.sites.of(r.siteID(order.Drop.Site)))...)...)
}

func fact(label, value string) revisions.Fact { return revisions.Fact{Label: label, Value: value} }

// factsOf puts the headers in quotation marks, so that none is taken for one of the sheet's own labels.
func factsOf(prefix string, fields []model.Field) (facts []revisions.Fact) {
	for _, field := range fields {
		facts = append(facts, fact(prefix+`"`+field.Header+`"`, field.Text))
	}
	return facts
}
