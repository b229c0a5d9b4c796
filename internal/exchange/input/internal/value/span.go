package value

import (
	"regexp"
	"time"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
)

// Span is what one cell says about a window. Either end may be zero.
type Span struct {
	Open, Close Moment
	// Single marks one moment, which stands in both ends.
	Single bool
}

var (
	anyTime = regexp.MustCompile(`^(any ?time|any|open|flexible|no limit|all day|fcfs|asap|` +
		`always( open)?|a?round the clock|non-?stop|h24|` +
		`(open )?(24 ?(h|hrs?|hours)? ?[/x] ?(7|24h?)|24-7|24[ -]?(hours?|hrs\.?)( a day)?)|open 24 ?h)$`)
	until   = regexp.MustCompile(`^(?:(?:before|by|until|till|bis|latest|no later than) |<=? ?|≤ ?|- )(.+)$`)
	onwards = regexp.MustCompile(`^(?:(?:after|from|ab|earliest|not before) |>=? ?|≥ ?)(.+)$|^(.+?)(?: onwards| ?-)$`)
	lead    = regexp.MustCompile(`^(from|between|von) `)
	between = regexp.MustCompile(` ?(?:-+>?|~|→|\.\.) ?| (?:to|till|until|and|bis|tot|à) |/`)
)

// ParseSpan reads one moment, or a window such as 08:00-10:00, 1-3pm or before 12:00.
func ParseSpan(s string) (Span, error) {
	const longest = 100
	if s = text.Fold(s); len(s) > longest {
		return Span{}, errNotTime
	}
	if moment, ok := parsePlain(s); ok {
		return Span{moment, moment, true}, nil
	}
	if anyTime.MatchString(s) {
		return Span{}, nil
	}
	moment, err := ParseMoment(s)
	if err == nil {
		return Span{moment, moment, true}, nil
	}
	both := lead.ReplaceAllString(s, "")
	for _, at := range between.FindAllStringIndex(both, -1) {
		open, openErr := ParseMoment(both[:at[0]])
		closing, closeErr := ParseMoment(both[at[1]:])
		// 8/10 is a date without its year.
		if openErr == nil && closeErr == nil && (both[at[0]] != '/' || open.Form != BareHour && closing.Form != BareHour) {
			return Span{Open: shareAfternoon(open, closing), Close: closing}, nil
		}
	}
	if m := until.FindStringSubmatch(s); m != nil {
		moment, err = ParseMoment(m[1])
		return Span{Close: moment}, err
	}
	if m := onwards.FindStringSubmatch(s); m != nil {
		moment, err = ParseMoment(m[1] + m[2])
		return Span{Open: moment}, err
	}
	return Span{}, err
}

// shareAfternoon gives the 1 of 1-3pm its pm, but not the 11 of 11-3pm.
func shareAfternoon(open, closing Moment) Moment {
	const noon = 12 * 60
	if closing.Form == TwelveHour && open.Form != TwelveHour && open.HasClock {
		open.Form = TwelveHour
		if open.Minutes < noon && open.Minutes+noon <= closing.Minutes && !closing.LaterDay {
			open.Minutes += noon
		}
	}
	return open
}

// parsePlain spares the patterns the form in which large exports and workbooks have their times.
func parsePlain(s string) (Moment, bool) {
	if len(s) != len(time.DateTime) && len(s) != len("2006-01-02 15:04") || s[4] != '-' || s[10] != ' ' || s[11] == ' ' {
		return Moment{}, false
	}
	t, err := time.Parse(time.DateTime[:len(s)], s)
	if err != nil {
		return Moment{}, false
	}
	moment, err := Moment{Date: Date{Year: t.Year(), Month: int(t.Month()), Day: t.Day()}, HasClock: true,
		Minutes: float64(t.Hour()*60+t.Minute()) + float64(t.Second())/60}.settleDate()
	return moment, err == nil
}
