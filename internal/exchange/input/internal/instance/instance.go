// Package instance reads the published benchmarks of Solomon and VRPLIB.
package instance

import (
	"fmt"
	"iter"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/limits"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/model"
)

// Result is what a file says beyond its day.
type Result struct {
	// Objective is the one that the format implies, or empty.
	Objective model.Objective
	// Priced says that the orders have carriers' prices.
	Priced bool
}

// Is reports whether a text is in one of the formats.
func Is(content string) bool { return isSolomon(content) || isVRPLIB(content) }

// Read fills an empty day from the text of a file that Is an instance. Its mistakes go to the log.
func Read(log *report.Log, budget *limits.Budget, path, content string, day *model.Day) Result {
	r := &reader{Log: log, budget: budget, day: day}
	if isSolomon(content) {
		r.readSolomon(path, content)
	} else {
		r.readVRPLIB(path, content)
	}
	return r.result
}

// reader has what both formats need.
type reader struct {
	*report.Log
	budget *limits.Budget
	day    *model.Day
	result Result
}

// instance is a published benchmark: deliveries from depots, where a unit of distance takes a minute.
type instance struct {
	report.Spot
	nodes []node
	// trucks have no ids yet.
	trucks []model.Truck
	priced bool
	// pin is every order's.
	pin model.Pin
}

// truckAt is based at a depot, and costs one for each unit of distance.
func (in *instance) truckAt(depot int) model.Truck {
	truck := model.NewTruck("")
	truck.Start, truck.End, truck.Shift, truck.CostPerKm = model.SiteRef(depot), model.SiteRef(depot), in.nodes[depot].window, 1
	return truck
}

// nameTrucks makes each run of like trucks a row: V where there is one, and otherwise V1, V2 and so on.
func nameTrucks(trucks []model.Truck) {
	rows := make([]int, len(trucks))
	for k := 1; k < len(trucks); k++ {
		rows[k] = rows[k-1]
		if !reflect.DeepEqual(trucks[k], trucks[k-1]) {
			rows[k]++
		}
	}
	for k := range trucks {
		trucks[k].Row = "V"
		if rows[len(rows)-1] > 0 {
			trucks[k].Row += strconv.Itoa(rows[k] + 1)
		}
		first, _ := slices.BinarySearch(rows, rows[k])
		trucks[k].ID = trucks[k].Row + "/" + strconv.Itoa(k-first+1)
	}
}

type node struct {
	id                     string
	position               model.Position
	window                 model.Window
	demand, service, prize float64
	isDepot                bool
	skills                 model.Skills
}

// lines yields the number and the words of each line that has any.
func lines(content string) iter.Seq2[int, []string] {
	return func(yield func(int, []string) bool) {
		number := 0
		for line := range strings.Lines(text.UnixLines(content)) {
			number++
			if fields := strings.Fields(text.Clean(line)); len(fields) > 0 && !yield(number, fields) {
				return
			}
		}
	}
}

// opening is the start of a file in capitals, with single spaces.
func opening(content string) string {
	return strings.ToUpper(text.Clean(content[:min(len(content), 2048)]))
}

func startsWithNumber(fields []string) bool {
	_, err := strconv.ParseFloat(fields[0], 64)
	return err == nil
}

// numbers reads a line that must have exactly the named fields. Only x and y may be negative.
func (r *reader) numbers(at report.Spot, fields []string, names ...string) ([]float64, bool) {
	if len(fields) != len(names) {
		r.Fail(at, fmt.Sprintf("the line has %d values where %d belong", len(fields), len(names)), "write "+strings.Join(names, ", "))
		return nil, false
	}
	numbers, before := make([]float64, len(fields)), r.Failures()
	for i, field := range fields {
		at.Column = names[i]
		number, err := strconv.ParseFloat(field, 64)
		switch {
		case err != nil || math.IsNaN(number) || math.Abs(number) > limits.MaxAmount:
			r.Fail(at, text.Quote(field)+" is not a finite number within the limit", "correct it")
		case number < 0 && names[i] != "x" && names[i] != "y":
			r.Fail(at, text.Quote(field)+" is negative", "write zero or more")
		}
		numbers[i] = number
	}
	return numbers, r.Failures() == before
}

// wholeUpTo checks a count of trucks or nodes against its limit.
func (r *reader) wholeUpTo(at report.Spot, number float64, limit int, what string) int {
	if number != math.Trunc(number) || number > float64(limit) {
		r.Fail(at, fmt.Sprintf("%g is not a whole number within the limit of %s %s", number, report.Count(limit), what),
			"correct it, or use a smaller instance")
		return 0
	}
	return int(number)
}

// window takes a close past the horizon as none.
func (r *reader) window(at report.Spot, open, closing float64) model.Window {
	w := model.Window{Open: model.Minutes(open), Close: model.Minutes(closing)}
	switch {
	case closing < open:
		r.Fail(at, fmt.Sprintf("the window closes at %g, before it opens at %g", closing, open), "swap the two")
	case w.Open > limits.MaxHorizon:
		r.Fail(at, fmt.Sprintf("the window opens past the limit of %d days", limits.HorizonDays), "scale the times down to minutes")
	case w.Close > limits.MaxHorizon:
		w.Close = model.Never
	}
	return w
}

func (r *reader) fillDay(in instance) {
	d := r.day
	for i, n := range in.nodes {
		d.Sites = append(d.Sites, model.Site{ID: n.id, Position: n.position, Hours: model.Always()})
		if n.isDepot {
			d.Sites[i].Kind = model.Garage
			continue
		}
		if model.Minutes(n.service) > limits.MaxHorizon {
			r.Fail(in.Spot, fmt.Sprintf("the service at %s takes longer than the limit of %d days", n.id, limits.HorizonDays),
				"scale the times down to minutes")
		}
		d.Orders = append(d.Orders, model.Order{ID: n.id, Load: n.demand, CarrierPrice: model.Money(n.prize), Pin: in.pin, Skills: n.skills,
			Pickup: model.Stop{Site: model.NoSite, Window: model.Always()},
			Drop:   model.Stop{Site: model.SiteRef(i), Window: n.window, Handling: model.Minutes(n.service)}})
	}
	nameTrucks(in.trucks)
	d.Trucks = in.trucks
	r.result.Priced = in.priced
}

// euclidean is the straight line in a benchmark's own rounding, driven at one unit a minute.
type euclidean struct {
	positions []model.Position
	round     func(float64) float64
}

func newEuclidean(nodes []node, round func(float64) float64) *euclidean {
	e := &euclidean{round: round}
	for _, n := range nodes {
		e.positions = append(e.positions, n.position)
	}
	return e
}

// Leg implements model.Travel.
func (e *euclidean) Leg(from, to model.SiteRef) model.Leg {
	length := e.round(float64(e.positions[from].DistanceTo(e.positions[to])))
	return model.Leg{Minutes: model.Minutes(length), Km: model.Km(length)}
}

func unrounded(length float64) float64 { return length }

// truncatedToTenths allows for a length such as 5 coming out a hair below itself.
func truncatedToTenths(length float64) float64 { return math.Floor(length*10+1e-9) / 10 }
