package tabular

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
)

// Format is what a cell's number format says about the meaning of its number.
type Format struct {
	date, clock bool
	// elapsed shows 26:00 as such, and not as 02:00.
	elapsed bool
	// digits is the width that zeros fill, as for site 007.
	digits int
	// cents tells the time 8.50 from 8.5.
	cents bool
	// colon shows 830 as 08:30.
	colon bool
	// The text beside the digits is a unit where that is a known one, and otherwise a word.
	unit, word string
}

var (
	// decoration is the quoted text, escapes, colours and locales of a format code.
	decoration = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]hms][^\]]*\]|\[magenta\]|general|standard`)
	// firstSection is the part for positive numbers.
	firstSection = regexp.MustCompile(`^(?:"[^"]*"|[\\_*].|[^;])*`)
	// unshown is what a code neither prints as it stands nor takes from the number. A currency is in [$€-407].
	unshown      = regexp.MustCompile(`[_*].|\[\$|-[0-9a-z-]+\]|\[[^$\]][^\]]*\]|[\]"\\]`)
	placeholders = regexp.MustCompile(`general|standard|[0#?][0#?.,]*`)
	colonDigits  = regexp.MustCompile(`^[0#]{1,2}("[:h]"|\\[:h]|:)00( ?"[^"]*")?$`)
	exponent     = regexp.MustCompile(`e[-+]`)
	inThousands  = regexp.MustCompile(`[0#?],([^0#?,]|$)`)
)

func parseFormat(code string) Format {
	whole := firstSection.FindString(strings.ToLower(code))
	code = decoration.ReplaceAllString(whole, "")
	f := Format{clock: strings.ContainsAny(code, "hs"), cents: strings.TrimSpace(code) == "0.00", colon: colonDigits.MatchString(whole)}
	f.date = strings.ContainsAny(code, "dy") || strings.Contains(code, "m") && !f.clock
	if f.elapsed = strings.Contains(code, "["); f.elapsed && f.date && !strings.ContainsAny(code, "dy") {
		f.date, f.clock = false, true // [m]
	}
	if !f.clock && strings.ContainsAny(code, "0#") {
		f.date = false
	}
	if strings.Trim(code, "0") == "" {
		f.digits = min(len(code), 20)
	}
	if !f.date && !f.clock && !f.colon {
		f.unit, f.word = shownUnit(whole, code)
	}
	return f
}

// shownUnit is the text beside the digits: as a unit of the stored number, or failing that as a word.
func shownUnit(whole, bare string) (unit, word string) {
	if strings.Contains(bare, "%") {
		return value.Percent, ""
	}
	unit = text.Fold(text.Clean(placeholders.ReplaceAllString(unshown.ReplaceAllString(whole, ""), " ")))
	switch unit = strings.Trim(unit, ".() "); {
	case inThousands.MatchString(bare):
		return map[string]string{"t": "kg", "km": "m"}[unit], ""
	case value.IsMeasure(unit):
		return unit, ""
	case strings.ContainsFunc(unit, unicode.IsLetter) && !exponent.MatchString(bare):
		return "", unit
	}
	return "", ""
}

// builtInFormat knows the formats that ECMA-376 numbers, those of East Asian and Thai locales included.
func builtInFormat(id int) Format {
	within := func(first, last int) bool { return first <= id && id <= last }
	clock := within(18, 21) || within(32, 35) || within(45, 47) || within(75, 76) || within(78, 80)
	date := !clock && (within(14, 22) || within(27, 36) || within(50, 58) || within(71, 81))
	f := Format{date: date, clock: clock || id == 22 || id == 77, elapsed: id == 46 || id == 79, cents: id == 2}
	if within(9, 10) {
		f.unit = value.Percent
	}
	return f
}

func (w *Workbook) readFormats(name string) error {
	if name == "" {
		return nil
	}
	const longestCode = 255
	var ids []int
	formats, list := map[int]*Format{}, ""
	err := w.scan(name, func(t token) error {
		id, _ := strconv.Atoi(string(t.attribute("numFmtId")))
		switch {
		case len(ids)+len(formats) > maxEntries:
			return errTooManyEntries
		case t.is(opening, "numFmts"), t.is(opening, "cellXfs"):
			list = string(t.name)
		case t.is(closing, list):
			list = ""
		case list == "numFmts" && t.is(opening, "numFmt"):
			code := t.text("formatCode")
			formats[id] = new(parseFormat(code[:min(len(code), longestCode)]))
		case list == "cellXfs" && t.is(opening, "xf"):
			ids = append(ids, id)
		}
		return nil
	})
	for _, id := range ids {
		if formats[id] == nil {
			formats[id] = new(builtInFormat(id))
		}
		w.formats = append(w.formats, formats[id])
	}
	return err
}

func (w *Workbook) format(style int) *Format {
	if style < 0 || style >= len(w.formats) {
		return &Format{}
	}
	return w.formats[style]
}
