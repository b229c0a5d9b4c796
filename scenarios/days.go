package scenarios

import (
	"context"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/drayplan/drayplan/internal/exchange/input"
)

// deepestDay is how many folders down a day may lie, as in year/month-01/day-001.
const deepestDay = 2

// Date is the plan's date, or zero where neither the files nor the settings give one.
func (s Scenario) Date() time.Time { return s.loaded.Day.Date }

// HoldsDays reports whether a path is a folder of days, and not itself a day. The built-in month is both.
func HoldsDays(env Env, path string) bool {
	paths, isDay, _ := listDays(context.Background(), env, path, deepestDay) // only a context's limits fail it
	return path == MonthPath || !isDay && len(paths) > 0
}

// ListDays lists a folder's days by name, as paths that Open takes. The folder holds an orders file for each
// date with the other tables beside them, or a folder for each day.
func ListDays(env Env, folder string) []string {
	paths, _ := ListDaysContext(context.Background(), env, folder) // only a context's limits fail it
	return paths
}

// ListDaysContext is ListDays that gives up as OpenContext does.
func ListDaysContext(ctx context.Context, env Env, folder string) ([]string, error) {
	paths, _, err := listDays(ctx, env, folder, deepestDay)
	return paths, err
}

func listDays(ctx context.Context, env Env, folder string, depth int) (paths []string, isDay bool, err error) {
	fsys, with, err := env.locate(folder)
	if err != nil {
		return []string{folder}, true, nil //nolint:nilerr // opening it will say what is wrong
	}
	paths, isDay, err = input.OrdersFilesContext(ctx, fsys, folder, with)
	if isDay && len(paths) == 1 {
		return []string{folder}, true, nil
	}
	if err != nil || len(paths) > 0 || depth == 0 {
		return paths, isDay, err
	}
	entries, _ := fsys.ReadDir(folder) // what cannot be listed holds no days
	for _, entry := range entries {
		inner := filepath.Join(folder, entry.Name())
		if info, err := fsys.Stat(inner); err == nil && info.IsDir() && !strings.HasPrefix(entry.Name(), ".") {
			within, _, err := listDays(ctx, env, inner, depth-1)
			if err != nil {
				return nil, false, err
			}
			paths = append(paths, within...)
		}
	}
	return paths, false, nil
}

// OpenDays opens every day of a folder, the earliest first. Days without a date come before the others, by name.
// Each day has its own date, whatever the overrides say. Every error is bad input.
func OpenDays(env Env, folder string, overrides ...Override) ([]Scenario, error) {
	return OpenDaysContext(context.Background(), env, folder, overrides...)
}

// OpenDaysContext is OpenDays by way of OpenContext.
func OpenDaysContext(ctx context.Context, env Env, folder string, overrides ...Override) ([]Scenario, error) {
	paths, err := ListDaysContext(ctx, env, folder)
	if err != nil {
		return nil, err
	}
	if len(paths) == 0 {
		return nil, fmt.Errorf("%s holds no days: name a folder with an orders file for each date, or with a folder for each day", folder)
	}
	days := make([]Scenario, len(paths))
	for k, path := range paths {
		if days[k], err = OpenListed(ctx, env, folder, path, overrides...); err != nil {
			return nil, err
		}
	}
	slices.SortStableFunc(days, func(a, b Scenario) int { return a.Date().Compare(b.Date()) })
	return days, nil
}

// OpenListed opens one of a folder's ListDays, with the folder's settings beneath its own.
// Where its orders do not settle the date, one in its name does.
func OpenListed(ctx context.Context, env Env, folder, path string, overrides ...Override) (Scenario, error) {
	if ctx.Err() != nil {
		return Scenario{}, context.Cause(ctx)
	}
	shared, err := env.settingsWithin(folder, path)
	if err != nil {
		return Scenario{}, err
	}
	info, err := env.FS.Stat(path)
	// A date in the settings that many orders files share cannot be that of each.
	ownsSettings := err == nil && info.IsDir()
	openOn := func(date time.Time) (Scenario, error) {
		return OpenContext(ctx, env, path, func(s *Settings) {
			if ownsSettings && date.IsZero() {
				date = s.Date
			}
			*s = shared
			for _, override := range overrides {
				override(s)
			}
			s.Date = date
		})
	}
	day, err := openOn(time.Time{})
	if named := dateInName(path); !named.IsZero() && (err != nil || day.Date().IsZero()) {
		day, err = openOn(named)
	}
	// An override may have put back what the folder had changed.
	day.Warnings = slices.DeleteFunc(day.Warnings, func(p Problem) bool { return p.Message == unreadAbove })
	return day, err
}

var yearMonthDay = regexp.MustCompile(`(20\d\d)[-_. ]?(\d\d)[-_. ]?(\d\d)`)

// dateInName is zero where the name has no date with the year first.
func dateInName(path string) time.Time {
	parts := yearMonthDay.FindStringSubmatch(filepath.Base(path))
	if parts == nil {
		return time.Time{}
	}
	date, _ := time.Parse(time.DateOnly, strings.Join(parts[1:], "-"))
	return date
}

// DaysBefore keeps the days that are dated before a date.
func DaysBefore(days []Scenario, date time.Time) []Scenario {
	return slices.DeleteFunc(slices.Clone(days), func(day Scenario) bool { return day.Date().IsZero() || !day.Date().Before(date) })
}
