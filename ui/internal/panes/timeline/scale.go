package timeline

import (
	"math"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
	"github.com/drayplan/drayplan/ui/internal/kit/widget"
)

// scale maps a stretch of time onto columns.
type scale struct {
	from, length model.Minutes
	columns      int
}

func (s scale) position(t model.Minutes) float64 {
	return float64((t - s.from) / s.length * model.Minutes(s.columns))
}

// column may lie one past either edge, for a time that is out of view.
func (s scale) column(t model.Minutes) int {
	return int(math.Floor(max(-1, min(s.position(t), float64(s.columns)))))
}

func (s scale) time(column int) model.Minutes {
	return s.from + s.length*(model.Minutes(column)+0.5)/model.Minutes(s.columns)
}

// start is the time at a column's left edge.
func (s scale) start(column int) model.Minutes {
	return s.from + s.length*model.Minutes(column)/model.Minutes(s.columns)
}

// midnights are those within view, or none where they would stand too close to part the days.
func (s scale) midnights() []model.Minutes {
	const day, mostDays = 24 * 60, 10
	if s.length > mostDays*day {
		return nil
	}
	var found []model.Minutes
	for t := day * model.Minutes(math.Floor(float64(s.from/day))+1); t < s.from+s.length; t += day {
		found = append(found, t)
	}
	return found
}

// wholeDay is the time that the unzoomed timeline shows. The shifts keep it still while the plan
// changes, but they are ignored where they would leave most of it blank.
func wholeDay(schedule *model.Schedule) model.Window {
	none := model.Window{Open: model.Never, Close: -model.Never}
	used, shifts := none, none
	for i := range schedule.Routes {
		if route := &schedule.Routes[i]; len(route.Visits) > 0 {
			used = model.Window{Open: min(used.Open, route.Depart), Close: max(used.Close, route.Finish)}
		}
		shift := schedule.Day.Trucks[i].Shift
		shifts = model.Window{Open: min(shifts.Open, shift.Open), Close: max(shifts.Close, shift.Close)}
	}
	switch {
	case used == none && (!shifts.Close.Finite() || shifts.Close <= shifts.Open):
		return model.Window{Close: 24 * 60}
	case used == none || shifts.Close-shifts.Open < 1.5*(used.Close-used.Open):
		return shifts
	}
	const hour = 60
	first := math.Floor(float64(used.Open) / hour)
	last := max(first+1, math.Ceil(float64(used.Close)/hour))
	return model.Window{Open: model.Minutes(first * hour), Close: model.Minutes(last * hour)}
}

// axis labels round times. Each label starts at its own column.
func (s scale) axis(theme *look.Theme) []widget.Cell {
	room := model.Minutes(len((s.from+s.length).Clock())+2) * s.length / model.Minutes(s.columns)
	step := model.Minutes(24 * 60 * math.Ceil(float64(room)/(24*60)))
	for _, round := range []model.Minutes{720, 360, 240, 180, 120, 60, 30, 15, 10, 5, 1} {
		if round >= room {
			step = round
		}
	}
	cells := make([]widget.Cell, s.columns)
	for t := step * model.Minutes(math.Ceil(float64(s.from/step))); t < s.from+s.length; t += step {
		if label, column := t.Clock(), s.column(t); column+len(label) <= s.columns {
			widget.Write(cells, column, label, theme.Muted)
		}
	}
	return cells
}
