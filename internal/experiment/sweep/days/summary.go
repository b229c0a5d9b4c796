package days

import (
	"cmp"
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/experiment/sweep"
)

// Row is what one setting came to over the finished days. Its figures are the means of a day.
type Row struct {
	sweep.Setting
	// Chooses marks the rule that chooses its own level, and IsToday today's practice.
	Chooses, IsToday bool
	// Cost includes Owning. SD is its standard deviation between days.
	Cost, SD, Lowest, Highest float64
	Owning, Carriers, Premium float64
	// Level is the mean of those chosen, where the rule Chooses.
	Level, Served, Fleet, TrucksUsed, OutsourcedPercent float64
	// UnmetPins is the sum over the days.
	UnmetPins int
	// Bound is nil unless one was proved on every day.
	Bound  *float64
	Saving Saving
	// Floor is the cost of hindsight with the same fleet.
	Floor float64
	Days  []DayFigures
}

// DayFigures is a row's outcome on one day. Its Total, and Today's, include the owning of trucks.
type DayFigures struct {
	Outcome
	Index        int
	Name         string
	Total, Today float64
}

// Summary sums up the finished days.
type Summary struct {
	Design
	Finished int
	// Runs has a row for each setting that was asked for, and Floors hindsight's for each fleet.
	Runs, Floors []Row
	// Current is today's practice, and Best the cheapest of that and the Runs.
	Current, Best Row
}

// Summary is false until a day is finished.
func (r Results) Summary() (Summary, bool) {
	s, asked := Summary{Design: r.Design}, len(r.asked())
	var rows []Row
	for k, setting := range r.settings() {
		rows = append(rows, r.row(setting, k, asked))
	}
	if s.Finished = len(rows[0].Days); s.Finished == 0 {
		return s, false
	}
	s.Floors = rows[asked+1:]
	for k := range rows {
		rows[k].sumUp(r.Design)
	}
	for k, row := range rows {
		rows[k].Floor = s.Floors[slices.IndexFunc(s.Floors, func(floor Row) bool { return floor.Trucks == row.Trucks })].Cost
	}
	s.Runs, s.Current = rows[:asked], rows[asked]
	// Of equals the first is taken: today's practice, or else the smallest fleet.
	s.Best = slices.MinFunc(append([]Row{s.Current}, s.Runs...), compareRows)
	return s, true
}

// compareRows goes by whole cents. Meeting pins comes before cost, as on one day.
func compareRows(a, b Row) int {
	return cmp.Or(cmp.Compare(a.UnmetPins, b.UnmetPins), cmp.Compare(words.Round(a.Cost, 2), words.Round(b.Cost, 2)))
}

// row gathers the outcomes in one place of each finished day, beside those in today's place.
func (r Results) row(setting sweep.Setting, place, todays int) Row {
	row := Row{Setting: setting}
	row.Chooses = setting.Rule == sweep.Forecast && setting.Preselect == 0 && (r.Forecasts || setting == r.Today)
	row.IsToday = row.plain() == r.Today
	total := func(o Outcome) float64 { return float64(o.Cost) + r.Terms.OwningCost*float64(o.Trucks) }
	for day, outcomes := range r.outcomes {
		if outcomes != nil {
			row.Days = append(row.Days, DayFigures{outcomes[place], day, r.Days[day].Name, total(outcomes[place]), total(outcomes[todays])})
		}
	}
	return row
}

// plain is the row's setting, with NoRule for any rule at zero.
func (row Row) plain() sweep.Setting {
	if row.Preselect == 0 && !row.Chooses && row.Rule != sweep.Hindsight {
		row.Rule = sweep.NoRule
	}
	return row.Setting
}

func (row *Row) sumUp(d Design) {
	each := func(figure func(DayFigures) float64) []float64 {
		values := make([]float64, len(row.Days))
		for k, day := range row.Days {
			values[k] = figure(day)
		}
		return values
	}
	mean := func(figure func(DayFigures) float64) float64 {
		mean, _ := meanAndSD(each(figure))
		return mean
	}
	costs := each(func(day DayFigures) float64 { return day.Total })
	row.Cost, row.SD = meanAndSD(costs)
	row.Lowest, row.Highest = slices.Min(costs), slices.Max(costs)
	row.Saving = NewSaving(each(func(day DayFigures) float64 { return day.Today }), costs, d.Terms.DaysPerYear)
	row.Carriers = mean(func(day DayFigures) float64 { return float64(day.Carriers) })
	row.Premium = mean(func(day DayFigures) float64 { return float64(day.Premium) })
	row.Served = mean(func(day DayFigures) float64 { return float64(day.Served) })
	row.Fleet = mean(func(day DayFigures) float64 { return float64(day.Trucks) })
	row.TrucksUsed = mean(func(day DayFigures) float64 { return float64(day.TrucksUsed) })
	row.Owning = row.Fleet * d.Terms.OwningCost
	if orders := mean(func(day DayFigures) float64 { return float64(d.Days[day.Index].Orders) }); orders > 0 {
		row.OutsourcedPercent = 100 * (1 - row.Served/orders)
	}
	row.Level = row.Preselect
	if row.Chooses {
		row.Level = words.Round(mean(func(day DayFigures) float64 { return day.Level }), 1)
	}
	for _, day := range row.Days {
		row.UnmetPins += day.UnmetPins
	}
	if !slices.ContainsFunc(row.Days, func(day DayFigures) bool { return !day.Bound.Proved }) {
		row.Bound = new(row.Owning + mean(func(day DayFigures) float64 { return float64(min(day.Bound.Cost, day.Cost)) }))
	}
}

// AboveFloor is how much more than hindsight the row costs, in percent.
func (row Row) AboveFloor() float64 {
	if row.Floor == 0 {
		return 0
	}
	return 100 * (row.Cost/row.Floor - 1)
}

// Rows are those to show: today's practice first, each other setting once, and hindsight after each fleet where it differs from them.
func (s Summary) Rows() []Row {
	rows, shown := []Row{s.Current}, map[sweep.Setting]bool{s.Today: true}
	for _, floor := range s.Floors {
		for _, row := range s.Runs {
			if row.Trucks == floor.Trucks && !shown[row.plain()] {
				rows, shown[row.plain()] = append(rows, row), true
			}
		}
		if s.Premium {
			rows = append(rows, floor)
		}
	}
	return rows
}

// IsBest reports whether a row is the one that is recommended.
func (s Summary) IsBest(row Row) bool { return row.plain() == s.Best.plain() }
