package schema

import (
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
)

// The words from which the working day's headers are built.
const (
	most    = `(max|maximum|limit|longest)`
	length  = `(time|length|duration|hours|hrs|min|mins|minutes)*`
	duty    = `(duty|onduty|work|working|shift|day|spread|spreadover)`
	driving = `(drive|driving)`
	rest    = `(break|lunch|lunchbreak|meal|mealbreak|restbreak|pause)`
	perHour = `(per)?(hour|hr|h)`
	left    = `(available|left|remaining|allowed)`
	extra   = `(overtime|ot)`
	pay     = `(pay|wage|wages|labou?r|driver|duty)`
	empty   = `(empty|empties|mt|mty)` + box + `?`
)

func skillsColumn(about string) *Column {
	return &Column{Name: "skills", About: about, headers: []string{
		`(required|needed|driver|truck|vehicle)?(skills?|qualifications?|certifications?|endorsements?|permits?)(required|needed)?`,
	}}
}

func legColumns() []*Column {
	return []*Column{
		{Name: "after", About: "the id of the earlier leg, whose drop must be done before this order starts",
			headers: []string{`(after|follows|previous|prev|earlier|preceding)(order|job|leg|move)` + code +
				`?|follows|predecessor|dependson`}},
		{Name: "after_min", About: "the least minutes from the end of the earlier leg's drop to this order's pickup",
			Quantity: value.Duration,
			headers:  []string{`after(mins|minutes|hours)|(min|minimum)?(lag|gap)(time)?|wait(ing)?(time)?after|(stripping|stuffing)time`},
			vague:    `(wait|waiting|turnaround)(time)?|timeatcustomer`, fits: isLength},
		{Name: "live", About: "yes if the truck waits, and does this order directly after the earlier leg",
			headers: []string{`(is)?live(load|unload|loading|unloading)*|live(load|unload)?(or)?drop|drop(or)?live|driverwaits`},
			vague:   `(load|unload|unloading|loading|delivery|stop|move|service|job|order)?(type|mode|method)`, fits: IsLiveWord},
	}
}

// jobColumns are read only where the rest of the table shows that they are meant. See Table.JobMatches.
func jobColumns() []*Column {
	const (
		port     = `(port|terminal|quay|pier|ramp)`
		customer = `(customer|client|warehouse|door)`
		depot    = `(` + empty + `(return|pickup|depot)?|return|depot|dehire)`
		named    = `(` + place + `|depot|to|at|from)?(name|code|id)?`
	)
	columns := slices.Concat([]*Column{
		{Name: "container", About: "the container's number; rows that share it and a site are linked",
			headers: []string{box + code + `?|equipment` + code}},
		{Name: "port", About: "a whole job's port, in place of from or to", headers: []string{port + `+` + named}},
		{Name: "customer", About: "a whole job's customer, in place of from or to",
			headers: []string{customer + named, `(consignee|shipper)+` + named}},
		{Name: "empty_depot", About: "where an import's empty goes back to, or an export's comes from; adds that leg",
			headers: []string{empty + `(depot|yard|park|` + place + `)(name|code|id)?|` + empty + `(return(or)?pickup|pickup(or)?return)`}},
		{Name: "empty_return", About: "where an import's empty goes back to; adds that leg",
			headers: []string{`(` + empty + `return|return` + empty + `|dehire|restitution)` + named + `|return(` + place +
				`|depot|to)|` + empty + `to`}},
		{Name: "empty_pickup", About: "where an export's empty comes from; adds that leg",
			headers: []string{empty + `(pickup|collection|release)` + named + `|` + empty + `from`}},
	}, stopColumns("port", port, port, ``), stopColumns("customer", customer, customer, ``), stopColumns("empty", depot, depot, ``))
	for _, c := range columns {
		c.OfJobs = true
	}
	return columns
}

