// Package figures shows what the plan costs, and how good it is known to be.
package figures

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

// Header is the top line: the day, the search's progress, and what has been proved.
func Header(s *session.Session, width int) string {
	theme := s.Theme
	brand := theme.Key.Render(" drayplan")
	if !s.HasPlan() {
		return brand
	}
	name := theme.Strong.Render(text.Cut(words.Plain(s.Scenario.Name), width/4))
	if s.Disk.Unsaved() {
		name += theme.Warning.Render("*")
	}
	size := theme.Muted.Render(" · " + words.Count(len(s.Day().Orders), "order"))
	long, short := proof(s)
	curve := theme.Accent.Render(sparkline(s.Search.Curve(max(6, width/10))))
	join := func(parts ...string) string {
		return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), "  ")
	}
	day, search := join(brand, name), join(replanning(s), progress(s))
	// The longest wording of the progress decides, so that the line keeps still while it counts.
	spare := max(0, len("solving 10.0 s")-text.Width(progress(s)))
	for _, line := range [][2]string{{day + size, join(search, curve, long)}, {day, join(search, curve, long)},
		{day, join(search, curve, short)}} {
		if text.Width(line[0])+text.Width(line[1])+spare+3 <= width {
			return text.Ends(line[0], line[1]+" ", width)
		}
	}
	return text.Ends(" "+name, join(search, short)+" ", width)
}

func progress(s *session.Session) string {
	elapsed := fmt.Sprintf(" %.1f s", s.Search.Elapsed.Seconds())
	switch {
	case s.Search.Solving():
		return s.Theme.Warning.Render("solving" + elapsed)
	case s.Search.Failure != nil:
		return s.Theme.Bad.Render("no plan for these settings")
	case s.Proof.Better != nil && !s.Scenario.IsCalm():
		return s.Theme.Key.Render("s") + s.Theme.Warning.Render(" "+gain(s))
	case s.Proof.Proving():
		return s.Theme.Muted.Render("checking")
	case s.Search.Elapsed == 0 && !s.Search.Stopped:
		return s.Theme.Key.Render("s") + s.Theme.Muted.Render(" searches on")
	case s.Search.Stopped:
		return s.Theme.Muted.Render("stopped" + elapsed)
	}
	return s.Theme.Muted.Render("solved" + elapsed)
}

// proof is what is known about the plan's quality, in two lengths.
func proof(s *session.Session) (long, short string) {
	if !s.Fresh {
		return "", ""
	}
	result, style := s.Result, s.Theme.Good
	known, proved := s.Proof.Words()
	switch {
	case known.Optimal || proved && s.Scenario.Objective() == model.LowestCost:
		long, short = known.Long(), known.Short()
		if known.Weak() {
			style = s.Theme.Muted
		}
	case result.Bound.HasServed:
		long, short = served(result.Schedule.Served, result.Bound.Served, len(s.Day().Orders), known.Given)
	default:
		return "", ""
	}
	return style.Render(long), style.Render(short)
}

func served(count, most, orders int, given words.Given) (long, short string) {
	switch {
	case count == orders:
		return "serves all " + words.Count(orders, "order"), "serves all"
	case count >= most:
		return fmt.Sprintf("serves %d, the most possible%s", count, given.Clause()), "serves the most" + given.Brief()
	}
	return fmt.Sprintf("serves %d of at most %d%s", count, most, given.Clause()), fmt.Sprintf("%d of at most %d%s", count, most, given.Brief())
}

// gain is what the better plan that has been found would bring.
func gain(s *session.Session) string {
	cost := s.Result.Schedule.Cost()
	saving := cost - s.Proof.Better.Schedule.Cost()
	if s.Scenario.Objective() != model.LowestCost || words.Round(saving, text.Decimals(cost)) <= 0 {
		return "improves it"
	}
	return "saves " + words.Number(saving, text.Decimals(cost))
}

// sparkline scales the values between the lowest bar and the highest, by their logarithm: a search
// gains nearly everything in its first moments, which would flatten the rest.
func sparkline(values []float64) string {
	if len(values) == 0 {
		return ""
	}
	levels, low, high := []rune(look.Levels), slices.Min(values), slices.Max(values)
	bars := make([]rune, len(values))
	for i, value := range values {
		bars[i] = levels[0]
		if high > low {
			bars[i] = levels[int(math.Log10(1+99*(value-low)/(high-low))/2*float64(len(levels)-1)+0.5)]
		}
	}
	return string(bars)
}
