package handout

import (
	"cmp"
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
)

// mostRunSheets is how many drivers get a sheet each. A larger fleet shares one, a page to a driver.
const mostRunSheets = 200

// Workbook has a summary, the list for carriers, every order, and the drivers' run sheets.
func (r Report) Workbook() ([]byte, error) {
	b, heading := newBook(r.turn), r.title()+made(r.Made)
	defer b.Close()
	// Only a tab's last table has its head on every page, so the long one comes last.
	b.sheet(tab{"Summary", "Summary. " + heading, []block{
		{title: r.title(), lines: []string{r.setup()}, table: r.summary()},
		{title: "Not as asked", lines: r.Notices},
		{title: toTellTitle, lines: r.calls()},
		{title: "Costs compared", table: r.comparison()},
		{title: "Edits", lines: r.Edits},
		{title: "Trucks", table: r.fleet()},
	}})
	stamps, changes := r.carriersRevisions()
	b.sheet(tab{"Carriers", "For carriers. " + heading, []block{
		{title: "For carriers: " + r.title(), lines: slices.Concat([]string{words.Count(len(r.Reasons), "order")}, stamps)},
		{title: "Changed", lines: changes},
		{table: r.forCarriers()},
	}})
	b.sheet(tab{"Orders", "Orders. " + heading, []block{{table: r.everyOrder()}}})
	b.addSheets(r.runSheets())
	return b.bytes()
}

func (b *book) addSheets(sheets []Sheet) {
	if len(sheets) <= mostRunSheets {
		for _, sheet := range sheets {
			b.sheet(tab{cmp.Or(words.Plain(sheet.ID), "Open market"), sheet.Title() + ". " + sheet.Stamp(), sheet.blocks(sheet.Table)})
		}
		return
	}
	// One head is printed on every page of a tab, so all its tables have the same columns.
	shared := tab{name: "Run sheets", heading: "Run sheets. " + dayAndDate(sheets[0].Day, sheets[0].Date)}
	for i, sheet := range sheets {
		blocks := sheet.blocks(sheet.Table.under(runSheetHead()))
		blocks[0].newPage = i > 0
		shared.blocks = append(shared.blocks, blocks...)
	}
	b.sheet(shared)
}

func (s Sheet) blocks(rows table) []block {
	lines := append([]string{s.Stamp(), s.Summary}, s.Remarks()...)
	return []block{{title: s.Title(), lines: lines}, {title: s.ChangesTitle(), lines: s.Changes}, {table: rows}}
}
