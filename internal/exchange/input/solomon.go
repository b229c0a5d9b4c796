package input

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/model"
)

func isSolomon(content string) bool {
	start := opening(content)
	return strings.Contains(start, "NUMBER CAPACITY") && strings.Contains(start, "VEHICLE NUMBER") && strings.Contains(start, " CUST")
}

// readSolomon reads the format of Solomon (1987), which Gehring and Homberger's instances share.
func (l *loader) readSolomon(doc *document) {
	l.Sources = []string{doc.path}
	in, rows := instance{spot: spot{file: doc.path}}, map[string]int{}
	inFleet, hasFleet, trucks, capacity := false, false, 0, 0.0
	for line, fields := range instanceLines(doc.text) {
		at := in.onRow(line)
		switch {
		case !startsWithNumber(fields) && len(in.nodes) == 0:
			inFleet = inFleet || strings.Contains(strings.ToUpper(strings.Join(fields, " ")), "CAPACITY")
		case !inFleet || strings.EqualFold(fields[0], "EOF"):
		case !hasFleet:
			hasFleet = true
			if n, ok := l.numbers(at, fields, "number", "capacity"); ok {
				trucks, capacity = l.wholeUpTo(at, n[0], MaxTrucks, "trucks"), n[1]
			}
		case len(in.nodes) == MaxSites || l.failures() > maxProblems:
			l.fail(at, "the instance has more than the limit of "+count(MaxSites)+" sites, or too many mistakes to go on", "use a smaller one")
			return
		default:
			n, ok := l.numbers(at, fields, "customer", "x", "y", "demand", "ready time", "due date", "service time")
			if !ok {
				continue
			}
			id := strconv.FormatFloat(n[0], 'f', -1, 64)
			if first, used := rows[id]; used {
				l.fail(at, fmt.Sprintf("the customer %s is already in row %d", text.Quote(id), first), "give each a number of its own")
			}
			rows[id] = line
			in.nodes = append(in.nodes, node{id: id, position: model.Position{Frame: model.Plane, X: n[1], Y: n[2]},
				demand: n[3], window: l.instanceWindow(at, n[4], n[5]), service: n[6]})
		}
	}
	switch {
	case l.failed():
	case len(in.nodes) == 0 || in.nodes[0].demand > 0:
		l.fail(in.spot, "the list of customers does not begin with the depot", "add its line, with no demand")
	default:
		l.Objective, l.Day.Travel = model.MostServed, newEuclidean(in.nodes, unrounded)
		truck := in.truckAt(0)
		truck.Capacity, in.nodes[0].isDepot = capacity, true
		in.trucks = slices.Repeat([]model.Truck{truck}, trucks)
		l.buildInstance(in)
	}
}
