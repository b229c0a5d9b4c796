package scenarios

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/model"
)

// mostPastDays is how many of the latest days the forecast draws on.
const mostPastDays = 30

// Past is the days of the history folder that are dated before the plan's.
type Past struct {
	// Days stand earliest first.
	Days []Scenario
	// Unread says what is wrong with each day that could not be opened.
	Unread []string
}

// Past reads the history folder, if the settings name one. It opens no file whose name has the plan's date or a later one.
// A day that does not fit a server's memory, or its longest solve, is Unread. Every error but the cause of ctx is bad input.
func (s Scenario) Past(ctx context.Context) (Past, error) {
	var past Past
	folder := s.Settings.Tables.History
	if folder == "" {
		return past, nil
	}
	if _, err := s.env.FS.Stat(folder); err != nil && !isBuiltIn(folder) {
		return past, fmt.Errorf("the history cannot be read: %w; name a folder of past days with --history or tables.history", err)
	}
	paths, err := ListDaysContext(ctx, s.env, folder)
	if err != nil {
		return past, err
	}
	inTime, cancel := s.env.capped(ctx)
	defer cancel()
	slices.SortStableFunc(paths, func(a, b string) int { return dateInName(b).Compare(dateInName(a)) })
	for _, path := range paths {
		named := dateInName(path)
		if s.Date().IsZero() || !named.IsZero() && (!named.Before(s.Date()) || len(past.Days) >= mostPastDays) {
			continue
		}
		switch day, err := s.openPast(inTime, folder, path); {
		case err == nil:
			past.Days = append(past.Days, DaysBefore([]Scenario{day}, s.Date())...)
		case ctx.Err() != nil:
			return past, context.Cause(ctx)
		case inTime.Err() != nil:
			past.Unread = append(past.Unread, path+": the server's limit on time ended before it was read")
		default:
			past.Unread = append(past.Unread, err.Error())
		}
	}
	past.Days = latest(past.Days)
	return past, nil
}

// openPast reads a day by its own settings, or else as today's files are read, and failing that with today's tables too.
func (s Scenario) openPast(ctx context.Context, folder, path string) (Scenario, error) {
	today := s.Settings
	unplanned := func(with *Settings) {
		with.Preselect, with.Fleet = today.Preselect, today.Fleet
		with.Preselect.Rule, with.Preselect.Percent, with.Fleet.Trucks, with.Rules = ForecastRule, 0, 0, nil
		with.Tables.Sites, with.Tables.Travel = cmp.Or(with.Tables.Sites, today.Tables.Sites), cmp.Or(with.Tables.Travel, today.Tables.Travel)
	}
	day, err := OpenListed(ctx, s.env, folder, path, unplanned)
	if err == nil {
		return day, nil
	}
	day, failed := OpenListed(ctx, s.env, folder, path, func(with *Settings) {
		*with = today
		with.Tables.Sites, with.Tables.Travel = cmp.Or(today.Tables.Sites, s.loaded.SitesFile), cmp.Or(today.Tables.Travel, s.loaded.TravelFile)
		unplanned(with)
	})
	if failed != nil {
		return day, err
	}
	return day, nil
}

func latest(days []Scenario) []Scenario {
	slices.SortStableFunc(days, func(a, b Scenario) int { return a.Date().Compare(b.Date()) })
	return days[max(0, len(days)-mostPastDays):]
}

// asHistory is a past day's orders as its files have them, at today's cut-off and level of prices.
// It lacks those that came in after today's cut-off, as some of yesterday's may have.
func (s Scenario) asHistory(past Scenario, booking model.Booking) *model.Day {
	day := past.loaded.Day.Clone()
	day.Booking = booking
	booking.Cutoff += model.Minutes(s.Date().Sub(past.Date()).Minutes())
	day.Orders = slices.DeleteFunc(day.Orders, func(o model.Order) bool { return !booking.Knows(&o) })
	for i := range day.Orders {
		day.Orders[i].CarrierPrice *= model.Money(s.PricePercent() / 100)
	}
	return day
}

// withSitesOf adds the sites that only past days have, where travel is worked out from positions. Orders can bring
// their own sites, and which of them today has must not hang on its late orders.
func (s Scenario) withSitesOf(past []Scenario) Scenario {
	straight, byPosition := s.loaded.Day.Travel.(*model.StraightLine)
	if !byPosition {
		return s
	}
	loaded, travel, has := *s.loaded, *straight, map[string]bool{}
	loaded.Day, travel.Positions = loaded.Day.Clone(), slices.Clone(travel.Positions)
	for _, site := range loaded.Day.Sites {
		has[site.ID] = true
	}
	for _, day := range slices.Backward(past) {
		for _, site := range day.loaded.Day.Sites {
			if !has[site.ID] && site.Position.Frame != model.Unplaced && site.Kind != model.TrailerYard {
				has[site.ID], loaded.Day.Sites, travel.Positions = true, append(loaded.Day.Sites, site), append(travel.Positions, site.Position)
			}
		}
	}
	loaded.Day.Travel, s.loaded = &travel, &loaded
	return s
}
