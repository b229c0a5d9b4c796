package input

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/limits"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
	"github.com/drayplan/drayplan/model"
)

// The functions here read what is typed into a form with the parsers that read a table's cells.

// TypedCell is typed text as a cell would hold it: tidied, and empty for a dash or a word such as none or n/a.
func TypedCell(typed string) string {
	typed = text.Clean(typed)
	if gap := value.GapIn(typed); gap == value.Blank || gap == value.Unavailable {
		return ""
	}
	return typed
}

// SameName reports whether a cell means an id or a name: in any letter case, and with or without zeros before a number.
func SameName(cell, name string) bool {
	cell, name = text.Fold(cell), text.Fold(name)
	return cell == name || text.PlainNumber(cell) != "" && text.PlainNumber(cell) == text.PlainNumber(name)
}

func quoting(typed string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s %w", text.Quote(typed), err)
}

// ParseSize reads a trailer's size, such as 40, 40HC or 22G1. Nothing is zero.
func ParseSize(typed string) (model.Size, error) {
	if typed == "" {
		return 0, nil
	}
	size, err := value.ParseSize(typed)
	return size, quoting(typed, err)
}

// ParseLive reads whether the truck waits. Nothing is no.
func ParseLive(typed string) (bool, error) {
	if typed == "" {
		return false, nil
	}
	live, err := value.ParseLive(typed)
	return live == value.Yes, quoting(typed, err)
}

// SetType gives an order whose sites are set the type that words such as "DG import" or T2 mean between those sites.
func SetType(day *model.Day, order *model.Order, typed string) error {
	order.Type = ""
	if typed == "" {
		return nil
	}
	job, err := value.ParseJob(typed)
	if err != nil {
		return quoting(typed, err)
	}
	if job == (value.Job{}) {
		return quoting(typed, errors.New("is not a type; write import, export, empty or T1 to T7"))
	}
	kindAt := func(site model.SiteRef) model.SiteKind {
		if site == model.NoSite {
			return ""
		}
		return day.Sites[site].Kind
	}
	order.Type = cmp.Or(job.Code, typeOf(job, kindAt(order.Pickup.Site), kindAt(order.Drop.Site)))
	if order.Type == "" {
		return quoting(typed, errors.New("does not say whether it is an import or an export; add that word"))
	}
	// No type says that an empty container is dangerous.
	if job.Dangerous == value.Yes && day.GuardsClass2 && !order.Type.Dangerous() && !order.Skills.CoverClass2() {
		order.Skills = model.NewSkills(string(order.Skills), model.Class2)
	}
	return nil
}

// ParseDuration reads 90, 90 min, 1.5 h, 1h30 or 1:30. Nothing is zero.
func ParseDuration(typed string) (model.Minutes, error) {
	minutes, ok := value.CompoundDuration(typed)
	if !ok {
		minutes, ok = typedAmount(typed, value.Duration)
	}
	if !ok || model.Minutes(minutes) > MaxHorizon {
		return 0, errors.New("give a length of time, such as 45 min, 9h or 4h30")
	}
	return model.Minutes(minutes), nil
}

// ParseHourlyPay reads 25, €25 or 25 EUR/h. Nothing is zero.
func ParseHourlyPay(typed string) (model.Money, error) {
	if pay, ok := typedAmount(typed, value.MoneyPerHour); ok {
		return model.Money(pay), nil
	}
	return ParseAmount(typed)
}

func typedAmount(typed string, quantity value.Quantity) (float64, bool) {
	if typed == "" {
		return 0, true
	}
	number, err := value.ParseNumber(typed)
	amount, suits := quantity.Convert(number.With('.'), number.Unit)
	return amount, err == nil && suits && amount >= 0 && amount <= limits.MaxAmount
}

// Conventions are what a day's files have settled, and a form must follow.
type Conventions struct {
	// Date is the plan's, or zero.
	Date       time.Time
	MonthFirst bool
	// WeightUnit is the one in which loads and capacities are held, or empty where the files name none.
	WeightUnit string
}

