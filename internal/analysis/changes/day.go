package changes

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
)

// Tables is a day as its files have it, in one spelling whatever theirs, and under the columns' usual names.
type Tables struct {
	Orders   Table `toml:"orders,omitempty" json:"orders,omitempty"`
	Trucks   Table `toml:"trucks,omitempty" json:"trucks,omitempty"`
	Sites    Table `toml:"sites,omitempty" json:"sites,omitempty"`
	Carriers Table `toml:"carriers,omitempty" json:"carriers,omitempty"`
	Rates    Table `toml:"rates,omitempty" json:"rates,omitempty"`
}

// Reported is the columns that say what has happened so far, which a Day does not hold. They go by id.
type Reported struct{ Orders, Trucks map[string][]model.Field }

// TablesOf records all of a day but its travel.
func TablesOf(day *model.Day, reported Reported) *Tables {
	return &Tables{
		Orders: tableFor(day, day.Orders, orderRow, reported.Orders), Trucks: tableFor(day, day.Trucks, truckRow, reported.Trucks),
		Sites: tableFor(day, day.Sites, siteRow, nil), Carriers: tableFor(day, day.Carriers, carrierRow, nil), Rates: rateTable(day),
	}
}

func tableFor[T any](day *model.Day, items []T, describe func(*model.Day, *T) row, reported map[string][]model.Field) Table {
	if len(items) == 0 {
		return nil
	}
	rows := make([]row, len(items))
	for i := range items {
		rows[i] = describe(day, &items[i])
		for _, field := range reported[rows[i].id] {
			rows[i].set(field.Header, field.Text)
		}
	}
	return tableOf(rows)
}

// jobRow is what anyone who drives an order must know of it.
func jobRow(day *model.Day, o *model.Order) row {
	r := row{id: o.ID}
	r.set("type", string(o.Type))
	r.set("size", figure(float64(o.Size)))
	if o.IsMove() {
		r.set("from", siteID(day, o.Pickup.Site))
		r.set("pickup_window", windows(o.Pickup.Windows()...))
		r.set("pickup_min", figure(o.Pickup.Handling))
	}
	r.set("to", siteID(day, o.Drop.Site))
	r.set("drop_window", windows(o.Drop.Windows()...))
	r.set("drop_min", figure(o.Drop.Handling))
	r.set("load", figure(o.Load))
	r.set("skills", string(o.Skills))
	r.set("after", o.After)
	r.set("after_min", figure(o.AfterMin))
	if o.Live {
		r.set("live", "yes")
	}
	r.addOwn(day.Own.Orders.Of(o.ID))
	return r
}

func orderRow(day *model.Day, o *model.Order) row {
	r := jobRow(day, o)
	r.set("own_cost", figure(o.OwnCost))
	r.set("outsource_cost", figure(o.CarrierPrice))
	if named := o.Pin.Truck + o.Pin.Carrier; named != "" {
		r.set("pin", named)
	} else {
		r.set("pin", string(o.Pin.Kind))
	}
	if o.Received.Stated {
		r.set("received", moment(day, o.Received.At))
	}
	return r
}

func truckRow(day *model.Day, t *model.Truck) row {
	r := row{id: t.ID}
	r.set("start", siteID(day, t.Start))
	r.set("end", siteID(day, t.End))
	r.set("shift", windows(t.Shift))
	r.set("capacity", limit(t.Capacity))
	r.set("max_orders", orderLimit(t.MaxOrders))
	r.set("fixed_cost", figure(t.FixedCost))
	r.set("cost_per_km", figure(t.CostPerKm))
	r.set("cost_per_drive_hour", figure(t.CostPerDriveHour))
	r.set("skills", string(t.Skills))
	r.set("hours_rule", t.HoursRule)
	r.set("max_duty_min", figure(t.Hours.MaxDuty))
	r.set("max_drive_min", figure(t.Hours.MaxDrive))
	r.set("break_min", figure(t.Hours.Break))
	if t.Hours.BreakWindow != (model.Window{}) {
		r.set("break_window", windows(t.Hours.BreakWindow))
	}
	r.set("break_after_drive_min", figure(t.Hours.BreakAfterDrive))
	r.set("break_after_work_min", figure(t.Hours.BreakAfterWork))
	r.set("cost_per_duty_hour", figure(t.Pay.PerHour))
	r.set("overtime_after_min", figure(t.Pay.OvertimeAfter))
	r.set("overtime_per_hour", figure(t.Pay.OvertimePerHour))
	r.addOwn(day.Own.Trucks.Of(t.Row))
	return r
}

func siteRow(day *model.Day, s *model.Site) row {
	r := row{id: s.ID}
	r.set("name", s.Name)
	r.set("kind", string(s.Kind))
	switch p := s.Position; p.Frame {
	case model.Globe:
		r.set("lat", limit(p.Y))
		r.set("lon", limit(p.X))
	case model.Plane:
		r.set("x", limit(p.X))
		r.set("y", limit(p.Y))
	}
	r.set("hours", windows(s.OpeningHours()...))
	r.set("skills", string(s.Skills))
	r.set("empties", figure(float64(s.Empties)))
	r.addOwn(day.Own.Sites.Of(s.ID))
	return r
}

func carrierRow(_ *model.Day, c *model.Carrier) row {
	r := row{id: c.ID}
	r.set("max_orders", orderLimit(c.MaxOrders))
	r.set("skills", string(c.Skills))
	r.set("price_percent", figure(c.PricePercent))
	return r
}

func rateTable(day *model.Day) Table {
	var rows []row
	for _, carrier := range day.Carriers {
		for lane, price := range carrier.Rates {
			r := row{id: carrier.ID + " from " + siteID(day, lane.From) + " to " + siteID(day, lane.To)}
			if lane.Size != 0 {
				r.id += " at " + figure(float64(lane.Size)) + " ft"
			}
			r.set("price", limit(price))
			rows = append(rows, r)
		}
	}
	if len(rows) == 0 {
		return nil
	}
	slices.SortFunc(rows, func(a, b row) int { return strings.Compare(a.id, b.id) })
	return tableOf(rows)
}

// addOwn adds the user's own columns. The brackets keep their headers apart from the usual names.
func (r *row) addOwn(fields []model.Field) {
	for _, field := range fields {
		column := "[" + words.Plain(field.Header) + "]"
		for r.get(column) != "" {
			column += "+"
		}
		r.set(column, field.Text)
	}
}

func siteID(day *model.Day, site model.SiteRef) string {
	if site == model.NoSite {
		return ""
	}
	return day.Sites[site].ID
}

func windows(all ...model.Window) string { return words.Windows(all) }

// moment writes a time that may lie on another day than the plan's.
func moment(day *model.Day, at model.Minutes) string {
	if day.Date.IsZero() {
		return at.Clock()
	}
	return day.Date.Add(time.Duration(float64(at) * float64(time.Minute))).Format("2006-01-02 15:04")
}

// limit is a number for which an empty cell means that there is none.
func limit[T ~float64](v T) string {
	if !model.Minutes(v).Finite() {
		return ""
	}
	return strconv.FormatFloat(words.Round(v, 6), 'f', -1, 64)
}

// figure is a number for which an empty cell means zero.
func figure[T ~float64](v T) string {
	if v == 0 {
		return ""
	}
	return limit(v)
}

func orderLimit(most int) string {
	if most == model.NoOrderLimit {
		return ""
	}
	return strconv.Itoa(most)
}
