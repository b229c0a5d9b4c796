package bench

import (
	"fmt"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/drayplan/drayplan/internal/display/words"
)

// Layout prints rows as they finish, in columns whose widths are settled beforehand.
type Layout struct{ nameWidth int }

// LayoutFor makes room for the cases' names.
func LayoutFor(cases []Case) Layout {
	l := Layout{len("input")}
	for _, c := range cases {
		l.nameWidth = max(l.nameWidth, ansi.StringWidth(words.Plain(c.Name)))
	}
	return l
}

const columns = "%s %11s %6s %12s %7s %14s %10s %7s %7s %6s\n"

func (l Layout) name(name string) string {
	name = words.Plain(name)
	return name + strings.Repeat(" ", l.nameWidth-ansi.StringWidth(name))
}

// Header is the table's first line.
func (l Layout) Header() string {
	return fmt.Sprintf(columns, l.name("input"), "served", "trucks", "cost", "proved", "known", "vs known", "time s", "first s", "MB")
}

// Line is a row, followed by its faults.
func (l Layout) Line(row Row) string {
	if row.Error != "" {
		return fmt.Sprintf("%s  FAILED: %s\n", l.name(row.Name), words.Plain(row.Error))
	}
	m, proved := row.Median, "-"
	if m.ProvedGap != nil {
		proved = words.Gap(*m.ProvedGap)
		if *m.ProvedGap == 0 {
			proved = "0%"
		}
	}
	known, versus := comparison(row)
	line := fmt.Sprintf(columns, l.name(row.Name), fmt.Sprintf("%d/%d", m.Served, m.Orders), fmt.Sprint(m.Trucks), words.Number(m.Cost, 2),
		proved, known, versus, words.Number(m.Seconds, 2), words.Number(m.FirstPlanSeconds, 3), words.Number(m.PeakMB, 0))
	for _, fault := range m.Faults {
		line += "  FAULT: " + words.Plain(fault) + "\n"
	}
	return line
}

func comparison(row Row) (known, versus string) {
	k, m := row.Known, row.Median
	switch {
	case k.Served > 0:
		return fmt.Sprintf("%d served", k.Served), fmt.Sprintf("%+d served", m.Served-k.Served)
	case k.Cost == 0:
		return "-", "-"
	}
	known = words.Number(k.Cost, 2)
	if k.Trucks > 0 {
		known = fmt.Sprintf("%d / %s", k.Trucks, known)
	}
	switch {
	case row.Gap != nil:
		return known, percent(*row.Gap)
	case !m.complete():
		return known, "incomplete"
	}
	return known, fmt.Sprintf("%+d trucks", m.Trucks-k.Trucks)
}