// conventions takes the trucks' unit of weight before the orders', as their loads do.
func conventions(orders, trucks *table) Conventions {
	found := Conventions{Date: orders.Day.Date, MonthFirst: orders.calendar.monthFirst, WeightUnit: orders.columns["load"].unit}
	if trucks != nil && value.Kilograms(trucks.columns["capacity"].unit) > 0 {
		found.WeightUnit = trucks.columns["capacity"].unit
	}
	found.WeightUnit = strings.Clone(found.WeightUnit) // or the day would keep the whole file in memory
	return found
}

// ParseLoad reads a load or a capacity, such as 24 or 24 t. Nothing is zero.
func (c Conventions) ParseLoad(typed string) (float64, error) {
	if typed == "" {
		return 0, nil
	}
	number, err := value.ParseNumber(typed)
	load, own, usual := number.With('.'), value.Kilograms(number.Unit), value.Kilograms(c.WeightUnit)
	if err != nil || number.Unit != "" && own == 0 || load < 0 || load > limits.MaxAmount {
		return 0, fmt.Errorf("%s is not a load; write one such as 24 or 24 t", text.Quote(typed))
	}
	if own > 0 && usual > 0 {
		load *= own / usual
	}
	return load, nil
}

// ParseWindows reads one window or a list of them, with or without dates. Nothing means no limit.
func (c Conventions) ParseWindows(typed string) ([]model.Window, error) {
	if typed == "" || wholeDayLong.MatchString(text.Fold(typed)) {
		return []model.Window{model.Always()}, nil
	}
	parsed := parseTimes(typed)
	spans := parsed.list
	if parsed.err == nil {
		spans = []value.Span{parsed.Span}
	}
	if spans == nil {
		return nil, fmt.Errorf("%s is not a window; write 08:00-10:00, before 12:00 or after 14:00", text.Quote(typed))
	}
	windows := make([]model.Window, len(spans))
	for k, span := range spans {
		var err error
		if windows[k], err = c.window(span); err != nil {
			return nil, err
		}
	}
	return windows, nil
}

func (c Conventions) window(span value.Span) (model.Window, error) {
	mayCross := span.Close.Date.IsZero() && !span.Close.LaterDay
	window := model.Always()
	var openErr, closeErr error
	window.Open, openErr = c.minutes(span.Open, 0)
	if !span.Close.IsZero() {
		span.Close.Date = cmp.Or(span.Close.Date, span.Open.Date)
		window.Close, closeErr = c.minutes(span.Close, minutesPerDay)
	}
	clocks := model.Window{Open: model.Minutes(span.Open.Minutes), Close: model.Minutes(span.Close.Minutes)}
	if window.Close < window.Open && mayCross && crossesMidnight(clocks, longShift) {
		window.Close += minutesPerDay
	}
	switch err := cmp.Or(openErr, closeErr); {
	case err != nil:
		return window, err
	case window.Close < 0:
		return window, errors.New("the window closes before the plan's date")
	case window.Close < window.Open:
		return window, errors.New("the window closes before it opens; for the next day, write (+1) after the time")
	}
	return fromMidnight(window), nil
}

// minutes counts a moment from the plan's midnight. A date alone stands for the given time of its day.
func (c Conventions) minutes(moment value.Moment, dateAlone model.Minutes) (model.Minutes, error) {
	minutes := dateAlone
	if moment.HasClock {
		minutes = model.Minutes(moment.Minutes)
	}
	if !moment.Date.IsZero() {
		if c.Date.IsZero() {
			return 0, errors.New("the day has no date, so write times without one; 26:00 is the next morning")
		}
		midnight, exists := moment.Date.Midnight(c.MonthFirst)
		if !exists {
			midnight, _ = moment.Date.Midnight(!c.MonthFirst)
		}
		minutes += model.Minutes(midnight.Sub(c.Date).Minutes())
	}
	if max(minutes, -minutes) > MaxHorizon {
		return 0, fmt.Errorf("that is further from the plan's date than the limit of %d days", limits.HorizonDays)
	}
	return minutes, nil
}
