package input

import (
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/drayplan/drayplan/internal/input/internal/text"
	"github.com/drayplan/drayplan/model"
)

var vrplibDimension = regexp.MustCompile(`\bDIMENSION ?:`)

func isVRPLIB(content string) bool {
	start := opening(content)
	return vrplibDimension.MatchString(start) || strings.Contains(start, "NODE_COORD_SECTION")
}

// vrplibReader reads the VRPLIB format, for one depot and one kind of truck.
type vrplibReader struct {
	*loader
	instance
	kind, weightType, weightFormat string
	service, longestRoute          float64
	hasTrucks                      bool
	section                        string
	// given holds, for each section of nodes, the row that stated each node.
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

func (l *loader) readVRPLIB(doc *document) {
	l.Sources = []string{doc.path}
	r := &vrplibReader{loader: l, instance: instance{spot: spot{file: doc.path}, capacity: math.Inf(1)}, given: map[string][]int{}}
	for line, fields := range instanceLines(doc.text) {
		at := r.onRow(line)
		key, rest, isSetting := strings.Cut(strings.Join(fields, " "), ":")
		switch key, rest = strings.ToUpper(strings.TrimSpace(key)), strings.TrimSpace(rest); {
		case key == "EOF" || key != "" && key[0] == '#':
		case strings.HasSuffix(key, "_SECTION"):
			if r.beginSection(at, key); r.nodes == nil {
				return
			}
		case isSetting:
			r.readSetting(at, key, rest)
		default:
			r.readData(at, fields)
		}
		if l.failures() > maxProblems {
			return
		}
	}
	if r.checkWhole(); !l.failed() {
		r.build()
	}
}

func (r *vrplibReader) readSetting(at spot, key, rest string) {
	number := func() float64 {
		if n, ok := r.numbers(at, strings.Fields(rest), key); ok {
			return n[0]
		}
		return 0
	}
	switch key {
	case "NAME", "COMMENT", "NODE_COORD_TYPE", "DISPLAY_DATA_TYPE":
	case "TYPE":
		if r.kind = strings.ToUpper(rest); !slices.Contains([]string{"CVRP", "ACVRP", "DCVRP", "VRP", "VRPTW", "CVRPTW", "PCVRP", "PCVRPTW"}, r.kind) {
			r.fail(at, "problems of the type "+text.Quote(rest)+" are not supported", "use a CVRP, VRPTW or PCVRPTW instance")
		}
	case "DIMENSION":
		if r.nodes != nil {
			r.fail(at, "DIMENSION is given twice", "delete one")
			return
		}
		for i := range r.wholeUpTo(at, number(), MaxSites, "sites") {
			r.nodes = append(r.nodes, node{id: strconv.Itoa(i + 1), window: model.Always()})
		}
	case "VEHICLES":
		r.trucks, r.hasTrucks = r.wholeUpTo(at, number(), MaxTrucks, "trucks"), true
	case "CAPACITY":
		r.capacity = number()
	case "SERVICE_TIME":
		r.service = number()
	case "DISTANCE":
		r.longestRoute = number()
	case "EDGE_WEIGHT_TYPE":
		r.weightType = strings.ToUpper(rest)
	case "EDGE_WEIGHT_FORMAT":
		r.weightFormat = strings.ToUpper(rest)
	default:
		r.warn(at, "ignored the setting "+text.Quote(key), "")
	}
}

func (r *vrplibReader) beginSection(at spot, name string) {
	switch r.section = name; {
	case r.nodes == nil && !r.failed():
		r.fail(at, "no DIMENSION comes before the first section", "add it, with the number of nodes")
	case nodeSection(name) != nil && r.given[name] == nil:
		r.given[name] = make([]int, len(r.nodes))
	case nodeSection(name) == nil && name != "DEPOT_SECTION" && name != "EDGE_WEIGHT_SECTION":
		r.fail(at, "the section "+text.Quote(name)+" is not supported", "delete it if the instance holds without it")
	}
}

func (r *vrplibReader) readData(at spot, fields []string) {
	switch names := nodeSection(r.section); {
	case r.section == "":
		r.fail(at, "the line is neither a setting nor in a section", "write KEY : VALUE, or delete it")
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
			if i, ok := r.nodeNumbered(at, field); ok && len(r.depots) < 2 {
				r.depots = append(r.depots, i)
			}
		}
	case names != nil:
		if n, ok := r.numbers(at, fields, names...); ok {
			r.readNode(at, fields[0], n[1:])
		}
	}
}

