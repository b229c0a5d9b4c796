package overrides

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/exchange/input"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

func capacityField(as input.Conventions, capacity *float64) field {
	f := amountField("Capacity", "Its deliveries together, or one container's weight; empty for no limit", capacity, as.ParseLoad)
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
	return field{"Hours rule", *rule, hint, func(typed string) (err error) {
		*rule = ""
		if typed != "" && !strings.EqualFold(typed, settings.NoHoursRule) {
			*rule, err = s.Scenario.Settings.HoursRules.Find(typed)
		}
		return err
	}}
}

func hoursFields(as input.Conventions, hours *model.DriverHours) []field {
	const shortest = settings.ShortestLimit
	return []field{
		limitField("Longest duty", "From leaving to finishing, such as 10h30", &hours.MaxDuty, shortest),
		limitField("Most driving", "In the whole day, such as 9h", &hours.MaxDrive, shortest),
		limitField("Break", "How long one lasts, such as 45 min. Without it, no break is ever due", &hours.Break, settings.ShortestBreak),
		limitField("Break after driving", "The most driving without a break, such as 4h30", &hours.BreakAfterDrive, shortest),
		limitField("Break after duty", "The most time on duty without a break, such as 6h", &hours.BreakAfterWork, shortest),
		breakWindowField(as, &hours.BreakWindow),
	}
}

func payFields(pay *model.DutyPay) []field {
	return []field{
		amountField("Pay per duty hour", "From leaving to finishing, waits and breaks included", &pay.PerHour, input.ParseHourlyPay),
		limitField("Overtime after", "The duty beyond which overtime is paid, such as 8h", &pay.OvertimeAfter, settings.ShortestLimit),
		amountField("Overtime per hour", "Paid on top of the pay per duty hour", &pay.OvertimePerHour, input.ParseHourlyPay),
	}
}

// limitField is a lengthField that refuses one so short that hours must have been meant.
func limitField(label, hint string, limit *model.Minutes, shortest model.Minutes) field {
	f := lengthField(label, hint, limit)
	readLength := f.read
	f.read = func(typed string) error {
		err := readLength(typed)
		if err == nil && *limit > 0 && *limit < shortest {
			return fmt.Errorf("give at least %s; for hours, write %s", text.Hours(shortest), text.Hours(*limit*60))
		}
		return err
	}
	return f
}

// checkBreaks refuses a break that is due but has no length, unless a rule gives it one.
func checkBreaks(s *session.Session, truck model.Truck) error {
	if rule := cmp.Or(s.Scenario.Settings.Fleet.HoursRule, truck.HoursRule); s.Scenario.Settings.HoursRules[rule].BreakMin > 0 {
		return nil
	}
	hours := truck.Hours
	if hours.Break == 0 && (hours.BreakAfterDrive > 0 || hours.BreakAfterWork > 0 || hours.BreakWindow != model.Window{}) {
		return &fieldError{"Break", "a break is due, but has no length; give one"}
	}
	return nil
}

func breakWindowField(as input.Conventions, window *model.Window) field {
	value := ""
	if *window != (model.Window{}) && window.Close.Finite() {
		value = windowText(*window)
	}
	return field{"Break window", value, "When one break must start, such as 11:30-13:30; empty for none", func(typed string) (err error) {
		*window = (model.Window{})
		if typed == "" {
			return nil
		}
		if *window, err = parseOneWindow(as, typed); err == nil && !window.Close.Finite() {
			return errors.New("say by when the break must start, such as 11:30-13:30")
		}
		return err
	}}
}
