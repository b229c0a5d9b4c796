package value

import (
	"regexp"
	"strings"
	"time"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
)

// Date is a date as written. The zero Date is none.
type Date struct {
	Year, Month, Day int
	// Numeric marks 03/04/2026, held day first until the file's order is known.
	Numeric bool
	// Dotted marks 03.04.2026, which is written day first everywhere.
	Dotted bool
}

// IsZero reports whether no date was written.
func (d Date) IsZero() bool { return d == Date{} }

// Midnight is the date's start in UTC, and whether the calendar has such a date.
func (d Date) Midnight(monthFirst bool) (time.Time, bool) {
	if d.Numeric && monthFirst {
		d.Month, d.Day = d.Day, d.Month
	}
	t := time.Date(d.Year, time.Month(d.Month), d.Day, 0, 0, 0, 0, time.UTC)
	return t, int(t.Month()) == d.Month && t.Day() == d.Day
}

var (
	weekday     = regexp.MustCompile(`^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? |^(mo|di|mi|do|fr|sa|so)\.?,? `)
	yearFirst   = regexp.MustCompile(`^(\d{4})[-/.年] ?(\d\d?)[-/.月] ?(\d\d?)[日.]?`)
	compactDate = regexp.MustCompile(`^(20\d\d)(\d\d)(\d\d)`)
	yearLast    = regexp.MustCompile(`^(\d\d?)([-/.]) ?(\d\d?)([-/.]) ?(\d{4}|\d\d)`)
	dayThenName = regexp.MustCompile(`^(\d\d?)(?:st|nd|rd|th)?[-/. ]*(\pL{3,})[-/., ]*(\d{4}|\d\d)`)
	nameThenDay = regexp.MustCompile(`^(\pL{3,})[-/. ]*(\d\d?)(?:st|nd|rd|th)?[-/., ]+(\d{4}|\d\d)`)
)

// cutDate takes the date off the front of folded text. Only 20260302 may run on into its time.
func cutDate(s string) (date Date, rest string) {
	date, rest = matchDate(s)
	if cut := len(s) - len(rest); cut > 0 && rest != "" && isDigit(rune(rest[0])) && isDigit(rune(s[cut-1])) && !allDigits(s[:cut]) {
		return Date{}, s
	}
	return date, rest
}

func matchDate(s string) (date Date, rest string) {
	if len(s) < len("1/1/26") || strings.Index(s, ":") == 1 || strings.Index(s, ":") == 2 {
		return Date{}, s
	}
	bare := s[len(weekday.FindString(s)):]
	for _, pattern := range []*regexp.Regexp{yearFirst, compactDate} {
		if m := pattern.FindStringSubmatch(bare); m != nil {
			return Date{Year: integer(m[1]), Month: integer(m[2]), Day: integer(m[3])}, bare[len(m[0]):]
		}
	}
	if m := yearLast.FindStringSubmatch(bare); m != nil && m[2] == m[4] && (m[2] != "." || m[5] != "00") {
		return Date{Year: fullYear(m[5]), Month: integer(m[3]), Day: integer(m[1]), Numeric: true, Dotted: m[2] == "."}, bare[len(m[0]):]
	}
	if m := dayThenName.FindStringSubmatch(bare); m != nil && monthNamed(m[2]) > 0 {
		return Date{Year: fullYear(m[3]), Month: monthNamed(m[2]), Day: integer(m[1])}, bare[len(m[0]):]
	}
	if m := nameThenDay.FindStringSubmatch(bare); m != nil && monthNamed(m[1]) > 0 {
		return Date{Year: fullYear(m[3]), Month: monthNamed(m[1]), Day: integer(m[2])}, bare[len(m[0]):]
	}
	return Date{}, s
}

func fullYear(digits string) int {
	if len(digits) == 2 {
		return 2000 + integer(digits)
	}
	return integer(digits)
}

// monthNamed knows English, German, Dutch, French, Spanish, Italian and Portuguese; zero for others.
func monthNamed(name string) int {
	name = text.Key(name)
	for i, starts := range []string{"jan ene gen", "feb fev", "mar mrz mrt maa", "apr avr abr", "may mai mei mag", "jun juin giu",
		"jul juil lug", "aug aou ago", "sep set", "oct okt ott out", "nov", "dec dez dic"} {
		for start := range strings.FieldsSeq(starts) {
			if strings.HasPrefix(name, start) {
				return i + 1
			}
		}
	}
	return 0
}
