// Package input reads days from the files that users have: tables in text files or workbooks,
// travel from OSRM, and Solomon and VRPLIB instances.
package input

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/drayplan/drayplan/internal/files"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

// Result is a day and what was learnt in reading it.
type Result struct {
	Day      *model.Day
	Warnings []Problem
	// Sources are the files that were read, the orders first.
	Sources []string
	// Objective is the one that the format implies, or empty.
	Objective model.Objective
	// Unpriced are the ids of the orders with neither a carrier's price nor a tariff.
	Unpriced []string
}

// RequirePrices returns an *Error where orders lack the price that the cost objective needs.
func (r *Result) RequirePrices() error {
	if len(r.Unpriced) == 0 {
		return nil
	}
	return &Error{Problems: []Problem{{File: r.Sources[0], Column: "outsource_cost",
		Message: fmt.Sprintf("%d orders have no carrier's price", len(r.Unpriced)),
		Remedy:  "fill it in, set a [tariff] in config.toml, or choose another objective"}}}
}

// Load reads the day at path. Every error is an *Error.
func Load(fsys files.FS, path string, s settings.Settings) (*Result, error) {
	l := &loader{fsys: fsys, settings: s, sites: map[string]model.SiteRef{}}
	l.Day = &model.Day{Name: filepath.Base(path), Date: s.Date, TrailerSwap: model.Minutes(s.Travel.TrailerSwapMin)}
	info, err := fsys.Stat(path)
	switch {
	case err != nil:
		l.fail(Problem{File: path, Message: "there is no such file or folder", Remedy: "check the path"})
	case info.IsDir():
		l.tables(path, filepath.Join(path, "orders.csv"))
	case filepath.Ext(path) == ".csv":
		l.tables(filepath.Dir(path), path)
	default:
		l.instance(path, string(l.read(path, false)))
	}
	if len(l.problems) > 0 {
		return nil, &Error{Problems: l.problems}
	}
	return &l.Result, nil
}

type loader struct {
	Result
	fsys     files.FS
	settings settings.Settings
	problems []Problem
	sites    map[string]model.SiteRef
}

func (l *loader) fail(p Problem) { l.problems = append(l.problems, p) }

func (l *loader) read(path string, optional bool) []byte {
	file, err := l.fsys.Open(path)
	var data []byte
	if err == nil {
		defer file.Close()
		data, err = io.ReadAll(file)
		l.Sources = append(l.Sources, path)
	}
	if err != nil && (!optional || !errors.Is(err, fs.ErrNotExist)) {
		l.fail(Problem{File: path, Message: err.Error()})
	}
	return data
}

type row struct {
	l     *loader
	file  string
	line  int
	cells map[string]string
}

func (l *loader) rows(path string, optional bool) []row {
	records, err := csv.NewReader(bytes.NewReader(l.read(path, optional))).ReadAll()
	if err != nil {
		l.fail(Problem{File: path, Message: err.Error()})
	}
	var rows []row
	for i := 1; i < len(records); i++ {
		r := row{l, path, i + 1, map[string]string{}}
		for k, name := range records[0] {
			r.cells[name] = records[i][k]
		}
		rows = append(rows, r)
	}
	return rows
}

func (r row) fail(column, what string) {
	r.l.fail(Problem{File: r.file, Row: r.line, Column: column, Message: fmt.Sprintf("%q is not %s", r.cells[column], what), Remedy: "correct it"})
}

func (r row) number(column string, empty float64) float64 {
	if r.cells[column] == "" {
		return empty
	}
	v, err := strconv.ParseFloat(r.cells[column], 64)
	if err != nil {
		r.fail(column, "a number")
	}
	return v
}

func (r row) clock(column string, empty model.Minutes) model.Minutes {
	if r.cells[column] == "" {
		return empty
	}
	if t, err := time.Parse("2006-01-02 15:04", r.cells[column]); err == nil {
		y, m, d := r.l.Day.Date.Date()
		return model.Minutes(t.Sub(time.Date(y, m, d, 0, 0, 0, 0, time.UTC)).Minutes())
	}
	var h, m int
	if _, err := fmt.Sscanf(r.cells[column], "%d:%d", &h, &m); err != nil {
		r.fail(column, "a time")
	}
	return model.Minutes(h*60 + m)
}

func (r row) window(from, to string) model.Window {
	return model.Window{Open: r.clock(from, 0), Close: r.clock(to, model.Never)}
}

