package input

import (
	"cmp"
	"strings"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
	"github.com/drayplan/drayplan/model"
)

// Reports is what the status and actual-time columns say has happened, by id. It has only the rows that say something.
type Reports struct {
	Orders map[string]OrderReport
	Trucks map[string]TruckReport
}

// OrderReport is how far an order has come.
type OrderReport struct {
	// Stage is model.Begun or model.Done.
	Stage model.Stage
	// Pickup and Drop are when handling started, and Finish when the drop ended. Each is nil where it is not known.
	Pickup, Drop, Finish *model.Minutes
}

// TruckReport is what keeps a truck from its plan.
type TruckReport struct {
	BrokenDown bool
	Late       model.Minutes
}

// Any reports whether anything was reported.
func (r Reports) Any() bool { return len(r.Orders)+len(r.Trucks) > 0 }

// misreport is a mistake where the user has asked for the column by its own name. Under any other header it may be
// an export's own column, which must not stop the day.
func (r record) misreport(name, message, remedy string) {
	if c := r.columns[name]; c.rank == schema.Own || c.written == name && strings.Contains(name, "_") {
		r.Fail(r.at(name), message, remedy)
	} else {
		r.Warn(r.at(name), message+", and was taken as an empty cell", remedy)
	}
}

// stated is a cell of a column of reports, or empty where it holds nothing.
func (r record) stated(name string) string {
	cell := r.raw(name)
	if r.states(name) {
		return cell
	}
	if strings.HasPrefix(cell, "#") {
		r.Warn(r.at(name), text.Quote(cell)+" was taken as an empty cell", "mend its formula")
	}
	return ""
}

// reportOrders notes what a row says of the orders that it stands for.
func (r record) reportOrders(ids []string) {
	stated := OrderReport{Pickup: r.actualTime("actual_pickup"), Drop: r.actualTime("actual_drop"), Finish: r.actualTime("done_at")}
	cell := r.stated("status")
	status := value.OrderStatus(cell)
	if cell != "" && status == value.UnknownStatus && !withdrawnStatus.MatchString(text.Key(cell)) {
		r.misreport("status", text.Quote(cell)+" is not a status of an order", "write planned, begun or done")
	}
	switch {
	case status == value.Done || stated.Finish != nil || value.YesOrNo(text.Key(r.stated("done"))) == value.Yes:
		stated.Stage = model.Done
	case status == value.Begun || stated.Pickup != nil || stated.Drop != nil:
		stated.Stage = model.Begun
	default:
		return
	}
	for _, drop := range []*model.Minutes{stated.Drop, stated.Finish} {
		if drop != nil && stated.Pickup != nil && *drop < *stated.Pickup && *drop+minutesPerDay-*stated.Pickup <= plainNight {
			*drop += minutesPerDay
		}
	}
	if drop := cmp.Or(stated.Drop, stated.Finish); stated.Pickup != nil && drop != nil && *drop < *stated.Pickup {
		r.misreport("actual_pickup", "the pickup at "+stated.Pickup.Clock()+" comes after the drop at "+drop.Clock(),
			"check the two; write (+1) after a time on the next day")
		stated.Pickup = nil
	}
	if r.reports.Orders == nil {
		r.reports.Orders = map[string]OrderReport{}
	}
	for _, id := range ids {
		r.reports.Orders[id] = stated
	}
}

// actualTime counts from the plan's midnight. Its date, like that of a receipt, says nothing of the plan's.
func (r record) actualTime(name string) *model.Minutes {
	cell := r.stated(name)
	if cell == "" {
		return nil
	}
	moment, err := value.ParseMoment(cell)
	if err != nil || !moment.HasClock || model.Minutes(moment.Minutes) > MaxHorizon {
		r.misreport(name, text.Quote(cell)+" is not a time", "write one such as 09:40, or leave the cell empty until then")
		return nil
	}
	if moment.Date.IsZero() || r.Day.Date.IsZero() {
		return new(model.Minutes(moment.Minutes))
	}
	// Of the two ways to read 03/04, only one can be within days of the plan's date.
	for _, monthFirst := range []bool{false, true} {
		midnight, isDate := moment.Date.Midnight(monthFirst)
		if days := model.Minutes(midnight.Sub(r.Day.Date).Minutes()); isDate && days >= 0 && days <= min(MaxHorizon, 14*minutesPerDay) {
			return new(days + model.Minutes(moment.Minutes))
		}
	}
	r.misreport(name, text.Quote(cell)+" is not on the plan's date or soon after it", "check its date, and the plan's")
	return nil
}

// reportTrucks notes what a row says of the trucks that it stands for.
func (r record) reportTrucks(ids []string) {
	cell := r.stated("status")
	status, late := value.TruckStatus(cell)
	if by := r.stated("late_min"); by != "" {
		minutes, err := ParseDuration(by)
		if err == nil {
			late = float64(minutes)
		} else {
			r.misreport("late_min", text.Quote(by)+" is not a delay", "write minutes, such as 45")
		}
	}
	switch {
	case cell != "" && status == value.UnknownStatus && !withdrawnStatus.MatchString(text.Key(cell)):
		r.misreport("status", text.Quote(cell)+" is not a status of a truck", "write ok, broken down, or 45 min late")
	case status == value.Late && late == 0:
		r.misreport("status", text.Quote(cell)+" does not say by how much", "write 45 min late, or add a column late_min")
	case late > float64(minutesPerDay):
		r.Warn(r.OnRow(r.row.Line), "a delay of more than a day was taken as a breakdown", "write the delay in minutes")
		status, late = value.BrokenDown, 0
	}
	if status != value.BrokenDown && late == 0 {
		return
	}
	if r.reports.Trucks == nil {
		r.reports.Trucks = map[string]TruckReport{}
	}
	for _, id := range ids {
		r.reports.Trucks[id] = TruckReport{status == value.BrokenDown, model.Minutes(late)}
	}
}

// isReport says whether a mark in the table's status column is one that plans go by.
func (t *table) isReport(mark string) bool {
	if t.schema == schema.Trucks {
		status, _ := value.TruckStatus(mark)
		return status == value.BrokenDown
	}
	return value.OrderStatus(mark) == value.Done
}