func (r *vrplibReader) nodeNumbered(at spot, field string) (int, bool) {
	number, err := strconv.Atoi(field)
	if err != nil || number < 1 || number > len(r.nodes) {
		r.fail(at, fmt.Sprintf("%s is not a node from 1 to %d", text.Quote(field), len(r.nodes)), "correct it, or DIMENSION")
		return 0, false
	}
	return number - 1, true
}

func (r *vrplibReader) readNode(at spot, number string, values []float64) {
	i, ok := r.nodeNumbered(at, number)
	if !ok {
		return
	}
	if first := r.given[r.section][i]; first > 0 {
		r.fail(at, fmt.Sprintf("the node %s is already in row %d", number, first), "delete one of the two")
	}
	r.given[r.section][i] = at.row
	switch n := &r.nodes[i]; r.section {
	case "DEMAND_SECTION":
		n.demand = values[0]
	case "SERVICE_TIME_SECTION":
		n.service = values[0]
	case "PRIZE_SECTION":
		n.prize = values[0]
	case "TIME_WINDOW_SECTION":
		n.window = r.instanceWindow(at, values[0], values[1])
	default:
		n.position = model.Position{Frame: model.Plane, X: values[0], Y: values[1]}
	}
}

func (r *vrplibReader) has(section string) bool { return r.given[section] != nil }

// checkWhole finds a file that was cut short, or that asks for more than the model has.
func (r *vrplibReader) checkWhole() {
	const cutShort = "check that the file is whole"
	if r.failed() {
		return
	}
	for _, section := range slices.Sorted(maps.Keys(r.given)) {
		if i := slices.Index(r.given[section], 0); i >= 0 {
			r.fail(r.spot, fmt.Sprintf("%s has no line for node %d", section, i+1), cutShort)
		}
	}
	require := func(section string, needed bool) {
		if needed && !r.has(section) {
			r.fail(r.spot, "there is no "+section, cutShort)
		}
	}
	require("NODE_COORD_SECTION", r.weightType != "EXPLICIT")
	require("DEMAND_SECTION", !math.IsInf(r.capacity, 1))
	require("TIME_WINDOW_SECTION", strings.HasSuffix(r.kind, "TW"))
	require("PRIZE_SECTION", strings.HasPrefix(r.kind, "PC"))
	switch {
	case r.nodes == nil:
		r.fail(r.spot, "the instance has no nodes", cutShort)
	case len(r.depots) > 1:
		r.fail(r.spot, "instances with several depots are not supported", "write it as tables, with a row of trucks for each depot")
	case r.longestRoute > 0 && r.has("TIME_WINDOW_SECTION"):
		r.fail(r.spot, "a DISTANCE limit together with time windows is not supported", "delete one of the two")
	}
}

func (r *vrplibReader) build() {
	if len(r.depots) > 0 {
		r.depot = r.depots[0]
	}
	if !r.hasTrucks {
		r.trucks = len(r.nodes) - 1
	}
	if r.longestRoute > 0 {
		r.nodes[r.depot].window = r.instanceWindow(r.spot, 0, r.longestRoute)
	}
	for i := range r.nodes {
		if !r.has("SERVICE_TIME_SECTION") {
			r.nodes[i].service = r.service
		}
	}
	if r.priced = r.has("PRIZE_SECTION"); !r.priced {
		r.Objective = model.LeastTravel
	}
	if r.Day.Travel = r.travel(); !r.failed() {
		r.buildInstance(r.instance)
	}
}
