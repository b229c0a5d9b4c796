package edits

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

// TruckChange is what was edited in one truck, under the names of its table's columns. The rest
// still follows its file.
type TruckChange struct {
	Capacity        *float64       `toml:"capacity,omitempty"`
	Skills          *model.Skills  `toml:"skills,omitempty"`
	HoursRule       *string        `toml:"hours_rule,omitempty"`
	MaxDuty         *model.Minutes `toml:"max_duty_min,omitempty"`
	MaxDrive        *model.Minutes `toml:"max_drive_min,omitempty"`
	Break           *model.Minutes `toml:"break_min,omitempty"`
	BreakWindow     *Window        `toml:"break_window,omitempty"`
	BreakAfterDrive *model.Minutes `toml:"break_after_drive_min,omitempty"`
	BreakAfterWork  *model.Minutes `toml:"break_after_work_min,omitempty"`
	PerDutyHour     *model.Money   `toml:"cost_per_duty_hour,omitempty"`
	OvertimeAfter   *model.Minutes `toml:"overtime_after_min,omitempty"`
	OvertimePerHour *model.Money   `toml:"overtime_per_hour,omitempty"`
}

// With adds the differences between two states of a truck.
func (c TruckChange) With(before, after model.Truck) TruckChange {
	note(&c.Capacity, before.Capacity, after.Capacity)
	note(&c.Skills, before.Skills, after.Skills)
	note(&c.HoursRule, before.HoursRule, after.HoursRule)
	note(&c.MaxDuty, before.Hours.MaxDuty, after.Hours.MaxDuty)
	note(&c.MaxDrive, before.Hours.MaxDrive, after.Hours.MaxDrive)
	note(&c.Break, before.Hours.Break, after.Hours.Break)
	note(&c.BreakWindow, WindowOf(before.Hours.BreakWindow), WindowOf(after.Hours.BreakWindow))
	note(&c.BreakAfterDrive, before.Hours.BreakAfterDrive, after.Hours.BreakAfterDrive)
	note(&c.BreakAfterWork, before.Hours.BreakAfterWork, after.Hours.BreakAfterWork)
	note(&c.PerDutyHour, before.Pay.PerHour, after.Pay.PerHour)
	note(&c.OvertimeAfter, before.Pay.OvertimeAfter, after.Pay.OvertimeAfter)
	note(&c.OvertimePerHour, before.Pay.OvertimePerHour, after.Pay.OvertimePerHour)
	return c
}

func (c TruckChange) apply(truck *model.Truck) {
	take(&truck.Capacity, c.Capacity)
	takeSkills(&truck.Skills, c.Skills)
	take(&truck.HoursRule, c.HoursRule)
	take(&truck.Hours.MaxDuty, c.MaxDuty)
	take(&truck.Hours.MaxDrive, c.MaxDrive)
	take(&truck.Hours.Break, c.Break)
	if c.BreakWindow != nil {
		truck.Hours.BreakWindow = c.BreakWindow.Model()
	}
	take(&truck.Hours.BreakAfterDrive, c.BreakAfterDrive)
	take(&truck.Hours.BreakAfterWork, c.BreakAfterWork)
	was := truck.Guessed
	truck.Guessed = model.GuessedHours{
		MaxDuty: was.MaxDuty && c.MaxDuty == nil, MaxDrive: was.MaxDrive && c.MaxDrive == nil,
		Break: was.Break && c.Break == nil, BreakAfterWork: was.BreakAfterWork && c.BreakAfterWork == nil,
	}
	take(&truck.Pay.PerHour, c.PerDutyHour)
	take(&truck.Pay.OvertimeAfter, c.OvertimeAfter)
	take(&truck.Pay.OvertimePerHour, c.OvertimePerHour)
}

// String lists the edited values.
func (c TruckChange) String() string {
	limit := func(length model.Minutes) string {
		if length == 0 || !length.Finite() {
			return "not set"
		}
		return words.Minutes(length)
	}
	window := func(w Window) string {
		if w == (Window{}) {
			return "not set"
		}
		return w.String()
	}
	return strings.Join(slices.Concat(
		describe("capacity", c.Capacity, words.Figure), describe("skills", c.Skills, skillWords), describe("hours rule", c.HoursRule, orNone),
		describe("longest duty", c.MaxDuty, limit), describe("most driving", c.MaxDrive, limit),
		describe("break", c.Break, limit), describe("break window", c.BreakWindow, window),
		describe("driving without a break", c.BreakAfterDrive, limit), describe("duty without a break", c.BreakAfterWork, limit),
		describe("pay per duty hour", c.PerDutyHour, words.Money), describe("overtime after", c.OvertimeAfter, limit),
		describe("overtime per hour", c.OvertimePerHour, words.Money),
	), ", ")
}

func orNone(name string) string { return cmp.Or(name, "none") }

func (c TruckChange) check(id string) error {
	var t model.Truck
	c.apply(&t)
	// Anything shorter than these is hours typed as minutes.
	atLeast := func(what string, length, shortest model.Minutes) error {
		if err := settings.Between(id+"'s "+what, length, shortest, maxMinutes); err != nil && length != 0 {
			return fmt.Errorf("%w minutes, or be left empty", err)
		}
		return nil
	}
	limit := func(what string, length model.Minutes) error {
		if length == model.Never {
			return nil
		}
		return atLeast(what, length, settings.ShortestLimit)
	}
	if t.Capacity == float64(model.Never) {
		t.Capacity = 0
	}
	return errors.Join(
		settings.Between(id+"'s capacity", t.Capacity, 0, maxAmount),
		limit("longest duty", t.Hours.MaxDuty), limit("most driving", t.Hours.MaxDrive),
		atLeast("break", t.Hours.Break, settings.ShortestBreak), WindowOf(t.Hours.BreakWindow).check(id+"'s break window"),
		limit("driving without a break", t.Hours.BreakAfterDrive), limit("duty without a break", t.Hours.BreakAfterWork),
		settings.Between(id+"'s pay per duty hour", t.Pay.PerHour, 0, maxAmount), limit("time before overtime", t.Pay.OvertimeAfter),
		settings.Between(id+"'s overtime per hour", t.Pay.OvertimePerHour, 0, maxAmount),
	)
}