func driverColumns() []*Column {
	minutes := func(name, about string, headers ...string) *Column {
		return &Column{Name: name, About: about, Quantity: value.Duration, headers: headers}
	}
	hourly := func(name, about string, headers ...string) *Column {
		return &Column{Name: name, About: about, Quantity: value.MoneyPerHour, headers: headers}
	}
	orVaguely := func(c *Column, headers string) *Column {
		c.vague, c.fits = headers, isDaysWork
		return c
	}
	return []*Column{
		skillsColumn("what the truck and its driver have, such as adr;pass"),
		{Name: "hours_rule", About: "a named set of limits on the driver's hours, such as eu or us; the row's own limits overrule it",
			headers: []string{`(drivers?|driving)?hours(rules?|regime|regulations?)|hos(rules?|ruleset)|(driving|drivers?)rules?`},
			vague:   `hos|hoursofservice|rules?(et)?`, fits: isRuleName},
		orVaguely(minutes("max_duty_min", "the most minutes from leaving to finishing",
			most+`(daily)?(`+duty+length+`|hours|hrs)(perday)?|(`+duty+length+`|hours)`+most),
			`(`+duty+`(time|hours|hrs)|hours|hrs)`+left+`|`+left+duty+`?(hours|hrs)|duty(hours|hrs)`),
		orVaguely(minutes("max_drive_min", "the most minutes of driving",
			most+`(daily)?(hours)?`+driving+length+`(perday)?|(daily)?`+driving+length+most),
			`(daily)?`+driving+`((hours|hrs)|`+length+left+`)|`+left+driving+length),
		{Name: "break_min", About: "the minutes that a break lasts", Quantity: value.Duration,
			headers: []string{rest + `(length|duration|min|mins|minutes)`}, vague: rest + `(time)?`, fits: isBreakLength},
		{Name: "break_window", About: "when one break must start, such as 11:30-13:30", Timed: true,
			headers: []string{rest + `(window|timewindow|between)`}, vague: rest + `(time|hours|slot|at)?`, fits: isBreakTime},
		{Name: "break_open", About: "the earliest start of that break", Timed: true,
			headers: []string{rest + `(window)?(earliest|open|opens)|earliest` + rest}, vague: rest + `(window)?(from|start|begin)`,
			fits: isBreakTime},
		{Name: "break_close", About: "the latest start of that break", Timed: true,
			headers: []string{rest + `(window)?(latest|close|closes|by)|latest` + rest}, vague: rest + `(window)?(to|end|until)`,
			fits: isBreakTime},
		minutes("break_after_drive_min", "the most minutes of driving without a break",
			rest+`(after|every)`+driving+length+`|`+most+`?(continuous`+driving+length+`|`+driving+length+`(before|without)a?`+rest+`)`),
		// A bare "Break after" is read as time on duty. That is the stricter reading, so it is safe where driving was meant.
		orVaguely(minutes("break_after_work_min", "the most minutes on duty without a break",
			rest+`(after|every)`+duty+length+`|`+most+`?(continuous`+duty+length+`|`+duty+length+`(before|without)a?`+rest+`)`),
			rest+`(after|every)`),
		{Name: "cost_per_duty_hour", About: "paid for each hour from leaving to finishing, waits and breaks included",
			Quantity: value.MoneyPerHour,
			headers: []string{`(` + charge + `|pay)(per)?duty(hour|hr|h)|` + pay + `+` + charge + `?` + perHour +
				`|(drivers?)?hourly(pay|wage)|` + pay + `hourly` + charge},
			vague: hourlyRate, fits: isAnything},
		orVaguely(minutes("overtime_after_min", "the minutes on duty after which overtime is paid; empty for no overtime",
			extra+`(after|threshold|startsafter)`+length), `(standard|regular|basic|normal)(hours|hrs)`),
		hourly("overtime_per_hour", "paid for each hour of overtime, on top of the pay for duty",
			extra+perHour+`|`+extra+`(premium|extra|surcharge|supplement)(`+perHour+`)?`),
		{Name: "overtime_rate", About: "the whole pay for an hour of overtime, or a factor such as 1.5", Quantity: value.MoneyPerHour,
			headers: []string{extra + `(hourly)?(rate|pay|wage|factor|multiplier)(` + perHour + `)?`}, vague: extra, fits: isOvertimePay},
	}
}

// hourlyRate is the headers that may be pay for driving or for duty.
const hourlyRate = charge + perHour + `|hourly` + charge

// IsLiveWord reports whether a cell says live or drop, and nothing of the order's type.
func IsLiveWord(cell string) bool { return value.LiveInWords(cell) != value.Unstated && !isJob(cell) }

func isRuleName(cell string) bool {
	return !isLength(cell) && len(cell) <= 20 && value.YesOrNo(cell) == value.Unstated
}

func lengthOf(cell string) (minutes float64, ok bool) {
	if minutes, ok := value.CompoundDuration(cell); ok {
		return minutes, true
	}
	n, err := value.ParseNumber(cell)
	minutes, ok = value.Duration.Convert(n.Value, n.Unit)
	return minutes, ok && err == nil
}

func isLength(cell string) bool {
	_, ok := lengthOf(cell)
	return ok
}

// isDaysWork leaves out what is too long for one day in any unit, such as 1230 for a time.
func isDaysWork(cell string) bool {
	const longest = 18 * 60
	minutes, ok := lengthOf(cell)
	return ok && minutes <= longest
}

// IsHandling tells 90, 2h and 1:30 from 08:00 and 0800.
func IsHandling(cell string) bool {
	const longest = 4 * 60
	minutes, ok := lengthOf(cell)
	return ok && (minutes <= longest || isDuration(cell) || strings.Contains(cell, "h"))
}

// IsHourlyPay tells an hour's pay from a day's or a year's, as far as that can be done without a currency.
func IsHourlyPay(cell string) bool {
	const most = 100
	n, err := value.ParseNumber(cell)
	_, suits := value.MoneyPerHour.Convert(n.Value, n.Unit)
	return err == nil && suits && n.Doubtful == 0 && n.Value < most
}

// isOvertimePay leaves out 0 and 1, which may say whether the driver works overtime.
func isOvertimePay(cell string) bool {
	_, isFactor := value.ParseFactor(cell, false)
	return isFactor || isNumber(cell) && value.YesOrNo(cell) == value.Unstated
}

// isBreakLength tells 45 and 1:00 from 12:30 and 1230.
func isBreakLength(cell string) bool {
	const longest = 180
	minutes, ok := lengthOf(cell)
	return ok && minutes <= longest
}

func isBreakTime(cell string) bool { return IsAppointment(cell) && !isBreakLength(cell) }
