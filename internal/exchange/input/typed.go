package input

import (
	"errors"
	"fmt"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/limits"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
	"github.com/drayplan/drayplan/model"
)

// ParseClock reads a typed time of day in any form that a table may have, but without a date.
func ParseClock(typed string) (model.Minutes, error) {
	typed = text.Clean(typed)
	moment, err := value.ParseMoment(typed)
	if err != nil || !moment.HasClock || !moment.Date.IsZero() || model.Minutes(moment.Minutes) > MaxHorizon {
		return 0, fmt.Errorf("%s is not a time; write 08:30, or 26:30 for the next morning", text.Quote(typed))
	}
	return model.Minutes(moment.Minutes), nil
}

// ParseWindow reads a typed window without dates, such as 08:00-10:00. Nothing means no limit.
func ParseWindow(typed string) (model.Window, error) {
	if typed = text.Clean(typed); typed == "" {
		return model.Always(), nil
	}
	span, err := value.ParseSpan(typed)
	if err != nil || !span.Open.Date.IsZero() || !span.Close.Date.IsZero() ||
		model.Minutes(max(span.Open.Minutes, span.Close.Minutes)) > MaxHorizon {
		return model.Window{}, fmt.Errorf("%s is not a window; write 08:00-10:00, before 12:00 or after 14:00", text.Quote(typed))
	}
	window := model.Window{Open: model.Minutes(span.Open.Minutes), Close: model.Never}
	if span.Close.HasClock {
		window.Close = model.Minutes(span.Close.Minutes)
	}
	if !span.Close.LaterDay && crossesMidnight(window, plainNight) {
		window.Close += minutesPerDay
	}
	if window.Close < window.Open {
		return model.Window{}, errors.New("the window closes before it opens; for the next day, write (+1) after the time")
	}
	return window, nil
}

// ParseAmount reads a typed amount of money, with or without a currency sign and grouping.
// As in the workbench's own figures, 1,250 is thousands and 1.250 is not.
func ParseAmount(typed string) (model.Money, error) {
	typed = text.Clean(typed)
	number, err := value.ParseNumber(typed)
	amount, known := value.Money.Convert(number.With('.'), number.Unit)
	if err != nil || !known || amount < 0 || amount > limits.MaxAmount {
		return 0, fmt.Errorf("%s is not an amount; write one such as 120.50", text.Quote(typed))
	}
	return model.Money(amount), nil
}

// ParseSkills reads typed skills as a table's cell of them is read.
func ParseSkills(typed string) model.Skills { return value.ParseSkills(text.Clean(typed)) }
