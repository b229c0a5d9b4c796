package handout

import (
	"fmt"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/drayplan/drayplan/internal/base/turns"
)

// mostTrucks keeps the summary of a large day to a screen or two.
const mostTrucks = 40

// Summary is the plan in a few lines for a terminal, with a line for each truck.
func (r Report) Summary() string {
	var out strings.Builder
	fmt.Fprintf(&out, "%s: %s\n\n", r.title(), r.setup())
	figures := r.summary()
	figures.Head = nil
	writeColumns(r.turn, &out, figures)
	r.writeCalls(&out)
	if fleet := r.fleet(); len(fleet.Rows) > 0 {
		more := len(fleet.Rows) - mostTrucks
		fleet.Rows = fleet.Rows[:min(mostTrucks, len(fleet.Rows))]
		out.WriteString("\n")
		writeColumns(r.turn, &out, fleet)
		if more > 0 {
			fmt.Fprintf(&out, "and %d more\n", more)
		}
	}
	return out.String()
}

// Text is the Summary, then every run sheet and every outsourced order's reason.
func (r Report) Text() string {
	var out strings.Builder
	out.WriteString(r.Summary())
	for _, run := range r.runSheets() {
		fmt.Fprintf(&out, "\n%s: %s\n", run.Truck, run.Summary)
		writeColumns(r.turn, &out, run.Sheet)
	}
	if len(r.Reasons) > 0 {
		out.WriteString("\nOutsourced\n")
		writeColumns(r.turn, &out, r.whyOutsourced())
	}
	return out.String()
}

// writeColumns lines a table up by the width of its text on a terminal, which text/tabwriter does not know.
func writeColumns(turn *turns.Turn, out *strings.Builder, t table) {
	var lines [][]string
	if t.Head != nil {
		lines = append(lines, t.Head)
	}
	for _, row := range turns.Each(turn, t.Rows) {
		lines = append(lines, texts(row, cell.String))
	}
	widths, right := make([]int, len(lines[0])), make([]bool, len(lines[0]))
	for column := range widths {
		right[column] = t.Numeric(column)
		for _, line := range turns.Each(turn, lines) {
			widths[column] = max(widths[column], ansi.StringWidth(line[column]))
		}
	}
	for _, line := range turns.Each(turn, lines) {
		text := ""
		for column, value := range line {
			pad := strings.Repeat(" ", widths[column]-ansi.StringWidth(value))
			if right[column] {
				text += pad + value + "  "
			} else {
				text += value + pad + "  "
			}
		}
		out.WriteString(strings.TrimRight(text, " ") + "\n")
	}
}

func texts(row []cell, write func(cell) string) []string {
	all := make([]string, len(row))
	for i, c := range row {
		all[i] = write(c)
	}
	return all
}
