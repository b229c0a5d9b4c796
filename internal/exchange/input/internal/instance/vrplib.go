package instance

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/limits"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/model"
)

var vrplibDimension = regexp.MustCompile(`\bDIMENSION ?:`)

func vrplibTypes() []string {
	return []string{"VRP", "CVRP", "ACVRP", "DCVRP", "PCVRP", "HFVRP", "HVRP", "MDVRP", "SDVRP"}
}

func isVRPLIB(content string) bool {
	start := opening(content)
	return vrplibDimension.MatchString(start) || strings.Contains(start, "NODE_COORD_SECTION")
}

// vrplibReader reads the VRPLIB format.
type vrplibReader struct {
	*reader
	instance
	kind, weightType, weightFormat string
	service, longestRoute          float64
	vehicles                       int
	hasVehicles                    bool
	fleet                          vrplibFleet
	section                        string
	// given holds, for each section of nodes or vehicles, the row that stated each.
	given   map[string][]int
	depots  []int
	weights []float64
}

// nodeSection lists the values that a section gives for each node; nil for other sections.
func nodeSection(name string) []string {
	switch name {
	case "NODE_COORD_SECTION", "DISPLAY_DATA_SECTION":
		return []string{"node", "x", "y"}
	case "DEMAND_SECTION", "SERVICE_TIME_SECTION", "PRIZE_SECTION":
		return []string{"node", strings.ToLower(strings.TrimSuffix(name, "_SECTION"))}
	case "TIME_WINDOW_SECTION":
		return []string{"node", "open", "close"}
	}
	return nil
}

func (base *reader) readVRPLIB(path, content string) {
	r := &vrplibReader{reader: base, instance: instance{Spot: report.Spot{File: path}}, given: map[string][]int{}}
	r.fleet = vrplibFleet{forAll: map[string]float64{}, forEach: map[string][]float64{}, accessOf: map[int]int{}}
	for line, fields := range lines(content) {
		r.budget.TakeNumbers(len(fields))
		at := r.OnRow(line)
		key, rest, isSetting := strings.Cut(strings.Join(fields, " "), ":")
		switch key, rest = strings.ToUpper(strings.TrimSpace(key)), strings.TrimSpace(rest); {
		case key == "EOF" || key != "" && key[0] == '#':
		case strings.HasSuffix(key, "_SECTION"):
			r.beginSection(at, key)
			if r.nodes == nil || isVehicleSection(key) && r.given[key] == nil {
				return
			}
		case isSetting:
			r.readSetting(at, key, rest)
		default:
			r.readData(at, fields)
		}
		if r.Failures() > limits.MaxProblems {
			return
		}
	}
	r.checkWhole()
	if !r.Failed() {
		r.build()
	}
}

func (r *vrplibReader) readSetting(at report.Spot, key, rest string) {
	number := func() float64 {
		if n, ok := r.numbers(at, strings.Fields(rest), key); ok {
			return n[0]
		}
		return 0
	}
	switch key {
	case "NAME", "COMMENT", "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE":
	case "TYPE":
		if r.kind = strings.ToUpper(rest); !slices.Contains(vrplibTypes(), strings.TrimSuffix(r.kind, "TW")) {
			r.Fail(at, "problems of the type "+text.Quote(rest)+" are not supported",
				"use one of "+strings.Join(vrplibTypes(), ", ")+", with or without TW")
		}
	case "DIMENSION":
		if r.nodes != nil {
			r.Fail(at, "DIMENSION is given twice", "delete one")
			return
		}
		for i := range r.wholeUpTo(at, number(), limits.MaxSites, "sites") {
			r.nodes = append(r.nodes, node{id: strconv.Itoa(i + 1), window: model.Always()})
		}
	case "VEHICLES":
		if r.hasVehicles {
			r.Fail(at, "VEHICLES is given twice", "delete one")
			return
		}
		r.vehicles, r.hasVehicles = r.wholeUpTo(at, number(), limits.MaxTrucks, "trucks"), true
	case "SERVICE_TIME":
		r.service = number()
	case "DISTANCE":
		r.longestRoute = number()
	case "EDGE_WEIGHT_TYPE":
		r.weightType = strings.ToUpper(rest)
	case "EDGE_WEIGHT_FORMAT":
		r.weightFormat = strings.ToUpper(rest)
	default:
		if isVehicleFigure(key) {
			r.fleet.forAll[key] = number()
		} else {
			r.Warn(at, "ignored the setting "+text.Quote(key)+", so the plan need not keep to it", "")
		}
	}
}

func (r *vrplibReader) beginSection(at report.Spot, name string) {
	switch r.section = name; {
	case r.nodes == nil && !r.Failed():
		r.Fail(at, "no DIMENSION comes before the first section", "add it, with the number of nodes")
	case nodeSection(name) != nil && r.given[name] == nil:
		r.given[name] = make([]int, len(r.nodes))
	case isVehicleSection(name) && r.vehicles == 0:
		r.Fail(at, "no VEHICLES comes before "+name, "add it, with the number of vehicles")
	case isVehicleSection(name):
		if r.given[name] == nil {
			r.given[name] = make([]int, r.vehicles)
		}
	case nodeSection(name) == nil && name != "DEPOT_SECTION" && name != "EDGE_WEIGHT_SECTION":
		r.Fail(at, "the section "+text.Quote(name)+" is not supported", "delete it if the instance holds without it")
	}
}

