package tabular

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"
)

// rawCell is a cell as a sheet's XML has it.
type rawCell struct {
	open          bool
	column, style int
	kind          string
	// values are the v elements that hold anything; a proper cell has at most one.
	values               []string
	inline               itemText
	formula              []byte
	hasValue, hasFormula bool
	inValue, inFormula   bool
	value                []byte
}

func (c *rawCell) begin(t token, column int) {
	style, _ := strconv.Atoi(cmp.Or(string(t.attribute("s")), "0"))
	*c = rawCell{open: true, column: column, style: style, kind: string(t.attribute("t")),
		values: c.values[:0], formula: c.formula[:0], value: c.value[:0], inline: itemText{content: c.inline.content[:0]}}
}

func (c *rawCell) take(t token) {
	c.inline.take(t)
	switch {
	case t.kind == opening:
		c.inValue, c.inFormula = t.is(opening, "v"), t.is(opening, "f")
		c.hasValue, c.hasFormula = c.hasValue || c.inValue || t.is(opening, "t"), c.hasFormula || c.inFormula
	case t.kind == closing:
		if len(c.value) > 0 && len(c.values) < 2 {
			c.values = append(c.values, cleanCell(unescape(string(c.value))))
		}
		c.inValue, c.inFormula, c.value = false, false, c.value[:0]
	case c.inValue:
		c.value = append(c.value, t.data...)
	case c.inFormula:
		c.formula = append(c.formula, t.data...)
	}
}

// uncalculated stands for the cell's formula, which a cell that shares another's does not spell out.
func (c *rawCell) uncalculated() Cell {
	return Cell{Text: "=" + cmp.Or(cleanCell(string(c.formula)), "..."), Kind: Uncalculated}
}

// interpret lets the cell's type decide between a value and a text of its own, as spreadsheets do.
func (w *Workbook) interpret(c *rawCell) (Cell, error) {
	var cell Cell
	for _, content := range c.values {
		next, err := w.valueOf(c, content)
		if err != nil {
			return Cell{}, err
		}
		cell = either(cell, next)
	}
	if inline := c.inline.finish(); inline != "" && (c.kind == "inlineStr" || cell.Text == "") {
		return Cell{Text: inline}, nil
	}
	if isEmptyText := c.hasValue && c.kind != "" && c.kind != "n"; cell.Text == "" && c.hasFormula && !isEmptyText {
		return c.uncalculated(), nil
	}
	return cell, nil
}

func (w *Workbook) valueOf(c *rawCell, content string) (Cell, error) {
	switch kind := c.kind; {
	case content == "":
	case kind == "s":
		index, err := strconv.Atoi(content)
		if err != nil || index < 0 || index >= len(w.strings) {
			return Cell{}, fmt.Errorf("no text numbered %s", content)
		}
		content = w.strings[index]
	case kind == "b":
		content = strings.NewReplacer("0", "FALSE", "1", "TRUE").Replace(content)
	case kind == "d":
		return w.showISO(content, w.format(c.style)), nil
	case (kind == "" || kind == "n") && isLongNumber(content):
		return Cell{Text: content, Kind: Number}, nil
	case kind == "" || kind == "n":
		if number, err := strconv.ParseFloat(content, 64); err == nil {
			return w.show(number, w.format(c.style)), nil
		}
	}
	return Cell{Text: content}, nil
}

// isLongNumber holds for a reference that another program wrote with more digits than a spreadsheet keeps.
func isLongNumber(content string) bool {
	return len(content) > 15 && strings.Trim(content, "0123456789") == ""
}

// itemText gathers the runs of a text without their phonetic guides.
type itemText struct {
	content          []byte
	inside, phonetic bool
}

func (t *itemText) take(next token) {
	switch next.kind {
	case opening:
		t.inside = next.is(opening, "t")
		t.phonetic = t.phonetic || next.is(opening, "rPh")
	case closing:
		t.inside = false
		t.phonetic = t.phonetic && !next.is(closing, "rPh")
	case characters:
		if t.inside && !t.phonetic {
			t.content = append(t.content, next.data...)
		}
	}
}

func (t *itemText) finish() string {
	content := string(t.content)
	*t = itemText{content: t.content[:0]}
	return cleanCell(unescape(content))
}

var escapedCharacters = regexp.MustCompile(`(_x[0-9A-Fa-f]{4}_)+`)

// unescape reads _x000D_, by which workbooks write the units of UTF-16 that XML cannot hold.
func unescape(content string) string {
	if !strings.Contains(content, "_x") {
		return content
	}
	return escapedCharacters.ReplaceAllStringFunc(content, func(run string) string {
		var units []uint16
		for ; run != ""; run = run[len("_x0000_"):] {
			unit, _ := strconv.ParseUint(run[2:6], 16, 16)
			units = append(units, uint16(unit))
		}
		return string(utf16.Decode(units))
	})
}
