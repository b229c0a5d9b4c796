// Package generate makes seeded synthetic days with Lee's seven job types: in the paper's setting, or in a port's hinterland.
package generate

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

// The assumptions that are not settings. docs/generate.md lists them.
const (
	hour model.Minutes = 60

	landWidthKm, landHeightKm = 40.0, 22.0
	roadFactor, speedKmh      = 1.3, 40.0
	trailerSwap               = 10
	officeOpen, officeClose   = 8 * hour, 18 * hour
	shiftStart, shiftEnd      = 7.5 * hour, 19 * hour
	allHoursShare             = 0.2
)

// World is a company's sites, roads and tariffs, from which any number of days can be drawn.
type World struct {
	config settings.Generate
	seed   uint64
	sites  []model.Site
	ofKind map[model.SiteKind][]model.SiteRef
	travel *model.Matrix
}

// NewWorld lays out the sites: ports on the south coast, depots behind them, and warehouses in
// industrial estates.
func NewWorld(config settings.Generate, seed uint64) *World {
	w := &World{config: config, seed: seed, ofKind: map[model.SiteKind][]model.SiteRef{}}
	d := dice{rand.New(rand.NewPCG(seed, 0))}
	office := model.Window{Open: officeOpen, Close: officeClose}
	for k := range 4 {
		w.add(model.Port, "P", "Port", d.between(3, 8)+7*float64(k), d.between(0, 2), model.Always())
	}
	for range 7 {
		w.add(model.Depot, "D", "Depot", d.between(2, 32), d.between(3, 12), office)
	}
	for k := range 4 {
		w.add(model.TrailerYard, "Y", "Trailer yard", d.between(2, 8)+9*float64(k), d.between(3, 15), model.Always())
	}
	for range 6 {
		x, y := d.between(3, landWidthKm-3), d.between(5, landHeightKm-3)
		for range 10 {
			hours := office
			if d.chance(allHoursShare) {
				hours = model.Always()
			}
			w.add(model.Warehouse, "W", "Warehouse", x+d.between(-3, 3), y+d.between(-3, 3), hours)
		}
	}
	w.layRoads()
	return w
}

func (w *World) add(kind model.SiteKind, prefix, name string, x, y float64, hours model.Window) {
	w.ofKind[kind] = append(w.ofKind[kind], model.SiteRef(len(w.sites)))
	number := len(w.ofKind[kind])
	w.sites = append(w.sites, model.Site{
		ID: fmt.Sprintf("%s%02d", prefix, number), Name: fmt.Sprint(name, " ", number), Kind: kind, Hours: hours,
		Position: model.Position{Frame: model.Plane, X: rounded(x, 100), Y: rounded(y, 100)},
	})
}

func (w *World) layRoads() {
	w.travel = model.NewMatrix(len(w.sites))
	for from, a := range w.sites {
		for to, b := range w.sites {
			km := max(0.1, rounded(roadFactor*float64(a.Position.DistanceTo(b.Position)), 10))
			w.travel.Set(model.SiteRef(from), model.SiteRef(to), model.Leg{Minutes: model.Minutes(math.Ceil(km * 60 / speedKmh)), Km: model.Km(km)})
		}
	}
}

// Day is a synthetic day, with the rows of its orders table.
type Day struct {
	*model.Day
	rows []row
	// dated is nil for a day without a date.
	dated *dating
}

// row is count identical orders.
type row struct {
	model.Order
	count int
}

// Day draws the world's day of that number, which is the same whatever other days are drawn.
func (w *World) Day(number int) Day {
	day := Day{Day: &model.Day{Name: fmt.Sprintf("day-%03d", number), Sites: w.sites, Travel: w.travel, TrailerSwap: trailerSwap}}
	for k := range w.config.Trucks {
		truck := model.NewTruck(fmt.Sprint("PM/", k+1))
		truck.Row, truck.Shift = "PM", model.Window{Open: shiftStart, Close: shiftEnd}
		day.Trucks = append(day.Trucks, truck)
	}
	d := dice{rand.New(rand.NewPCG(w.seed, uint64(number)))}
	for len(day.Orders) < w.config.Orders {
		r := w.drawRow(d, w.config.Orders-len(day.Orders))
		r.ID = fmt.Sprintf("J%04d", len(day.rows)+1)
		day.rows = append(day.rows, r)
		for k := range r.count {
			order := r.Order
			if r.count > 1 {
				order.ID = fmt.Sprint(r.ID, "/", k+1)
			}
			day.Orders = append(day.Orders, order)
		}
	}
	return day
}

// dice draws the random figures of a day.
type dice struct{ *rand.Rand }

func (d dice) chance(p float64) bool { return d.Float64() < p }

func (d dice) between(low, high float64) float64 { return low + float64(d.Float64()*(high-low)) }

// step draws one of low, low+step and so on up to high.
func (d dice) step(low, high, step model.Minutes) model.Minutes {
	return low + step*model.Minutes(d.IntN(int((high-low)/step)+1))
}

func rounded(value, parts float64) float64 { return math.Round(value*parts) / parts }
