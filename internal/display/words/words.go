// Package words writes figures and users' text for people to read.
package words

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"github.com/drayplan/drayplan/model"
)

// Plain makes users' text safe on a terminal: no escape sequence, line break or change of writing
// direction survives it.
func Plain(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\t' || r == '\n' || r == '\r' || unicode.In(r, unicode.Zl, unicode.Zp):
			return ' '
		case unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r):
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// Lines is Plain for text whose line breaks are meant.
func Lines(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = Plain(line)
	}
	return strings.Join(lines, "\n")
}

// Round is v to so many decimals, and never a negative zero.
func Round[T ~float64](v T, decimals int) float64 {
	scale := math.Pow10(decimals)
	if rounded := math.Round(float64(v)*scale) / scale; rounded != 0 {
		return rounded
	}
	return 0
}

// Number writes v with commas between the thousands.
func Number[T ~float64](v T, decimals int) string {
	return message.NewPrinter(language.English).Sprintf("%."+strconv.Itoa(decimals)+"f", Round(v, decimals))
}

// Figure is Number with up to two decimals. A small figure keeps its first digits, and is never 0.
func Figure[T ~float64](v T) string {
	if v != 0 && math.Abs(float64(v)) < 0.01 {
		return strconv.FormatFloat(Round(v, 1-int(math.Floor(math.Log10(math.Abs(float64(v)))))), 'f', -1, 64)
	}
	return strings.TrimSuffix(strings.TrimRight(Number(v, 2), "0"), ".")
}

// Money writes a sum to the cent.
func Money(sum model.Money) string { return Number(sum, 2) }

// Minutes writes a length of time.
func Minutes(length model.Minutes) string { return Figure(length) + " min" }

// Count writes "1 order" or "2 orders".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return Number(float64(n), 0) + " " + noun + "s"
}

// List writes "a, b and c", and past so many items "a, b and 5 more".
func List(items []string, most int) string {
	if len(items) > most {
		return strings.Join(items[:most], ", ") + " and " + Number(float64(len(items)-most), 0) + " more"
	}
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
}
