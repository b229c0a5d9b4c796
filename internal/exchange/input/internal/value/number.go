// Package value parses what people write in one cell. It takes cleaned text, and leaves to its
// caller whatever only the rest of the file can decide.
package value

import (
	"cmp"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
)

// Error completes a sentence that begins with the cell's text.
type Error struct{ Cause, Remedy string }

func (e *Error) Error() string { return e.Cause + "; " + e.Remedy }

var (
	errNotNumber = &Error{"is not a number", "write one such as 12.5, or leave the cell empty"}
	errNotFinite = &Error{"is not a finite number", "write one such as 12.5, or leave the cell empty"}
)

// Number is an amount as written.
type Number struct {
	// Value takes a doubtful mark to be decimal.
	Value float64
	// Decimal is the decimal mark that the number proves, '.' or ',', or else zero.
	Decimal byte
	// Doubtful is the mark in 1,250 or 1.250, which may also stand for thousands, or else zero.
	Doubtful byte
	// Unit is what stands before and after the digits, folded.
	Unit string
}

// With is the value in a file whose decimal mark is known.
func (n Number) With(decimal byte) float64 {
	if n.Doubtful != 0 && n.Doubtful != decimal {
		return math.Round(n.Value * 1000)
	}
	return n.Value
}

var (
	// Groups are of three digits, or in India of two before the last.
	grouped  = regexp.MustCompile(`^[1-9]\d{0,2}(_\d{3})+$|^[1-9]\d?(_\d\d)+_\d{3}$`)
	exponent = regexp.MustCompile(`^\d*[.,]?\d+e[-+]?\d+$`)
	nonWords = regexp.MustCompile(`^[-+]?(nan|inf|infinity|∞)$`)
	// A spreadsheet's accounting format shows zero as a dash beside the currency sign.
	accountingZero = regexp.MustCompile(`^(\pL{0,2}\p{Sc}) ?-$|^- ?(\p{Sc})$`)
)

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func allDigits(s string) bool {
	return s != "" && !strings.ContainsFunc(s, func(r rune) bool { return !isDigit(r) })
}

// ParseNumber reads a number with any decimal mark, grouping, sign and unit.
func ParseNumber(s string) (Number, error) {
	s = text.Fold(s)
	first, last := strings.IndexFunc(s, isDigit), strings.LastIndexFunc(s, isDigit)
	if first < 0 {
		if nonWords.MatchString(s) {
			return Number{}, errNotFinite
		}
		if sign := accountingZero.FindStringSubmatch(s); sign != nil {
			return Number{Unit: sign[1] + sign[2]}, nil
		}
		return Number{}, errNotNumber
	}
	if first > 0 && (s[first-1] == '.' || s[first-1] == ',') {
		// The point in .5 is decimal, but not the one in Rs.5.
		if before, _ := utf8.DecodeLastRuneInString(s[:first-1]); !unicode.IsLetter(before) {
			first--
		}
	}
	n, err := parseDigits(s[first : last+1])
	if err != nil || first == 0 && last == len(s)-1 {
		return n, err
	}
	before, after := s[:first], s[last+1:]
	for _, noCents := range []string{",--", ".--", ",-", ".-"} {
		if rest, ok := strings.CutPrefix(after, noCents); ok {
			after, n = rest, Number{Value: n.With(noCents[0]), Decimal: cmp.Or(n.Decimal, noCents[0])}
		}
	}
	if strings.Contains(before, "-") || strings.HasSuffix(after, "-") || strings.Contains(before, "(") && strings.Contains(after, ")") {
		n.Value = 0 - n.Value
	}
	n.Unit = strings.Trim(strings.Trim(before, "+-(). ")+" "+strings.Trim(after, "-(). "), " ")
	return n, nil
}

func parseDigits(s string) (n Number, err error) {
	whole, fraction := s, ""
	if strings.Contains(s, "e") && exponent.MatchString(s) {
		whole = strings.Replace(s, ",", ".", 1)
	} else if !allDigits(s) {
		if at := strings.LastIndexAny(s, ".,"); at >= 0 && strings.IndexByte(s, s[at]) == at {
			if whole, fraction, n.Decimal = s[:at], s[at+1:], s[at]; !allDigits(fraction) {
				return n, errNotNumber
			}
			if len(fraction) == 3 && len(whole) <= 3 && allDigits(whole) && whole[0] != '0' {
				n.Decimal, n.Doubtful = 0, s[at]
			}
		} else if at >= 0 {
			n.Decimal = '.' + ',' - s[at]
		}
		if whole, err = ungroup(whole); err != nil {
			return n, err
		}
		whole += "." + fraction
	}
	if n.Value, err = strconv.ParseFloat(whole, 64); err != nil {
		return n, errNotFinite
	}
	return n, nil
}

func ungroup(whole string) (string, error) {
	if whole == "" || allDigits(whole) {
		return whole, nil
	}
	for _, mark := range []string{",", ".", " ", "'", "’"} {
		if strings.Contains(whole, mark) && !strings.Contains(whole, "_") && grouped.MatchString(strings.ReplaceAll(whole, mark, "_")) {
			return strings.ReplaceAll(whole, mark, ""), nil
		}
	}
	return "", errNotNumber
}
