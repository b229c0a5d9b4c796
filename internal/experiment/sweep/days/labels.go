package days

import (
	"fmt"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/experiment/sweep"
)

// Legend explains a table of Rows.
const Legend = "* marks the cheapest. sd is the standard deviation between days. The saving is a day's, against today's practice " +
	"on the same days."

// SDText is the spread between days, or a dash for a single day.
func (row Row) SDText() string {
	if len(row.Days) < 2 {
		return "-"
	}
	return words.Number(row.SD, 0)
}

// SavingText is a day's saving and its interval. Today's practice has neither.
func (row Row) SavingText() (saving, interval string) {
	if row.IsToday {
		return "", ""
	}
	return words.Number(row.Saving.PerDay, 0), row.Saving.Interval.Text()
}

// AboveFloorText is how much more than hindsight the row costs.
func (row Row) AboveFloorText() string {
	if row.Rule == sweep.Hindsight {
		return ""
	}
	return "+" + words.Number(row.AboveFloor(), 2) + "%"
}

// Label names a row in a table.
func (s Summary) Label(row Row) string {
	label := fmt.Sprintf("%s %g%%", row.Rule, words.Round(row.Level, 1))
	switch row.plain().Rule {
	case sweep.NoRule:
		label = "none"
	case sweep.Hindsight:
		label = "hindsight"
	}
	if len(s.Floors) > 1 && row.Trucks >= 0 {
		label += ", " + fleetName(row.Trucks)
	}
	if row.IsToday {
		label = "today: " + label
	}
	return label
}