func (r row) site(column string) model.SiteRef {
	ref, ok := r.l.sites[r.cells[column]]
	if !ok {
		if r.cells[column] != "" {
			r.fail(column, "a site")
		}
		return model.NoSite
	}
	return ref
}

func (r row) ids() []string {
	if r.cells["count"] == "" {
		return []string{r.cells["id"]}
	}
	var ids []string
	for k := range int(r.number("count", 0)) {
		ids = append(ids, fmt.Sprintf("%s/%d", r.cells["id"], k+1))
	}
	return ids
}

func (l *loader) tables(folder, ordersFile string) {
	d, s := l.Day, l.settings
	beside := func(named, name string) []row {
		if named != "" {
			return l.rows(named, false)
		}
		return l.rows(filepath.Join(folder, name), name == "travel.csv")
	}
	orders := l.rows(ordersFile, false)
	line := &model.StraightLine{RoadFactor: s.Travel.RoadFactor, SpeedKmh: s.Travel.SpeedKmh}
	for i, r := range beside(s.Tables.Sites, "sites.csv") {
		site := model.Site{ID: r.cells["id"], Name: r.cells["name"], Kind: model.SiteKind(r.cells["kind"]), Hours: r.window("open", "close"), Empties: int(r.number("empties", 0))}
		if r.cells["lat"] != "" {
			site.Position = model.Position{Frame: model.Globe, X: r.number("lon", 0), Y: r.number("lat", 0)}
		} else if r.cells["x"] != "" {
			site.Position = model.Position{Frame: model.Plane, X: r.number("x", 0), Y: r.number("y", 0)}
		}
		l.sites[site.ID] = model.SiteRef(i)
		d.Sites, line.Positions = append(d.Sites, site), append(line.Positions, site.Position)
	}
	for _, r := range beside(s.Tables.Fleet, "trucks.csv") {
		t := model.Truck{Row: r.cells["id"], Start: r.site("start"), End: r.site("end"), Shift: r.window("shift_start", "shift_end"),
			Capacity: r.number("capacity", math.Inf(1)), MaxOrders: int(r.number("max_orders", model.NoOrderLimit)),
			FixedCost: model.Money(r.number("fixed_cost", 0)), CostPerKm: model.Money(r.number("cost_per_km", 0)), CostPerDriveHour: model.Money(r.number("cost_per_drive_hour", 0))}
		for _, t.ID = range r.ids() {
			d.Trucks = append(d.Trucks, t)
		}
	}
	d.Travel = line
	if legs := beside(s.Tables.Travel, "travel.csv"); len(legs) > 0 {
		matrix := model.NewMatrix(len(d.Sites))
		for _, ends := range [][2]string{{"to", "from"}, {"from", "to"}} {
			for _, r := range legs {
				leg := model.Leg{Minutes: model.Minutes(r.number("minutes", 0)), Km: model.Km(r.number("km", 0))}
				if leg.Minutes >= 999999 {
					leg = model.Leg{Minutes: model.Never}
				}
				if a, b := r.site(ends[0]), r.site(ends[1]); a != model.NoSite && b != model.NoSite {
					matrix.Set(a, b, leg)
				}
			}
		}
		d.Travel = matrix
	}
	for _, r := range orders {
		o := model.Order{Type: model.OrderType(r.cells["type"]), Size: model.Size(r.number("size", 0)), Load: r.number("load", 0),
			Pickup:  model.Stop{Site: r.site("from"), Window: r.window("pickup_open", "pickup_close"), Handling: model.Minutes(r.number("pickup_min", 0))},
			Drop:    model.Stop{Site: r.site("to"), Window: r.window("drop_open", "drop_close"), Handling: model.Minutes(r.number("drop_min", 0))},
			OwnCost: model.Money(r.number("own_cost", 0))}
		o.CarrierPrice = model.Money(r.number("outsource_cost", s.Tariff.PerOrder+s.Tariff.PerKm*float64(d.Loaded(&o).Km)))
		if pin := r.cells["pin"]; slices.Contains([]string{"", "own", "outsource"}, strings.ToLower(pin)) {
			o.Pin.Kind = model.PinKind(strings.ToLower(pin))
		} else {
			o.Pin = model.Pin{Kind: model.PinTruck, Truck: pin}
		}
		for _, o.ID = range r.ids() {
			d.Orders = append(d.Orders, o)
			if r.cells["outsource_cost"] == "" && s.Tariff == (settings.Tariff{}) {
				l.Unpriced = append(l.Unpriced, o.ID)
			}
		}
	}
}
