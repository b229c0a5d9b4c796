package value

import (
	"regexp"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/model"
)

var (
	// A plain separator always parts two items. A slash, "and" or a space may also stand within a window.
	windowSeparator = regexp.MustCompile(`( ?[;,|&] ?(?:(?:and|or) )?| (?:or|oder|ou|\+) )| ?/ ?| (?:and|und|et) | `)
	skillSeparator  = regexp.MustCompile(`[;,|/&]| and `)
	// A space also parts skills, but only the usual ones: "port pass" is one name.
	usualSkills   = regexp.MustCompile(`^((adr|hazmat|twic|pass|reefer|tanker|overweight) ?)+$`)
	timeSeparator = regexp.MustCompile(`/| and `)
)

// ParseSpans reads a list of windows or moments, such as 08:00-09:00;14:00-16:00 or 8-9, 14-16.
// It is nil for anything else. An item without a date takes that of the one before.
func ParseSpans(s string) []Span {
	const longest = 500
	if s = strings.Trim(text.Fold(s), ";, "); len(s) > longest {
		return nil
	}
	var spans []Span
	for s != "" {
		span, rest, ok := cutSpan(s)
		if !ok || span == (Span{}) {
			return nil
		}
		if len(spans) > 0 && span.Open.HasClock && span.Open.Date.IsZero() {
			span.Open.Date = spans[len(spans)-1].Open.Date
			if span.Single {
				span.Close = span.Open
			}
		}
		spans, s = append(spans, span), rest
	}
	return spans
}

// cutSpan takes the longest beginning of s that is one window.
func cutSpan(s string) (span Span, rest string, ok bool) {
	if whole, err := ParseSpan(s); err == nil {
		return whole, "", true
	}
	const mostTried = 12
	for _, at := range slices.Backward(windowSeparator.FindAllStringSubmatchIndex(s, mostTried)) {
		first, err := ParseSpan(s[:at[0]])
		rest, isPlain := s[at[1]:], at[2] >= 0
		isWhole := !first.Single && first.Open.HasClock && first.Close.HasClock
		if err == nil && rest != "" && (isPlain || isWhole && allDigits(rest[:1])) {
			return first, rest, true
		}
	}
	return Span{}, "", false
}

// AsMoments takes 08:00/14:00 or "8 and 14", which are a window where they stand alone, as two moments.
func AsMoments(cell string, span Span) []Span {
	if span.Single || !span.Open.HasClock || !span.Close.HasClock || !timeSeparator.MatchString(text.Fold(cell)) {
		return nil
	}
	return []Span{{span.Open, span.Open, true}, {span.Close, span.Close, true}}
}

// ParseSkills reads names with semicolons, commas, slashes or "and" between. A licence for dangerous goods gets its usual name.
func ParseSkills(s string) model.Skills {
	var names []string
	for _, name := range skillSeparator.Split(text.Fold(s), -1) {
		name = strings.Trim(name, `[]{}"'. `)
		switch licence, isSpecial := HazardSkill(name); {
		case usualSkills.MatchString(name):
			names = append(names, strings.Fields(name)...)
		case isSpecial:
			names = append(names, licence, name)
		case licence != "":
			names = append(names, licence)
		case GapIn(name) != Blank && name != "no":
			names = append(names, name)
		}
	}
	return model.NewSkills(names...)
}

var (
	saysDropped = regexp.MustCompile(`\b(drop|dropped|hook|d h|d p|swap|preload(ed)?|absatteln|(not|non) live)\b`)
	saysLive    = regexp.MustCompile(`\b(live(load|unload)?|wait|waits|waiting|stay|stays)\b`)
)

// LiveInWords finds whether words such as "live unload" or "drop & hook" have the truck wait.
func LiveInWords(s string) Flag {
	phrase := strings.Join(text.Words(s), " ")
	dropped := saysDropped.MatchString(phrase)
	switch live := saysLive.MatchString(saysDropped.ReplaceAllString(phrase, "")); {
	case live == dropped:
		return Unstated
	case live:
		return Yes
	}
	return No
}

// ParseLive reads yes or no, or the trade's words for them.
func ParseLive(s string) (Flag, error) {
	key := text.Key(s)
	switch {
	case key == "l" || IsTick(s):
		return Yes, nil
	case key == "d":
		return No, nil
	case YesOrNo(key) != Unstated:
		return YesOrNo(key), nil
	case LiveInWords(s) != Unstated:
		return LiveInWords(s), nil
	}
	return Unstated, &Error{"does not say whether the truck waits", "write yes or live, or no or drop"}
}

// IsTick reports whether a cell is a check mark.
func IsTick(s string) bool { return slices.Contains([]string{"✓", "✔", "☑", "√"}, s) }
