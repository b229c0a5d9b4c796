package cli

import (
	"fmt"
	"io"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/drayplan/drayplan/internal/display/words"
)

// figureTable is rows of figures under headings. The first column holds their labels.
type figureTable struct {
	// groups, if any, stand above the columns after the first, each above as many.
	groups []string
	rows   [][]string
}

func (t *figureTable) add(cells ...string) { t.rows = append(t.rows, cells) }

// print writes the table. Groups that do not fit the width go into further blocks.
func (t *figureTable) print(w io.Writer, width int) {
	const gap = 2
	widths := make([]int, len(t.rows[0]))
	for _, row := range t.rows {
		for i := range row {
			row[i] = words.Plain(row[i])
			widths[i] = max(widths[i], ansi.StringWidth(row[i])+min(i, 1)*gap)
		}
	}
	if len(t.groups) == 0 {
		t.printColumns(w, widths, 1, len(widths))
		return
	}
	each := (len(widths) - 1) / len(t.groups)
	for first := 0; first < len(t.groups); {
		heading, end := strings.Repeat(" ", widths[0]), first
		for ; end < len(t.groups); end++ {
			name, columns := words.Plain(t.groups[end]), widths[1+end*each:][:each]
			room := sum(columns)
			extra := max(0, ansi.StringWidth(name)+gap-room)
			columns[0] += extra
			if end > first && ansi.StringWidth(heading)+room+extra > width {
				break
			}
			heading += strings.Repeat(" ", gap) + name + " " + strings.Repeat("─", max(0, room+extra-gap-ansi.StringWidth(name)-1))
			heading = ansi.Truncate(heading, widths[0]+sum(widths[1+first*each:1+(end+1)*each]), "")
		}
		if first > 0 {
			fmt.Fprintln(w)
		}
		fmt.Fprintln(w, strings.TrimRight(heading, " "))
		t.printColumns(w, widths, 1+first*each, 1+end*each)
		first = end
	}
}

func (t *figureTable) printColumns(w io.Writer, widths []int, first, end int) {
	for _, row := range t.rows {
		padding := func(i int) string { return strings.Repeat(" ", widths[i]-ansi.StringWidth(row[i])) }
		line := row[0] + padding(0)
		for i := first; i < end; i++ {
			line += padding(i) + row[i]
		}
		fmt.Fprintln(w, strings.TrimRight(line, " "))
	}
}

func sum(values []int) (total int) {
	for _, value := range values {
		total += value
	}
	return total
}

// pageWidth is the width for tables, charts and paragraphs on standard output.
func (a *app) pageWidth() int {
	if width := terminalWidth(a.stdout); width > 0 {
		return max(40, min(width, 132))
	}
	return 100
}

// paragraph prints text, wrapped where it goes to a terminal.
func (a *app) paragraph(text string) {
	text = words.Plain(text)
	if terminalWidth(a.stdout) > 0 {
		text = ansi.Wrap(text, a.pageWidth(), "")
	}
	fmt.Fprintln(a.stdout, text)
}
