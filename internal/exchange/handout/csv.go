package handout

import (
	"bytes"
	"encoding/csv"
	"regexp"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/drayplan/drayplan/internal/base/turns"
)

// CSV has a row for each order.
func (r Report) CSV() ([]byte, error) {
	t := r.everyOrder()
	records := [][]string{headForCSV(t.Head)}
	for _, row := range turns.Each(r.turn, t.Rows) {
		records = append(records, texts(row, cell.forCSV))
	}
	return csvFile(r.turn, records), nil
}

// CSV writes records as a file. Pass users' text through NoFormula first.
func CSV(records [][]string) []byte { return csvFile(nil, records) }

func csvFile(turn *turns.Turn, records [][]string) []byte {
	var out bytes.Buffer
	_ = csv.NewWriter(turn.Writer(&out)).WriteAll(records) // a Buffer cannot fail
	// Without a byte-order mark, Excel reads anything beyond ASCII in a legacy code page.
	if utf8.RuneCount(out.Bytes()) != out.Len() {
		return slices.Concat([]byte("\ufeff"), out.Bytes())
	}
	return out.Bytes()
}

// NumberCell is a number for a CSV file, or empty where it is not known.
func NumberCell(v *float64) string {
	if v == nil {
		return ""
	}
	return strconv.FormatFloat(*v, 'f', -1, 64)
}

// plain is String without commas between the thousands.
func (c cell) plain() string {
	if c.kind == numberCell {
		return strconv.FormatFloat(c.value, 'f', c.decimals, 64)
	}
	return c.String()
}

func (c cell) forCSV() string {
	if c.kind == numberCell {
		return c.plain()
	}
	return NoFormula(c.plain())
}

// headForCSV is for a head that may have the user's own headers in it.
func headForCSV(head []string) []string {
	safe := make([]string, len(head))
	for i, name := range head {
		safe[i] = NoFormula(name)
	}
	return safe
}

// formulaStart also looks after a semicolon, where a spreadsheet in much of Europe begins a new cell.
var formulaStart = regexp.MustCompile(`(^|;)([\s"]*[=+\-@＝＋－＠])`)

// NoFormula puts an apostrophe before text that a spreadsheet would take for a formula in a CSV file.
func NoFormula(text string) string { return formulaStart.ReplaceAllString(text, "$1'$2") }
