package generate

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

// PortDay is a synthetic day of a Hinterland.
type PortDay struct {
	*Hinterland
	orders []model.Order
	// dated is nil for a day without a date.
	dated *dating
}

// Files is the day as a folder of tables. Drives follow from the sites' coordinates.
func (d PortDay) Files() []File {
	config := fmt.Appendf(nil, "# A synthetic day, made by drayplan generate.\n"+
		"[travel]\nspeed_kmh = %g\nroad_factor = %g\ntrailer_swap_min = %d\n",
		portSpeedKmh, portRoadFactor, portTrailerSwap)
	if d.traffic != (settings.Traffic{}) {
		list, _ := d.traffic.MarshalTOML() // it never fails
		config = fmt.Appendf(config, "traffic = %s\n", list)
	}
	// Orders come last: a folder that has them is whole.
	return []File{{settings.FileName, d.dated.withCutoff(config)}, {"sites.csv", d.sitesTable()}, {"trucks.csv", d.trucksTable()},
		{OrdersFile, d.dated.withColumns(d.ordersTable())}}
}

// table writes the rows under a header, without the columns that are empty in all of them. No cell needs quoting.
func table(header string, rows [][]string) []byte {
	names := strings.Split(header, ",")
	used := make([]bool, len(names))
	for at := range names {
		used[at] = at == 0 || slices.ContainsFunc(rows, func(row []string) bool { return row[at] != "" })
	}
	var text []byte
	for _, row := range append([][]string{names}, rows...) {
		var cells []string
		for at, cell := range row {
			if used[at] {
				cells = append(cells, cell)
			}
		}
		text = fmt.Appendln(text, strings.Join(cells, ","))
	}
	return text
}

// figure is empty for zero.
func figure[T ~float64 | ~int](value T) string {
	return onlyIf(value != 0, strconv.FormatFloat(float64(value), 'f', -1, 64))
}

// windowList is empty for no limit, and for the zero Window.
func windowList(windows ...model.Window) string {
	var items []string
	for _, w := range windows {
		items = append(items, onlyIf(w.Close.Finite() && w.Close > 0, w.Open.Clock()+"-"+w.Close.Clock()))
	}
	return strings.Join(items, ";")
}

func (d PortDay) sitesTable() []byte {
	var rows [][]string
	for _, s := range d.sites {
		rows = append(rows, []string{s.ID, s.Name, string(s.Kind), fmt.Sprint(s.Position.X), fmt.Sprint(s.Position.Y),
			windowList(s.OpeningHours()...), string(s.Skills)})
	}
	return table("id,name,kind,x,y,hours,skills", rows)
}

func (d PortDay) trucksTable() []byte {
	var rows [][]string
	for _, t := range d.trucks {
		count, h := onlyIf(t.ID != t.Row, strconv.Itoa(len(d.trucks))), t.Hours
		rows = append(rows, []string{t.Row, count, d.sites[t.Start].ID, d.sites[t.End].ID, t.Shift.Open.Clock(), t.Shift.Close.Clock(),
			figure(t.FixedCost), figure(t.CostPerKm), figure(t.Pay.PerHour), figure(t.Pay.OvertimeAfter), figure(t.Pay.OvertimePerHour),
			string(t.Skills), t.HoursRule, figure(h.MaxDuty), figure(h.MaxDrive),
			figure(h.Break), windowList(h.BreakWindow), figure(h.BreakAfterDrive), figure(h.BreakAfterWork)})
		if count != "" {
			break
		}
	}
	return table("id,count,start,end,shift_start,shift_end,fixed_cost,cost_per_km,cost_per_duty_hour,overtime_after_min,overtime_per_hour,"+
		"skills,hours_rule,max_duty_min,max_drive_min,break_min,break_window,break_after_drive_min,break_after_work_min", rows)
}

func (d PortDay) ordersTable() []byte {
	var rows [][]string
	for _, o := range d.orders {
		rows = append(rows, []string{o.ID, string(o.Type), figure(o.Size), d.sites[o.Pickup.Site].ID, d.sites[o.Drop.Site].ID,
			figure(o.Pickup.Handling), windowList(o.Drop.Windows()...), figure(o.Drop.Handling), figure(o.OwnCost),
			fmt.Sprintf("%.2f", o.CarrierPrice),
			string(o.Skills), o.After, figure(o.AfterMin), onlyIf(o.Live, "yes")})
	}
	return table("id,type,size,from,to,pickup_min,drop_window,drop_min,own_cost,outsource_cost,skills,after,after_min,live", rows)
}
