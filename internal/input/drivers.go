package input

import (
	"cmp"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/input/internal/schema"
	"github.com/drayplan/drayplan/internal/input/internal/text"
	"github.com/drayplan/drayplan/internal/input/internal/value"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/internal/words"
	"github.com/drayplan/drayplan/model"
)

// hoursRule is the name of the row's rule as the settings spell it, or empty.
func (r record) hoursRule() string {
	cell := r.text("hours_rule")
	if cell == "" || value.YesOrNo(text.Key(cell)) == value.No {
		return ""
	}
	name, err := r.settings.HoursRules.Find(cell)
	if err != nil {
		r.objectTo("hours_rule", err.Error(), "correct it, or add the rule under [hours_rules] in config.toml")
	}
	return name
}

// objectTo reports a cell that cannot be used. That is a mistake, unless the column's meaning was only guessed.
func (r record) objectTo(name, message, remedy string) {
	if r.columns[name].rank == schema.Vague {
		r.warn(r.at(name), message+", so the cell was left out", remedy)
	} else {
		r.fail(r.at(name), message, remedy)
	}
}

// driverHours reads the row's own limits. The rule's are added when the day is planned.
func (r record) driverHours(rule string) model.DriverHours {
	before := r.failures()
	hours := model.DriverHours{
		MaxDuty: r.limit("max_duty_min"), MaxDrive: r.limit("max_drive_min"), Break: r.breakLength(),
		BreakAfterDrive: r.limit("break_after_drive_min"), BreakAfterWork: r.limit("break_after_work_min"),
	}
	r.readBreakWindow(&hours)
	if r.failures() > before || rule == "" && r.states("hours_rule") && r.failed() {
		return hours
	}
	forAll, _ := r.settings.HoursRules.Find(r.settings.Fleet.HoursRule) // the scenario reports a wrong name
	ruled := r.settings.HoursRules[rule].Hours()
	hasLength := cmp.Or(hours.Break, ruled.Break, r.settings.HoursRules[forAll].Hours().Break) > 0
	due := r.firstStated("break_after_drive_min", "break_after_work_min", "break_window", "break_open", "break_close")
	switch length, stated := r.amount("break_min"); {
	case due != "" && !hasLength:
		r.objectTo(due, "the row says when a break is due, but not how long it is",
			"fill in break_min, or name an hours_rule that has a break")
		hours.BreakWindow = model.Window{}
	case stated && length == 0 && ruled.Break > 0:
		r.fail(r.at("break_min"), "the break has no length, but the rule "+rule+" calls for one",
			"leave the cell empty, or name a rule without a break")
	case hours.Break > 0 && !hours.HasBreaks() && !ruled.HasBreaks():
		r.warn(r.at("break_min"), "nothing says when the break is due, so none is planned",
			"add break_window, break_after_drive_min, break_after_work_min or an hours_rule")
	}
	return hours
}

// firstStated is the first of the columns in which the row has a value, or empty.
func (r record) firstStated(names ...string) string {
	for _, name := range names {
		if r.states(name) {
			return name
		}
	}
	return ""
}

// limit reads a length of some hours. It is zero where the cell is empty.
func (r record) limit(name string) model.Minutes {
	minutes, stated := r.amount(name)
	switch {
	case !stated:
	case minutes == 0:
		r.fail(r.at(name), "a limit of zero leaves no time to work", "for no limit, leave the cell empty")
	case r.isTooShort(name, minutes):
		return 0
	case minutes > minutesPerDay && r.columns[name].rank > schema.Exact:
		r.warn(r.at(name), text.Quote(r.raw(name))+" is a limit of "+words.Figure(minutes/60)+" hours",
			"check its unit; weekly limits are not tracked")
	}
	return model.Minutes(minutes)
}

// isTooShort reports hours that would be read as minutes.
func (r record) isTooShort(name string, minutes float64) bool {
	const hoursPerDay = 24
	isBare := r.columns[name].unit == "" && strings.Trim(r.raw(name), "0123456789.,") == ""
	if minutes >= settings.ShortestLimit && (!isBare || minutes > hoursPerDay) {
		return false
	}
	r.fail(r.at(name), text.Quote(r.raw(name))+" is only "+words.Figure(minutes)+" minutes", hoursRemedy)
	return true
}

