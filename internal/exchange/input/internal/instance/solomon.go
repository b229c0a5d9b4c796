package instance

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/limits"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/model"
)

func isSolomon(content string) bool {
	start := opening(content)
	return strings.Contains(start, "NUMBER CAPACITY") && strings.Contains(start, "VEHICLE NUMBER") && strings.Contains(start, " CUST")
}

// readSolomon reads the format of Solomon (1987), which Gehring and Homberger's instances share.
func (r *reader) readSolomon(path, content string) {
	in, rows := instance{Spot: report.Spot{File: path}}, map[string]int{}
	inFleet, hasFleet, trucks, capacity := false, false, 0, 0.0
	for line, fields := range lines(content) {
		at := in.OnRow(line)
		switch {
		case !startsWithNumber(fields) && len(in.nodes) == 0:
			inFleet = inFleet || strings.Contains(strings.ToUpper(strings.Join(fields, " ")), "CAPACITY")
		case !inFleet || strings.EqualFold(fields[0], "EOF"):
		case !hasFleet:
			hasFleet = true
			if n, ok := r.numbers(at, fields, "number", "capacity"); ok {
				trucks, capacity = r.wholeUpTo(at, n[0], limits.MaxTrucks, "trucks"), n[1]
			}
		case len(in.nodes) == limits.MaxSites || r.Failures() > limits.MaxProblems:
			r.Fail(at, "the instance has more than the limit of "+report.Count(limits.MaxSites)+" sites, or too many mistakes to go on",
				"use a smaller one")
			return
		default:
			n, ok := r.numbers(at, fields, "customer", "x", "y", "demand", "ready time", "due date", "service time")
			if !ok {
				continue
			}
			id := strconv.FormatFloat(n[0], 'f', -1, 64)
			if first, used := rows[id]; used {
				r.Fail(at, fmt.Sprintf("the customer %s is already in row %d", text.Quote(id), first), "give each a number of its own")
			}
			rows[id] = line
			in.nodes = append(in.nodes, node{id: id, position: model.Position{Frame: model.Plane, X: n[1], Y: n[2]},
				demand: n[3], window: r.window(at, n[4], n[5]), service: n[6]})
		}
	}
	switch {
	case r.Failed():
	case len(in.nodes) == 0 || in.nodes[0].demand > 0:
		r.Fail(in.Spot, "the list of customers does not begin with the depot", "add its line, with no demand")
	default:
		r.result.Objective, r.day.Travel = model.MostServed, newEuclidean(in.nodes, unrounded)
		truck := in.truckAt(0)
		truck.Capacity, in.nodes[0].isDepot = capacity, true
		in.trucks = slices.Repeat([]model.Truck{truck}, trucks)
		r.fillDay(in)
	}
}
