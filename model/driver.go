package model

import (
	"cmp"
	"math"
)

// DriverHours are the limits on a driver's day. A zero length means no limit.
type DriverHours struct {
	// MaxDuty is the longest time from leaving to finishing, and MaxDrive the most driving.
	MaxDuty, MaxDrive Minutes
	// Break is the least length of a break. Without one, the rules below do not apply.
	Break Minutes
	// BreakAfterDrive and BreakAfterWork are the most driving, and the most duty, without a break.
	BreakAfterDrive, BreakAfterWork Minutes
	// One break starts within BreakWindow, unless the truck leaves Break or more after it opens,
	// or finishes by its close. The zero Window means none.
	BreakWindow Window
}

// GuessedHours says which of a driver's limits the user has not stated as such.
type GuessedHours struct{ MaxDuty, MaxDrive, Break, BreakAfterWork bool }

// Under fills in the limits that are not set from a rule's, and keeps the stricter where one was guessed.
func (h DriverHours) Under(rule DriverHours, guessed GuessedHours) DriverHours {
	limit := func(own, ruled Minutes, isGuessed bool) Minutes {
		if own == 0 || isGuessed && ruled > 0 && ruled < own {
			return ruled
		}
		return own
	}
	if h.Break == 0 || guessed.Break {
		h.Break = max(h.Break, rule.Break)
	}
	h.MaxDuty, h.MaxDrive = limit(h.MaxDuty, rule.MaxDuty, guessed.MaxDuty), limit(h.MaxDrive, rule.MaxDrive, guessed.MaxDrive)
	h.BreakAfterWork = limit(h.BreakAfterWork, rule.BreakAfterWork, guessed.BreakAfterWork)
	h.BreakAfterDrive, h.BreakWindow = cmp.Or(h.BreakAfterDrive, rule.BreakAfterDrive), cmp.Or(h.BreakWindow, rule.BreakWindow)
	return h
}

// HasBreakWindow reports whether a break is due at a time of day.
func (h DriverHours) HasBreakWindow() bool {
	return h.Break > 0 && h.BreakWindow != Window{} && h.BreakWindow.Close.Finite()
}

// HasBreaks reports whether any rule can call for a break.
func (h DriverHours) HasBreaks() bool {
	return h.HasBreakWindow() || h.Break > 0 && (h.BreakAfterDrive > 0 || h.BreakAfterWork > 0)
}

// orNever turns the zero of a limit that is not set into Never.
func orNever(limit Minutes) Minutes {
	if limit <= 0 {
		return Never
	}
	return limit
}

// DutyPay is what a driver earns from leaving to finishing, waits and breaks included.
type DutyPay struct {
	PerHour Money
	// OvertimePerHour is paid on top, for duty beyond OvertimeAfter.
	OvertimeAfter   Minutes
	OvertimePerHour Money
}

// Any reports whether a longer duty can cost more.
func (p DutyPay) Any() bool {
	return p.PerHour > 0 || p.OvertimePerHour > 0 && p.OvertimeAfter.Finite()
}

// Rush makes driving within some hours of every day take Percent of its usual time.
type Rush struct {
	Hours   Window
	Percent float64
}

// Traffic lists the hours that differ from the usual pace. Where two overlap, the first counts.
type Traffic []Rush

// Pace is the factor on driving time from a moment on, and until when it holds at least.
func (t Traffic) Pace(now Minutes) (factor float64, until Minutes) {
	factor, until = 1, Never
	for k := len(t) - 1; k >= 0; k-- {
		hours := t[k].Hours
		opened := hours.Open + wholeDay*wholeDays(now+Tolerance/100-hours.Open)
		closes := opened + min(wholeDay, hours.Close-hours.Open)
		if now+Tolerance/100 < closes {
			factor, until = t[k].Percent/100, min(until, closes)
		} else {
			until = min(until, opened+wholeDay)
		}
	}
	return factor, until
}

// Fastest is the least factor on driving time at any hour, and at most 1.
func (t Traffic) Fastest() float64 {
	fastest := 1.0
	for _, rush := range t {
		fastest = min(fastest, rush.Percent/100)
	}
	return fastest
}

func wholeDays(length Minutes) Minutes { return Minutes(math.Floor(float64(length / wholeDay))) }
