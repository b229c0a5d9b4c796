package value

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
)

// Moment is a time of day, a date, or both. The zero Moment is no limit.
type Moment struct {
	Date     Date
	HasClock bool
	// Minutes count from midnight, with any (+1).
	Minutes float64
	// LaterDay is set by (+1) and its like.
	LaterDay bool
	// Zone is the offset from UTC as written, or "z".
	Zone string
	Form Form
}

// Form tells apart the ways of writing a time whose meaning depends on their neighbours.
type Form int

// The forms.
const (
	Full       Form = iota
	BareHour        // 8
	Compact         // 0800
	TwelveHour      // 8am
)

// IsZero reports whether the moment sets no limit.
func (m Moment) IsZero() bool { return !m.HasClock && m.Date.IsZero() }

const minutesPerDay = 24 * 60

var (
	errNotTime   = &Error{"is not a time", "write 08:30, or 2026-03-02 08:30"}
	errNoSuchDay = &Error{"is not a date in the calendar", "write it as 2026-03-02"}
	errDecimal   = &Error{"could be hours and minutes or a decimal", "write the time with a colon, as 08:30"}

	laterDay    = regexp.MustCompile(` ?\(?(?:\+ ?(\d)(?: ?d| days?)?|next day)\)?$`)
	zone        = regexp.MustCompile(` ?(z|utc|gmt|[-+](?:0\d|1[0-4])(?::?(?:00|30|45))?)$`)
	clockSuffix = regexp.MustCompile(` ?(?:([ap])\.? ?(?:m\.?)?|h|hrs?\.?|hours|uhr|u|lt)$`)
	clock       = regexp.MustCompile(`^(\d{1,4})[:h]([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?$|^(\d\d?)[.,u]([0-5]\d)(?:\.([0-5]\d))?$`)
	decimal     = regexp.MustCompile(`^(\d{1,5})[.,](\d+)$`)
)

// ParseMoment reads a time, a date, or a date and a time.
func ParseMoment(s string) (Moment, error) {
	s = text.Fold(s)
	if m, ok := parseSerial(s); ok {
		return m, nil
	}
	if strings.HasPrefix(s, "0000-00-00") && strings.Trim(s, "0-:. ") == "" {
		return Moment{}, nil // MySQL's way of having no date
	}
	var m Moment
	m.Date, s = cutDate(s)
	if !m.Date.IsZero() {
		// Without a T or seconds, 08:00-10:00 is a window and not a zone.
		at := zone.FindStringSubmatchIndex(s)
		if at != nil && strings.Contains(s[:at[0]], ":") &&
			(s[at[2]] != '-' || s[0] == 't' || strings.Count(s[:at[0]], ":") == 2 && s[at[2]+1] != ' ') {
			m.Zone, s = s[at[2]:], s[:at[0]]
		}
		s = strings.TrimPrefix(strings.TrimLeft(s, "t,@_ "), "at ")
		if len(s) == len("hhmmss") && allDigits(s) {
			s = s[:2] + ":" + s[2:4] + ":" + s[4:]
		}
	}
	if s != "" || m.Date.IsZero() {
		if err := m.readClock(s); err != nil {
			return Moment{}, err
		}
	}
	return m.settleDate()
}

// settleDate checks the date, and knows those that systems write where they have none.
func (m Moment) settleDate() (Moment, error) {
	switch d := m.Date; {
	case d.IsZero():
		return m, nil
	case d.Year == 1899 || d.Year == 1900 || d.Year == 1970 && d.Month == 1 && d.Day == 1 || d.Year == 1:
		m.Date = (Date{})
		if m.Minutes == 0 {
			return Moment{}, nil
		}
		return m, nil
	case d.Year == 2099 || d.Year == 2999 || d.Year == 9999:
		return Moment{}, nil
	}
	_, dayFirst := m.Date.Midnight(false)
	if _, monthFirst := m.Date.Midnight(true); !dayFirst && !monthFirst || m.Date.Year < 1900 {
		return Moment{}, errNoSuchDay
	}
	return m, nil
}

// parseSerial reads a spreadsheet's own count of days, as left by a cell that lost its format:
// 46083.375, or 0.375 for a time alone.
func parseSerial(s string) (Moment, bool) {
	whole, fraction, _ := strings.Cut(strings.Replace(s, ",", ".", 1), ".")
	if !allDigits(whole+fraction) || len(whole) != 5 && (whole != "0" || len(fraction) < 3) {
		return Moment{}, false
	}
	const year2000, year2100 = 36526, 73051
	days := integer(whole)
	if whole != "0" && (days < year2000 || days >= year2100) {
		return Moment{}, false
	}
	part, _ := strconv.ParseFloat("0."+fraction, 64)
	m := Moment{HasClock: fraction != "", Minutes: math.Round(part*minutesPerDay*60) / 60}
	if len(fraction) <= 5 {
		m.Minutes = math.Round(m.Minutes)
	}
	if days > 0 {
		t := time.Date(1899, 12, 30+days, 0, 0, 0, 0, time.UTC)
		m.Date = Date{Year: t.Year(), Month: int(t.Month()), Day: t.Day()}
	}
	return m, true
}

func (m *Moment) readClock(s string) error {
	days, half := 0, ""
	if found := laterDay.FindStringSubmatch(s); found != nil {
		days, m.LaterDay, s = 1, true, strings.TrimSuffix(s, found[0])
		if found[1] != "" {
			days = integer(found[1])
		}
	}
	if found := clockSuffix.FindStringSubmatch(s); found != nil {
		half, s = found[1], strings.TrimSuffix(s, found[0])
	}
	minutes, form, err := clockMinutes(s)
	if err != nil {
		return err
	}
	if half != "" {
		// 13:00 pm is redundant but clear; 13:00 am is not.
		form = TwelveHour
		if minutes >= minutesPerDay || minutes >= 13*60 && half == "a" {
			return errNotTime
		}
		minutes = math.Mod(minutes, 12*60)
		if half == "p" {
			minutes += 12 * 60
		}
	}
	m.HasClock, m.Minutes, m.Form = true, minutes+float64(days*minutesPerDay), form
	return nil
}

func clockMinutes(s string) (float64, Form, error) {
	if s == "0.25" || s == "0.50" || s == "0,25" || s == "0,50" {
		return 0, Full, errDecimal // perhaps 06:00 and 12:00, as parts of a day
	}
	if m := clock.FindStringSubmatch(s); m != nil {
		seconds, _ := strconv.ParseFloat("0"+m[3]+m[6], 64)
		return float64(integer(m[1]+m[4])*60+integer(m[2]+m[5])) + seconds/60, Full, nil
	}
	if m := decimal.FindStringSubmatch(s); m != nil {
		switch {
		case strings.Trim(m[2], "0") == "":
			return clockMinutes(m[1])
		case len(m[1]) <= 2 && len(m[2]) == 1 && m[2] < "5":
			// A spreadsheet turns 8.30 into 8.3. Decimal hours give themselves away by 8.5 or 8.75.
			return clockMinutes(s + "0")
		}
		return 0, Full, errDecimal
	}
	switch n := integer(s); {
	case s == "noon" || s == "midday":
		return 12 * 60, Full, nil
	case s == "midnight":
		return minutesPerDay, Full, nil
	case !allDigits(s):
	case len(s) <= 2 && n <= 24:
		return float64(n * 60), BareHour, nil
	case (len(s) == 3 || len(s) == 4) && n%100 < 60 && n < 4800:
		return float64(n/100*60 + n%100), Compact, nil
	}
	return 0, Full, errNotTime
}
