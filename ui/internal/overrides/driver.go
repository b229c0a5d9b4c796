package overrides

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/drayplan/drayplan/internal/input"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/ui/internal/session"
	"github.com/drayplan/drayplan/ui/internal/text"
)

func capacityField(capacity *float64) field {
	f := amountField("Capacity", "Its deliveries together, or one container's weight; empty for no limit", capacity)
	if math.IsInf(*capacity, 1) {
		f.value = ""
	}
	readAmount := f.read
	f.read = func(typed string) error {
		if typed == "" {
			*capacity = math.Inf(1)
			return nil
		}
		return readAmount(typed)
	}
	return f
}

func ruleField(s *session.Session, rule *string) field {
	names := slices.Sorted(maps.Keys(s.Scenario.Settings.HoursRules))
	hint := "One of " + strings.Join(names, ", ") + "; empty for none"
	if forAll := s.Scenario.Settings.Fleet.HoursRule; forAll != "" {
		hint += ". While Hours in What if is " + forAll + ", that holds instead"
	}
	return field{"Hours rule", *rule, hint, func(typed string) error {
		at := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, typed) })
		switch {
		case at >= 0:
			*rule = names[at]
		case typed == "" || strings.EqualFold(typed, "none"):
			*rule = ""
		default:
			return fmt.Errorf("there is no rule %s; give one of %s, or leave it empty", typed, strings.Join(names, ", "))
		}
		return nil
	}}
}

func hoursFields(hours *model.DriverHours) []field {
	return []field{
		limitField("Longest duty", "From leaving to finishing, such as 10h30", &hours.MaxDuty),
		limitField("Most driving", "In the whole day, such as 9h", &hours.MaxDrive),
		lengthField("Break", "How long one lasts, such as 45 min. Without it, no break is ever due", &hours.Break),
		limitField("Break after driving", "The most driving without a break, such as 4h30", &hours.BreakAfterDrive),
		limitField("Break after duty", "The most time on duty without a break, such as 6h", &hours.BreakAfterWork),
		breakWindowField(&hours.BreakWindow),
	}
}

func payFields(pay *model.DutyPay) []field {
	return []field{
		amountField("Pay per duty hour", "From leaving to finishing, waits and breaks included", &pay.PerHour),
		limitField("Overtime after", "The duty beyond which overtime is paid, such as 8h", &pay.OvertimeAfter),
		amountField("Overtime per hour", "Paid on top of the pay per duty hour", &pay.OvertimePerHour),
	}
}

// limitField is a lengthField for lengths of hours. It asks what a bare 9 means, which would be read as minutes.
func limitField(label, hint string, limit *model.Minutes) field {
	f := lengthField(label, hint, limit)
	readLength := f.read
	f.read = func(typed string) error {
		if bare, err := strconv.ParseFloat(typed, 64); err == nil && bare > 0 && bare <= 24 {
			return fmt.Errorf("say which you mean: %s or %s min", text.Hours(model.Minutes(60*bare)), typed)
		}
		return readLength(typed)
	}
	return f
}

func breakWindowField(window *model.Window) field {
	value := ""
	if *window != (model.Window{}) && window.Close.Finite() {
		value = windowText(*window)
	}
	return field{"Break window", value, "When one break must start, such as 11:30-13:30; empty for none", func(typed string) (err error) {
		if *window = (model.Window{}); typed == "" {
			return nil
		}
		if *window, err = input.ParseWindow(typed); err == nil && !window.Close.Finite() {
			return errors.New("say by when the break must start, such as 11:30-13:30")
		}
		return err
	}}
}
