// Package text decodes users' files, and makes their words safe to print and easy to compare.
package text

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
	"golang.org/x/text/unicode/norm"
)

// Clean returns s on one line, without escape sequences, control characters or stray spaces.
func Clean(s string) string {
	if isTidyASCII(s) {
		return s
	}
	s = strings.ToValidUTF8(s, "\uFFFD")
	if strings.Contains(s, "\x1b") {
		s = ansi.Strip(s)
	}
	s = strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case unicode.IsControl(r), isInvisible(r):
			return -1
		}
		return r
	}, s)
	return norm.NFC.String(strings.Join(strings.Fields(s), " "))
}

// isInvisible leaves out the joiners, which emoji and several scripts need.
func isInvisible(r rune) bool {
	return unicode.Is(unicode.Cf, r) && !unicode.Is(unicode.Join_Control, r)
}

func isTidyASCII(s string) bool {
	for i := range len(s) {
		if c := s[i]; c < ' ' || c > '~' || c == ' ' && (i == 0 || i == len(s)-1 || s[i-1] == ' ') {
			return false
		}
	}
	return true
}

// Fold removes the differences of letter case and width, and makes every dash a hyphen.
func Fold(s string) string {
	if isTidyASCII(s) {
		return strings.ToLower(s)
	}
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Dash, r) {
			return '-'
		}
		return unicode.ToLower(unicode.ToUpper(r))
	}, norm.NFKC.String(s))
}

// Words are the runs of letters and digits in s, folded and without accents. "#" and "№" are "no".
func Words(s string) []string {
	bare := strings.Map(func(r rune) rune {
		if '\u0300' <= r && r <= '\u036f' {
			return -1
		}
		return r
	}, norm.NFD.String(strings.ReplaceAll(Fold(s), "#", " no ")))
	return strings.FieldsFunc(bare, func(r rune) bool { return !unicode.In(r, unicode.L, unicode.N, unicode.M) })
}

// Key is what "Pick-up location" and "PICKUP_LOCATION" have in common.
func Key(s string) string { return strings.Join(Words(s), "") }

// Shorten cuts s to a length that suits a message.
func Shorten(s string) string {
	const longest = 48
	if utf8.RuneCountInString(s) <= longest {
		return s
	}
	kept := 0
	for i := range s {
		if kept++; kept > longest-3 {
			return s[:i] + "..."
		}
	}
	return s
}

// Quote is a user's text as a message shows it.
func Quote(s string) string { return `"` + Shorten(s) + `"` }

// PlainNumber writes 007 and 7.0 as 7. It is empty for anything but a whole number.
func PlainNumber(id string) string {
	whole, fraction, _ := strings.Cut(id, ".")
	if whole == "" || strings.Trim(whole, "0123456789") != "" || strings.Trim(fraction, "0") != "" {
		return ""
	}
	return strings.TrimLeft(whole[:len(whole)-1], "0") + whole[len(whole)-1:]
}
