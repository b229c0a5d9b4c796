package handout

import (
	"fmt"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/display/words"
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
		out.WriteString("\n")
		run.writeText(r.turn, &out)
	}
	if len(r.Reasons) > 0 {
		out.WriteString("\nOutsourced\n")
		writeColumns(r.turn, &out, r.withOrderLines(r.whyOutsourced(), r.Schedule.Outsourced))
	}
	if office := r.forTheOffice(); len(office.Rows) > 0 {
		out.WriteString("\nFor the office only\n")
		writeColumns(r.turn, &out, office)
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
	for i, line := range turns.Each(turn, lines) {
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
		for _, below := range t.Below[i-(len(lines)-len(t.Rows))] {
			writeWrapped(out, "    ", below)
		}
	}
}

// writeWrapped breaks a long line between its fields, so that no phone number is parted, and a long field between its words.
func writeWrapped(out *strings.Builder, indent, text string) {
	const longest = 100
	var pieces []string
	for _, field := range strings.SplitAfter(text, words.FieldSeparator) {
		if ansi.StringWidth(indent+field) > longest {
			pieces = append(pieces, strings.SplitAfter(field, " ")...)
		} else {
			pieces = append(pieces, field)
		}
	}
	line := ""
	for _, piece := range pieces {
		if line != "" && ansi.StringWidth(indent+line+piece) > longest {
			out.WriteString(indent + strings.TrimSpace(strings.TrimSuffix(line, words.FieldSeparator)) + "\n")
			line = ""
		}
		line += piece
	}
	if line != "" {
		out.WriteString(indent + line + "\n")
	}
}

func texts(row []cell, write func(cell) string) []string {
	all := make([]string, len(row))
	for i, c := range row {
		all[i] = write(c)
	}
	return all
}
