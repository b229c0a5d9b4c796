package generate

import (
	"fmt"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

// OrdersFile is the name of the one file that differs between the days of a company.
const OrdersFile = "orders.csv"

// File is one file of a day's folder.
type File struct {
	Name string
	Data []byte
}

// Files is the day as a folder of tables. No cell needs quoting.
func (d Day) Files() []File {
	config := fmt.Sprintf("# A synthetic day, made by drayplan generate.\n[travel]\ntrailer_swap_min = %g\n", d.TrailerSwap)
	trucks := "id,count,shift_start,shift_end\n"
	if len(d.Trucks) > 0 {
		trucks += fmt.Sprintf("PM,%d,%s,%s\n", len(d.Trucks), shiftStart.Clock(), shiftEnd.Clock())
	}
	// Orders come last: a folder that has them is whole.
	return []File{
		{settings.FileName, d.dated.withCutoff([]byte(config))}, {"sites.csv", d.sitesTable()}, {"trucks.csv", []byte(trucks)},
		{"travel.csv", d.travelTable()}, {OrdersFile, d.dated.withColumns(d.ordersTable())},
	}
}

// Write saves the day's files in a folder.
func (d Day) Write(fsys files.FS, folder string) error { return Write(fsys, folder, d.Files()) }

// Write saves a day's files in a folder.
func Write(fsys files.FS, folder string, day []File) error {
	for _, file := range day {
		if err := fsys.WriteFile(filepath.Join(folder, file.Name), file.Data); err != nil {
			return err
		}
	}
	return nil
}

func (d Day) sitesTable() []byte {
	table := []byte("id,name,kind,x,y,open,close\n")
	for _, s := range d.Sites {
		table = fmt.Appendf(table, "%s,%s,%s,%g,%g,%s\n", s.ID, s.Name, s.Kind, s.Position.X, s.Position.Y, windowCells(s.Hours))
	}
	return table
}

func (d Day) travelTable() []byte {
	table := []byte("from,to,minutes,km\n")
	for from := range model.SiteRef(len(d.Sites)) {
		for to := from + 1; int(to) < len(d.Sites); to++ {
			leg := d.Drive(from, to)
			table = fmt.Appendf(table, "%s,%s,%g,%g\n", d.Sites[from].ID, d.Sites[to].ID, leg.Minutes, leg.Km)
		}
	}
	return table
}

func (d Day) ordersTable() []byte {
	table := []byte("id,count,type,size,from,to,pickup_open,pickup_close,pickup_min,drop_open,drop_close,drop_min,own_cost,outsource_cost\n")
	for _, r := range d.rows {
		count := ""
		if r.count > 1 {
			count = strconv.Itoa(r.count)
		}
		table = fmt.Appendf(table, "%s,%s,%s,%d,%s,%s,%s,%g,%s,%g,%.2f,%.2f\n", r.ID, count, r.Type, r.Size,
			d.Sites[r.Pickup.Site].ID, d.Sites[r.Drop.Site].ID, windowCells(r.Pickup.Window), r.Pickup.Handling,
			windowCells(r.Drop.Window), r.Drop.Handling, r.OwnCost, r.CarrierPrice)
	}
	return table
}

func windowCells(w model.Window) string {
	cells := []string{"", ""}
	if w.Open > 0 {
		cells[0] = w.Open.Clock()
	}
	if w.Close.Finite() {
		cells[1] = w.Close.Clock()
	}
	return strings.Join(cells, ",")
}