func (r *vrplibReader) readData(at report.Spot, fields []string) {
	switch names := nodeSection(r.section); {
	case r.section == "":
		r.Fail(at, "the line is neither a setting nor in a section", "write KEY : VALUE, or delete it")
	case r.section == "EDGE_WEIGHT_SECTION":
		for _, field := range fields {
			n, ok := r.numbers(at, []string{field}, "weight")
			if !ok || len(r.weights) > len(r.nodes)*len(r.nodes) {
				return
			}
			r.weights = append(r.weights, n[0])
		}
	case r.section == "DEPOT_SECTION":
		for _, field := range fields {
			if field == "-1" {
				break
			}
			if i, ok := r.numbered(at, field, "node", "DIMENSION", len(r.nodes)); ok && !slices.Contains(r.depots, i) {
				r.depots = append(r.depots, i)
			}
		}
	case isVehicleSection(r.section):
		r.readVehicle(at, fields)
	case names != nil:
		if n, ok := r.numbers(at, fields, names...); ok {
			r.readNode(at, fields[0], n[1:])
		}
	}
}

// numbered reads the number of a node or a vehicle, of which a setting states the most, and counts it from zero.
func (r *vrplibReader) numbered(at report.Spot, field, thing, setting string, most int) (int, bool) {
	number, err := strconv.Atoi(field)
	if err != nil || number < 1 || number > most {
		r.Fail(at, fmt.Sprintf("%s is not a %s from 1 to %d", text.Quote(field), thing, most), "correct it, or "+setting)
		return 0, false
	}
	return number - 1, true
}

// lineFor is the node or vehicle that a line of the current section is about.
func (r *vrplibReader) lineFor(at report.Spot, number, thing, setting string) (int, bool) {
	rows := r.given[r.section]
	i, ok := r.numbered(at, number, thing, setting, len(rows))
	if !ok {
		return 0, false
	}
	if rows[i] > 0 {
		r.Fail(at, fmt.Sprintf("the %s %s is already in row %d", thing, number, rows[i]), "delete one of the two")
	}
	rows[i] = at.Row
	return i, true
}

func (r *vrplibReader) readNode(at report.Spot, number string, values []float64) {
	i, ok := r.lineFor(at, number, "node", "DIMENSION")
	if !ok {
		return
	}
	switch n := &r.nodes[i]; r.section {
	case "DEMAND_SECTION":
		n.demand = values[0]
	case "SERVICE_TIME_SECTION":
		n.service = values[0]
	case "PRIZE_SECTION":
		n.prize = values[0]
	case "TIME_WINDOW_SECTION":
		n.window = r.window(at, values[0], values[1])
	default:
		n.position = model.Position{Frame: model.Plane, X: values[0], Y: values[1]}
	}
}

func (r *vrplibReader) has(section string) bool { return r.given[section] != nil }

// checkWhole finds a file that was cut short, or that asks for more than the model has.
func (r *vrplibReader) checkWhole() {
	const cutShort = "check that the file is whole"
	if r.Failed() {
		return
	}
	for _, section := range slices.Sorted(maps.Keys(r.given)) {
		if i := slices.Index(r.given[section], 0); i >= 0 {
			thing := "node"
			if isVehicleSection(section) {
				thing = "vehicle"
			}
			r.Fail(r.Spot, fmt.Sprintf("%s has no line for %s %d", section, thing, i+1), cutShort)
		}
	}
	require := func(section string, needed bool) {
		if needed && !r.has(section) {
			r.Fail(r.Spot, "there is no "+section, cutShort)
		}
	}
	require("NODE_COORD_SECTION", r.weightType != "EXPLICIT")
	require("DEMAND_SECTION", r.fleet.states(vehicleCapacity))
	require("TIME_WINDOW_SECTION", strings.HasSuffix(r.kind, "TW"))
	require("PRIZE_SECTION", strings.HasPrefix(r.kind, "PC"))
	// SDVRP also stands for split deliveries, which the model does not have.
	require(vehicleClients+"_SECTION", strings.HasPrefix(r.kind, "SD"))
	switch {
	case strings.HasPrefix(r.kind, "MD") && len(r.depots) == 0:
		r.Fail(r.Spot, "there is no DEPOT_SECTION", cutShort)
	case r.nodes == nil:
		r.Fail(r.Spot, "the instance has no nodes", cutShort)
	case len(r.depots) > 1 && r.hasVehicles && !r.fleet.states(vehicleDepot):
		r.Fail(r.Spot, "there are several depots, but nothing says where each vehicle is based", "add a "+vehicleDepot+"_SECTION")
	case r.longestRoute > 0 && r.has("TIME_WINDOW_SECTION"):
		r.Fail(r.Spot, "a DISTANCE limit together with time windows is not supported", "delete one of the two")
	}
}

func (r *vrplibReader) build() {
	if len(r.depots) == 0 {
		r.depots = []int{0}
	}
	for _, depot := range r.depots {
		r.nodes[depot].isDepot = true
		if r.longestRoute > 0 {
			r.nodes[depot].window = r.window(r.Spot, 0, r.longestRoute)
		}
	}
	for i := range r.nodes {
		if !r.has("SERVICE_TIME_SECTION") {
			r.nodes[i].service = r.service
		}
	}
	r.priced, r.day.Travel = r.has("PRIZE_SECTION"), r.travel()
	r.buildFleet()
	if r.Failed() {
		return
	}
	switch {
	case r.priced:
	case r.hasCosts():
		r.insistOnService()
	default:
		r.result.Objective = model.LeastTravel
	}
	r.fillDay(r.instance)
}

func (r *vrplibReader) hasCosts() bool {
	return r.fleet.states(vehicleFixedCost) || r.fleet.states(vehicleUnitCost)
}
