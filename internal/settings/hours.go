package settings

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
)

// NoHoursRule is the Fleet.HoursRule that takes every named rule off.
const NoHoursRule = "none"

// The shortest limit on a driver's hours, and the shortest break. Anything less is hours typed as minutes.
const (
	ShortestLimit = 15
	ShortestBreak = 5
)

const wholeDay model.Minutes = 24 * 60

// HoursRule is a named set of limits on a driver's day, under the names of the trucks' columns. Zero means no limit.
type HoursRule struct {
	About              string  `toml:"about,omitempty"`
	MaxDutyMin         float64 `toml:"max_duty_min,omitzero"`
	MaxDriveMin        float64 `toml:"max_drive_min,omitzero"`
	BreakMin           float64 `toml:"break_min,omitzero"`
	BreakAfterDriveMin float64 `toml:"break_after_drive_min,omitzero"`
	BreakAfterWorkMin  float64 `toml:"break_after_work_min,omitzero"`
	BreakWindow        string  `toml:"break_window,omitempty"`
}

// Hours is the rule as the model takes it.
func (r HoursRule) Hours() model.DriverHours {
	window, _ := parseHours(r.BreakWindow) // Validate reports one that cannot be read
	return model.DriverHours{
		MaxDuty: model.Minutes(r.MaxDutyMin), MaxDrive: model.Minutes(r.MaxDriveMin), Break: model.Minutes(r.BreakMin),
		BreakAfterDrive: model.Minutes(r.BreakAfterDriveMin), BreakAfterWork: model.Minutes(r.BreakAfterWorkMin), BreakWindow: window,
	}
}

// HoursRules holds each rule by its name.
type HoursRules map[string]HoursRule

// Validate lists the limits that are out of range, or that could have no effect.
func (rules HoursRules) Validate() error {
	var errs []error
	for _, name := range slices.Sorted(maps.Keys(rules)) {
		r, key := rules[name], "hours_rules."+name
		length := func(field string, minutes, least float64) {
			if err := Between(key+"."+field, minutes, least, maxMinutes); err != nil && minutes != 0 {
				errs = append(errs, fmt.Errorf("%w minutes, or be left out", err))
			}
		}
		length("max_duty_min", r.MaxDutyMin, ShortestLimit)
		length("max_drive_min", r.MaxDriveMin, ShortestLimit)
		length("break_min", r.BreakMin, ShortestBreak)
		length("break_after_drive_min", r.BreakAfterDriveMin, ShortestLimit)
		length("break_after_work_min", r.BreakAfterWorkMin, ShortestLimit)
		if _, err := parseHours(r.BreakWindow); err != nil && r.BreakWindow != "" {
			errs = append(errs, fmt.Errorf("%s.break_window %w", key, err))
		}
		if r.BreakMin == 0 && (r.BreakAfterDriveMin > 0 || r.BreakAfterWorkMin > 0 || r.BreakWindow != "") {
			errs = append(errs, fmt.Errorf("%s says when a break is due, but not how long it is; add break_min", key))
		}
		if bare := ruleKey(name); bare == "" || bare == NoHoursRule {
			errs = append(errs, fmt.Errorf("%s: that name stands for no rule; choose another", key))
		}
	}
	return errors.Join(errs...)
}

// ruleKey is what "US short haul" and us-short-haul have in common.
func ruleKey(name string) string {
	return strings.NewReplacer(" ", "", "-", "", "_", "", ".", "").Replace(strings.ToLower(norm.NFKC.String(name)))
}

// Find gives the name of the rule that is meant, whatever its letter case and hyphens. The error names the nearest.
func (rules HoursRules) Find(typed string) (string, error) {
	if _, known := rules[typed]; known {
		return typed, nil
	}
	names := slices.Sorted(maps.Keys(rules))
	if len(names) == 0 {
		return "", fmt.Errorf("there is no hours rule %q, as the settings have no [hours_rules]", words.Plain(typed))
	}
	away := func(name string) int { return distance(ruleKey(typed), ruleKey(name)) }
	nearest := slices.MinFunc(names, func(a, b string) int { return away(a) - away(b) })
	if ruleKey(nearest) == ruleKey(typed) {
		return nearest, nil
	}
	return "", fmt.Errorf("there is no hours rule %q; the nearest is %s, of %s", words.Plain(typed), nearest, words.List(names, 10))
}

var clockRange = regexp.MustCompile(`^\s*(\d\d?)(?:[:.]([0-5]\d))?\s*(?:-|–|to)\s*(\d\d?)(?:[:.]([0-5]\d))?\s*$`)

// parseHours reads 07:00-09:00. A close before the open is on the next day.
func parseHours(text string) (model.Window, error) {
	parts := clockRange.FindStringSubmatch(text)
	if parts == nil {
		return model.Window{}, fmt.Errorf(`has %q, which is not hours such as "07:00-09:00"`, words.Plain(text))
	}
	clock := func(hours, minutes string) model.Minutes {
		h, _ := strconv.Atoi(hours)
		m, _ := strconv.Atoi("0" + minutes)
		return model.Minutes(60*h + m)
	}
	w := model.Window{Open: clock(parts[1], parts[2]), Close: clock(parts[3], parts[4])}
	if w.Close >= w.Open {
		return w, nil
	}
	const longestNight = 14 * 60
	if w.Close += wholeDay; w.Close < w.Open || w.Close-w.Open > longestNight && w.Close != wholeDay {
		return model.Window{}, fmt.Errorf("has %q, which ends before it begins; swap the two, or write 26:00 for the next morning", text)
	}
	return w, nil
}

func hoursText(w model.Window) string { return w.Open.Clock() + "-" + w.Close.Clock() }
