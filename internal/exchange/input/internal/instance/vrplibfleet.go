package instance

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/limits"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/model"
)

// The things that a VRPLIB file says of its vehicles: of all in a setting, or of each in NAME_SECTION.
const (
	vehicleCapacity  = "CAPACITY"
	vehicleFixedCost = "VEHICLES_FIXED_COST"
	vehicleUnitCost  = "VEHICLES_UNIT_DISTANCE_COST"
	vehicleDuration  = "VEHICLES_MAX_DURATION"
	vehicleDistance  = "VEHICLES_MAX_DISTANCE"
	vehicleDepot     = "VEHICLES_DEPOT"
	vehicleClients   = "VEHICLES_ALLOWED_CLIENTS"
)

func isVehicleFigure(name string) bool {
	figures := []string{vehicleCapacity, vehicleFixedCost, vehicleUnitCost, vehicleDuration, vehicleDistance, vehicleDepot}
	return slices.Contains(figures, name)
}

func isVehicleSection(section string) bool {
	name := strings.TrimSuffix(section, "_SECTION")
	return isVehicleFigure(name) || name == vehicleClients
}

// vrplibFleet is what has been read of the vehicles.
type vrplibFleet struct {
	forAll  map[string]float64
	forEach map[string][]float64
	// access holds each different list of allowed customers, with a 1 at their nodes; accessOf is each vehicle's.
	access   []string
	accessOf map[int]int
}

func (f *vrplibFleet) figure(name string, vehicle int) (float64, bool) {
	if each := f.forEach[name]; each != nil {
		return each[vehicle], true
	}
	figure, stated := f.forAll[name]
	return figure, stated
}

func (f *vrplibFleet) states(name string) bool {
	_, stated := f.figure(name, 0)
	return stated
}

func (r *vrplibReader) readVehicle(at report.Spot, fields []string) {
	vehicle, ok := r.lineFor(at, fields[0], "vehicle", "VEHICLES")
	name := strings.TrimSuffix(r.section, "_SECTION")
	switch {
	case !ok:
	case name == vehicleClients:
		r.readAccess(at, vehicle, fields[1:])
	default:
		if r.fleet.forEach[name] == nil {
			r.fleet.forEach[name] = make([]float64, r.vehicles)
		}
		if n, ok := r.numbers(at, fields, "vehicle", strings.ToLower(strings.TrimPrefix(name, "VEHICLES_"))); ok {
			r.fleet.forEach[name][vehicle] = n[1]
		}
	}
}

func (r *vrplibReader) readAccess(at report.Spot, vehicle int, customers []string) {
	const mostLists = 200
	allowed := make([]byte, len(r.nodes))
	for _, customer := range customers {
		if i, ok := r.numbered(at, customer, "node", "DIMENSION", len(r.nodes)); ok {
			allowed[i] = 1
		}
	}
	f := &r.fleet
	if !slices.Contains(f.access, string(allowed)) {
		if len(f.access) == mostLists {
			r.Fail(at, fmt.Sprintf("the vehicles have more than the limit of %d different lists of customers", mostLists),
				"use a smaller instance")
			return
		}
		f.access = append(f.access, string(allowed))
	}
	f.accessOf[vehicle] = slices.Index(f.access, string(allowed))
}

// restrictAccess turns the lists of customers into skills, and returns those of the vehicles with each list.
// A customer that is missing from list 2 needs not-2, which every other vehicle has.
func (r *vrplibReader) restrictAccess() []model.Skills {
	name := func(list int) string { return "not-" + strconv.Itoa(list+1) }
	needed := map[string]bool{}
	for i := range r.nodes {
		var needs []string
		for list, allowed := range r.fleet.access {
			if allowed[i] == 0 && !r.nodes[i].isDepot {
				needs, needed[name(list)] = append(needs, name(list)), true
			}
		}
		r.nodes[i].skills = model.NewSkills(needs...)
	}
	skills := make([]model.Skills, max(1, len(r.fleet.access)))
	for list := range skills {
		skills[list] = model.NewSkills(slices.DeleteFunc(slices.Collect(maps.Keys(needed)),
			func(skill string) bool { return skill == name(list) })...)
	}
	return skills
}

// buildFleet gives a file without VEHICLES a truck for each customer, at each depot.
func (r *vrplibReader) buildFleet() {
	perDepot := min(len(r.nodes)-len(r.depots), limits.MaxTrucks/len(r.depots))
	if !r.hasVehicles {
		r.vehicles = perDepot * len(r.depots)
	}
	skills := r.restrictAccess()
	for vehicle := range r.vehicles {
		depot := r.depots[0]
		switch number, stated := r.fleet.figure(vehicleDepot, vehicle); {
		case stated:
			if depot = int(number) - 1; number != float64(int(number)) || !slices.Contains(r.depots, depot) {
				r.Fail(r.Spot, fmt.Sprintf("vehicle %d is based at %g, which is not in DEPOT_SECTION", vehicle+1, number),
					"correct one of the two")
				return
			}
		case !r.hasVehicles:
			depot = r.depots[vehicle/perDepot]
		}
		truck := r.truckAt(depot)
		truck.Skills = skills[r.fleet.accessOf[vehicle]]
		if !r.applyFigures(&truck, vehicle) {
			return
		}
		r.trucks = append(r.trucks, truck)
	}
}

func (r *vrplibReader) applyFigures(truck *model.Truck, vehicle int) bool {
	if capacity, stated := r.fleet.figure(vehicleCapacity, vehicle); stated {
		truck.Capacity = capacity
	}
	if cost, stated := r.fleet.figure(vehicleUnitCost, vehicle); stated {
		truck.CostPerKm = model.Money(cost)
	}
	fixed, _ := r.fleet.figure(vehicleFixedCost, vehicle)
	truck.FixedCost = model.Money(fixed)
	// A unit of distance takes a minute, so a limit on the one is a limit on the other.
	for _, limit := range []struct {
		name  string
		field *model.Minutes
	}{{vehicleDuration, &truck.Hours.MaxDuty}, {vehicleDistance, &truck.Hours.MaxDrive}} {
		switch figure, stated := r.fleet.figure(limit.name, vehicle); {
		case stated && figure == 0:
			r.Fail(r.Spot, fmt.Sprintf("%s is zero for vehicle %d", limit.name, vehicle+1), "for no limit, delete it")
			return false
		case model.Minutes(figure) <= limits.MaxHorizon:
			*limit.field = model.Minutes(figure)
		}
	}
	return true
}

// insistOnService makes cost the measure of a mixed fleet, whose customers must all be served. The
// price of leaving one out is more than any truck would cost for it alone.
func (r *vrplibReader) insistOnService() {
	var fixed, perKm model.Money
	for i := range r.trucks {
		fixed, perKm = max(fixed, r.trucks[i].FixedCost), max(perKm, r.trucks[i].CostPerKm)
	}
	var farthest model.Km
	for i := range model.SiteRef(len(r.nodes)) {
		for _, depot := range r.depots {
			farthest = max(farthest, r.day.Drive(model.SiteRef(depot), i).Km+r.day.Drive(i, model.SiteRef(depot)).Km)
		}
	}
	const margin = 10
	price := min(limits.MaxAmount, math.Ceil(margin*float64(1+fixed+perKm*model.Money(farthest))))
	for i := range r.nodes {
		r.nodes[i].prize = price
	}
	r.priced, r.pin = true, model.Pin{Kind: model.PinOwn}
}
