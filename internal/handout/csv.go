package handout

import (
	"bytes"
	"encoding/csv"
	"regexp"
	"slices"
	"strconv"
	"unicode/utf8"
)

// CSV has a row for each order.
func (r Report) CSV() ([]byte, error) {
	t := r.everyOrder()
	records := [][]string{t.Head}
	for _, row := range t.Rows {
		records = append(records, texts(row, cell.forCSV))
	}
	var out bytes.Buffer
	if err := csv.NewWriter(&out).WriteAll(records); err != nil {
		return nil, err
	}
	// Without a byte-order mark, Excel reads anything beyond ASCII in a legacy code page.
	if utf8.RuneCount(out.Bytes()) != out.Len() {
		return slices.Concat([]byte("\ufeff"), out.Bytes()), nil
	}
	return out.Bytes(), nil
}

func (c cell) forCSV() string {
	if c.kind == numberCell {
		return strconv.FormatFloat(c.value, 'f', c.decimals, 64)
	}
	return NoFormula(c.String())
}

// formulaStart also looks after a semicolon, where a spreadsheet in much of Europe begins a new cell.
var formulaStart = regexp.MustCompile(`(^|;)([\s"]*[=+\-@＝＋－＠])`)

// NoFormula puts an apostrophe before text that a spreadsheet would take for a formula in a CSV file.
func NoFormula(text string) string { return formulaStart.ReplaceAllString(text, "$1'$2") }