const hoursRemedy = "write minutes, or h after a number of hours, or (h) after the header"

func (r record) breakLength() model.Minutes {
	minutes, _ := r.amount("break_min")
	if minutes > 0 && minutes < settings.ShortestBreak {
		r.objectTo("break_min", text.Quote(r.raw("break_min"))+" is a break of under "+words.Count(settings.ShortestBreak, "minute"),
			hoursRemedy)
		return 0
	}
	return model.Minutes(minutes)
}

// readBreakWindow takes "Lunch: 12:00-12:30" as the break itself, and a longer window as when it may start.
func (r record) readBreakWindow(hours *model.DriverHours) {
	const longestMeal = 90
	column, before := r.firstStated("break_window", "break_open", "break_close"), r.failures()
	if column == "" {
		return
	}
	w := r.window(windowColumns{open: "break_open", close: "break_close", both: "break_window", longest: plainNight})
	isGuessed, length := r.columns[column].rank == schema.Vague, w.Close-w.Open
	switch {
	case r.failures() > before || !w.hasOpen && !w.hasClose:
	case isGuessed && !w.hasClose:
		hours.BreakWindow = model.Window{Open: w.Open, Close: w.Open}
	case !w.hasClose:
		r.fail(r.at(column), "the break's window has no close, so the break would never be due", "write one such as 11:30-13:30")
	case isGuessed && length > 0 && (length == hours.Break || hours.Break == 0 && length <= longestMeal):
		hours.Break, hours.BreakWindow = length, model.Window{Open: w.Open, Close: w.Open}
		r.warn(r.at(column), "the break was taken to last from "+w.Open.Clock()+" to "+w.Close.Clock(),
			"to let it start at any time in a window, give break_window and break_min")
	default:
		hours.BreakWindow = w.Window
	}
}

func (r record) dutyPay() model.DutyPay {
	pay := model.DutyPay{PerHour: r.money("cost_per_duty_hour")}
	after, hasAfter := r.amount("overtime_after_min")
	if after > 0 && r.isTooShort("overtime_after_min", after) {
		return pay
	}
	pay.OvertimeAfter, pay.OvertimePerHour = model.Minutes(after), r.overtimePremium(pay.PerHour)
	if !hasAfter && pay.OvertimePerHour > 0 {
		r.warn(r.at(r.firstStated("overtime_per_hour", "overtime_rate")), "nothing says when overtime begins, so none is paid",
			"fill in overtime_after_min")
	}
	// A truck without any pay stays as NewTruck makes it.
	if !hasAfter && pay != (model.DutyPay{}) {
		pay.OvertimeAfter = model.Never
	}
	return pay
}

// overtimePremium is what an hour of overtime costs on top of the usual pay.
func (r record) overtimePremium(usual model.Money) model.Money {
	const largestFactor = 3
	premium, whole := r.money("overtime_per_hour"), r.money("overtime_rate")
	switch {
	case whole == 0 || r.states("overtime_per_hour"):
		return premium
	case whole >= 1 && whole <= largestFactor && (usual == 0 || usual > largestFactor):
		return usual * (whole - 1)
	case whole < usual:
		r.fail(r.at("overtime_rate"), text.Quote(r.raw("overtime_rate"))+" is less than the usual pay for an hour",
			"if it is paid on top, head the column overtime_per_hour")
		return 0
	}
	return whole - usual
}

// paysForDuty reports whether an "Hourly rate" is for all hours on duty: where other headers speak of
// drivers' hours, or driving has a rate of its own.
func paysForDuty(claims []claim) bool {
	surely := func(names ...string) bool {
		return slices.ContainsFunc(claims, func(c claim) bool { return c.Rank != schema.Vague && slices.Contains(names, c.Column.Name) })
	}
	return !surely("cost_per_duty_hour") &&
		surely("cost_per_drive_hour", "max_duty_min", "hours_rule", "overtime_after_min", "overtime_per_hour", "overtime_rate")
}
