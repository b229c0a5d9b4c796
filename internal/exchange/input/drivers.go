package input

import (
	"cmp"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
	"github.com/drayplan/drayplan/internal/settings"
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
		r.Warn(r.at(name), message+", so the cell was left out", remedy)
	} else {
		r.Fail(r.at(name), message, remedy)
	}
}

// driverHours reads the row's own limits. The rule's are added when the day is planned.
func (r record) driverHours(rule string) (model.DriverHours, model.GuessedHours) {
	before := r.Failures()
	hours := model.DriverHours{
		MaxDuty: r.limit("max_duty_min"), MaxDrive: r.limit("max_drive_min"), Break: r.breakLength(),
		BreakAfterDrive: r.limit("break_after_drive_min"), BreakAfterWork: r.limit("break_after_work_min"),
	}
	isGuessed := func(name string) bool { return r.states(name) && r.columns[name].rank == schema.Vague }
	r.readBreakWindow(&hours)
	guessed := model.GuessedHours{
		MaxDuty: isGuessed("max_duty_min"), MaxDrive: isGuessed("max_drive_min"), BreakAfterWork: isGuessed("break_after_work_min"),
		Break: isGuessed("break_min") || hours.Break > 0 && !r.states("break_min"),
	}
	if r.Failures() > before || rule == "" && r.states("hours_rule") && r.Failed() {
		return hours, guessed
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
		r.Fail(r.at("break_min"), "the break has no length, but the rule "+rule+" calls for one",
			"leave the cell empty, or name a rule without a break")
	case hours.Break > 0 && !hours.HasBreaks() && !ruled.HasBreaks():
		r.Warn(r.at("break_min"), "nothing says when the break is due, so none is planned",
			"add break_window, break_after_drive_min, break_after_work_min or an hours_rule")
	}
	r.doubtShortBreak(hours.Break, guessed.Break, cmp.Or(forAll, rule))
	return hours, guessed
}

// doubtShortBreak says which length holds where the row's break is shorter than its rule's.
func (r record) doubtShortBreak(own model.Minutes, isGuessed bool, rule string) {
	ruled := r.settings.HoursRules[rule].Hours().Break
	if own == 0 || own >= ruled {
		return
	}
	at := r.at(r.firstStated("break_min", "break_window", "break_open", "break_close"))
	calls := "the rule " + rule + " calls for breaks of " + words.Minutes(ruled)
	if isGuessed {
		r.Warn(at, calls+", so this one lasts that long too", "to shorten every break, give break_min")
	} else {
		r.Warn(at, calls+", but this cell cuts them all to "+words.Minutes(own), "to follow the rule, leave it empty")
	}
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
		r.objectTo(name, "a limit of zero leaves no time to work", "for no limit, leave the cell empty")
	case r.isTooShort(name, minutes):
		return 0
	case minutes > minutesPerDay && r.columns[name].rank > schema.Exact:
		r.Warn(r.at(name), text.Quote(r.raw(name))+" is a limit of "+words.Figure(minutes/60)+" hours",
			"check its unit; weekly limits are not tracked")
	}
	return model.Minutes(minutes)
}

// isTooShort reports hours that would be read as minutes.
func (r record) isTooShort(name string, minutes float64) bool {
	if minutes >= settings.ShortestLimit && (!r.isBare(name) || minutes > hoursPerDay) {
		return false
	}
	r.objectTo(name, text.Quote(r.raw(name))+" is only "+words.Figure(minutes)+" minutes", hoursRemedy)
	return true
}

const (
	hoursPerDay = 24
	hoursRemedy = "write minutes, or h after a number of hours, or (h) after the header"
)

func (r record) breakLength() model.Minutes {
	minutes, _ := r.amount("break_min")
	if minutes > 0 && minutes < settings.ShortestBreak {
		shortest := words.Count(settings.ShortestBreak, "minute")
		r.objectTo("break_min", text.Quote(r.raw("break_min"))+" is a break of under "+shortest, hoursRemedy)
		return 0
	}
	return model.Minutes(minutes)
}

// readBreakWindow takes "Lunch: 12:00-12:30" as the break itself, and a longer window as when it may start.
func (r record) readBreakWindow(hours *model.DriverHours) {
	const longestMeal = 90
	column, before := r.firstStated("break_window", "break_open", "break_close"), r.Failures()
	if column == "" {
		return
	}
	w := r.window(windowColumns{open: "break_open", close: "break_close", both: "break_window", longest: plainNight})
	isGuessed, length := r.columns[column].rank == schema.Vague, w.Close-w.Open
	switch {
	case r.Failures() > before || !w.hasOpen && !w.hasClose:
	case isGuessed && !w.hasClose:
		hours.BreakWindow = model.Window{Open: w.Open, Close: w.Open}
	case !w.hasClose:
		r.Fail(r.at(column), "the break's window has no close, so the break would never be due", "write one such as 11:30-13:30")
	case isGuessed && length > 0 && (length == hours.Break || hours.Break == 0 && length <= longestMeal):
		hours.Break, hours.BreakWindow = length, model.Window{Open: w.Open, Close: w.Open}
		r.Warn(r.at(column), "the break was taken to last from "+w.Open.Clock()+" to "+w.Close.Clock(),
			"to let it start at any time in a window, give break_window and break_min")
	default:
		hours.BreakWindow = w.Window
	}
}
