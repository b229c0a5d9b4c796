package cli

import (
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/experiment/sweep/days"
)

// mostRows is how long the table of a folder of days may be, before it keeps only each rule's cheapest level.
const mostRows = 30

func (a *app) printDays(s days.Summary) {
	a.paragraph(s.About())
	fmt.Fprintln(a.stdout)
	rows, notes := s.Rows(), days.Legend
	if s.Premium {
		notes += " The floor is hindsight."
	}
	if len(rows) > mostRows && len(s.Trucks) > 1 && len(s.Levels) > 1 {
		rows = slices.DeleteFunc(rows, func(row days.Row) bool { return !row.IsToday && !s.IsBest(row) && !s.IsCheapestLevel(row) })
		notes += " Each rule is shown at its cheapest level; --out and --json give all."
	}
	if slices.ContainsFunc(rows, func(row days.Row) bool { return row.UnmetPins > 0 }) {
		notes += " ! marks plans that cannot meet every pin."
	}
	daysTable(s, rows).print(a.stdout, a.pageWidth())
	fmt.Fprintln(a.stdout)
	a.paragraph(notes)
	if proof := s.Proof(); proof != "" {
		a.paragraph(proof)
	}
	if len(s.Levels)*len(s.Trucks) > 1 {
		fmt.Fprint(a.stdout, "\n", s.Chart().Text(a.pageWidth(), chartHeight))
	}
	fmt.Fprintln(a.stdout)
	for _, conclusion := range s.Conclusions() {
		a.paragraph(conclusion)
	}
}

func daysTable(s days.Summary, rows []days.Row) *figureTable {
	t, heading := &figureTable{}, []string{"", "cost a day", "sd", "saving", "95% interval"}
	if s.Premium {
		heading = append(heading, "vs floor")
	}
	t.add(append(heading, "out")...)
	for _, row := range rows {
		label, cost := "  "+s.Label(row), words.Number(row.Cost, 2)
		if s.IsBest(row) {
			label = "* " + s.Label(row)
		}
		if row.UnmetPins > 0 {
			cost = "!" + cost
		}
		saving, interval := row.SavingText()
		cells := []string{label, cost, row.SDText(), saving, interval}
		if s.Premium {
			cells = append(cells, row.AboveFloorText())
		}
		t.add(append(cells, words.Number(row.OutsourcedPercent, 0)+"%")...)
	}
	return t
}
