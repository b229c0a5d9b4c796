package generate

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

// The assumptions of a port day that are not settings. docs/generate.md lists them.
const (
	portRoadFactor, portSpeedKmh = 1.25, 58.0
	portTrailerSwap              = 15
	portPass                     = "pass"
	// namedRule is the hours rule that drivers keep.
	namedRule = "eu"
)

// Sites, trucks and days draw from streams of their own, so that a change to one leaves the others as they are.
const (
	siteStream uint64 = 1<<32 + iota
	fleetStream
)

// Hinterland is a haulier at a port, with its customers inland and its drivers. Any number of days can be drawn from it.
type Hinterland struct {
	config  settings.Generate
	port    settings.PortDays
	seed    uint64
	sites   []model.Site
	ofKind  map[model.SiteKind][]model.SiteRef
	trucks  []model.Truck
	traffic settings.Traffic
}

// NewHinterland lays out the sites and the fleet from the settings' [generate] and seed.
func NewHinterland(with settings.Settings) *Hinterland {
	h := &Hinterland{config: with.Generate, port: with.Generate.Port, seed: with.Solver.Seed, ofKind: map[model.SiteKind][]model.SiteRef{}}
	if h.port.Has(settings.WithTraffic) {
		h.traffic = with.Travel.TypicalTraffic
	}
	h.laySites(h.dice(siteStream))
	h.hireDrivers(with.HoursRules[namedRule].Hours())
	return h
}

func (h *Hinterland) dice(stream uint64) dice { return dice{rand.New(rand.NewPCG(h.seed, stream))} }

// laySites puts the coast in the west. Customers thin out inland, in a widening fan.
func (h *Hinterland) laySites(d dice) {
	reach, always := h.port.ReachKm, []model.Window{model.Always()}
	near := min(25, reach/3)
	for k := range 3 {
		h.add(model.Port, "P", "Terminal", d.between(0, near/5)+float64(near/4*float64(k)), d.between(-near/4, near/4), always)
	}
	if h.port.Has(settings.WithSkills) {
		h.sites[0].Skills = portPass
	}
	for _, upTo := range []float64{near / 2, near, near, reach / 2} {
		h.add(model.Depot, "D", "Depot", d.between(upTo/2, upTo), d.between(-near/2, near/2),
			[]model.Window{{Open: 6 * hour, Close: 20 * hour}})
	}
	for _, upTo := range []float64{near / 2, near, reach / 2} {
		h.add(model.TrailerYard, "Y", "Trailer yard", d.between(upTo/2, upTo), d.between(-near/2, near/2), always)
	}
	for _, upTo := range []float64{near, near, reach / 2} {
		h.add(model.Garage, "G", "Garage", d.between(upTo/2, upTo), d.between(-near/2, near/2), always)
	}
	for range h.port.Customers {
		x := d.between(near/2, d.between(reach/2, reach))
		y, hours := x*d.between(-0.6, 0.6), []model.Window{{Open: 7 * hour, Close: 18 * hour}}
		switch drawn := d.Float64(); {
		case drawn < 0.3:
			hours = []model.Window{{Open: 6 * hour, Close: 22 * hour}}
		case drawn < 0.55 && h.port.Has(settings.WithWindows):
			hours = []model.Window{{Open: 7 * hour, Close: 12 * hour}, {Open: 13 * hour, Close: 18 * hour}}
		}
		h.add(model.Warehouse, "C", "Customer", x, y, hours)
	}
}

func (h *Hinterland) add(kind model.SiteKind, prefix, name string, x, y float64, hours []model.Window) {
	h.ofKind[kind] = append(h.ofKind[kind], model.SiteRef(len(h.sites)))
	number := len(h.ofKind[kind])
	site := model.Site{
		ID: fmt.Sprint(prefix, number), Name: fmt.Sprint(name, " ", number), Kind: kind,
		// Adding zero turns -0 into 0.
		Position: model.Position{Frame: model.Plane, X: rounded(x, 10), Y: rounded(y, 10) + 0},
	}
	site.Hours, site.Pauses = model.JoinWindows(hours)
	h.sites = append(h.sites, site)
}

func (h *Hinterland) km(from, to model.SiteRef) float64 {
	return rounded(portRoadFactor*float64(h.sites[from].Position.DistanceTo(h.sites[to].Position)), 10)
}

// drive is an ample guess at a drive's length, by which windows are placed.
func (h *Hinterland) drive(from, to model.SiteRef) model.Minutes {
	const margin = 1.2
	return model.Minutes(math.Ceil(h.km(from, to) * (60 * margin / portSpeedKmh)))
}
