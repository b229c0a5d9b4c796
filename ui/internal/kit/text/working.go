package text

import (
	"fmt"
	"math"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
)

// Hours writes a length of time as drivers' hours are spoken of: 9h30, 10h or 45 min.
func Hours(length model.Minutes) string {
	switch whole := int(math.Round(float64(length))); {
	case whole < 60:
		return fmt.Sprintf("%d min", whole)
	case whole%60 == 0:
		return fmt.Sprintf("%dh", whole/60)
	default:
		return fmt.Sprintf("%dh%02d", whole/60, whole%60)
	}
}

// Windows writes a list of windows. Where sites' hours repeat for weeks, it counts the last ones.
func Windows(windows []model.Window) string {
	const most = 12
	written := make([]string, min(len(windows), most))
	for i := range written {
		written[i] = Window(windows[i])
	}
	if len(windows) > most {
		written = append(written, fmt.Sprintf("%d more", len(windows)-most))
	}
	return strings.Join(written, ", ")
}

// Skills writes a set of skills, safe to draw.
func Skills(skills model.Skills) string { return words.Plain(strings.Join(skills.List(), ", ")) }

// MarkedID is an order's id, safe to draw, with a mark after it where the order is a linked leg.
func MarkedID(day *model.Day, legs model.Legs, order int) string {
	if legs.Linked(order) {
		return words.Plain(day.Orders[order].ID) + string(look.Linked)
	}
	return words.Plain(day.Orders[order].ID)
}

// Relation says how an order stands to a partner: "after J1", "then J2", "live after J1" or "then live J2".
func Relation(day *model.Day, order, partner int) string {
	this, other := &day.Orders[order], &day.Orders[partner]
	relation := "then "
	switch follows := this.After == other.ID; {
	case follows && this.Live:
		relation = "live after "
	case follows:
		relation = "after "
	case other.Live:
		relation = "then live "
	}
	return relation + words.Plain(other.ID)
}

// Link is Relation, and who has the partner: "after J1 on PM/2" or "then J2 by carrier".
func Link(schedule *model.Schedule, order, partner int) string {
	relation := Relation(schedule.Day, order, partner)
	if truck := schedule.TruckOf[partner]; truck != model.NoTruck {
		return relation + " on " + words.Plain(schedule.Day.Trucks[truck].ID)
	}
	return relation + " by carrier"
}

// DriverHours says what limits a driver's day, and is empty where nothing does.
func DriverHours(hours model.DriverHours) string {
	amounts := func(drive, duty model.Minutes) (said []string) {
		if drive > 0 && drive.Finite() {
			said = append(said, Hours(drive)+" driving")
		}
		if duty > 0 && duty.Finite() {
			said = append(said, Hours(duty)+" on duty")
		}
		return said
	}
	var rules, due []string
	if after := amounts(hours.BreakAfterDrive, hours.BreakAfterWork); len(after) > 0 {
		due = append(due, "after "+strings.Join(after, " or "))
	}
	if hours.HasBreakWindow() {
		due = append(due, "starting "+Window(hours.BreakWindow))
	}
	if hours.Break > 0 && len(due) > 0 {
		rules = append(rules, Hours(hours.Break)+" break "+strings.Join(due, ", and one "))
	}
	if most := amounts(hours.MaxDrive, hours.MaxDuty); len(most) > 0 {
		rules = append(rules, "at most "+strings.Join(most, " and "))
	}
	return strings.Join(rules, "; ")
}
