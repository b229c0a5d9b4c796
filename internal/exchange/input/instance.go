package input

import (
	"fmt"
	"iter"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/model"
)

// instance is a published benchmark: deliveries from depots, where a unit of distance takes a minute.
type instance struct {
	spot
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

// instanceLines yields the number and the words of each line that has any.
func instanceLines(content string) iter.Seq2[int, []string] {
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
func (l *loader) numbers(at spot, fields []string, names ...string) ([]float64, bool) {
	if len(fields) != len(names) {
		l.fail(at, fmt.Sprintf("the line has %d values where %d belong", len(fields), len(names)), "write "+strings.Join(names, ", "))
		return nil, false
	}
	numbers, before := make([]float64, len(fields)), l.failures()
	for i, field := range fields {
		at.column = names[i]
		number, err := strconv.ParseFloat(field, 64)
		switch {
		case err != nil || math.IsNaN(number) || math.Abs(number) > maxAmount:
			l.fail(at, text.Quote(field)+" is not a finite number within the limit", "correct it")
		case number < 0 && names[i] != "x" && names[i] != "y":
			l.fail(at, text.Quote(field)+" is negative", "write zero or more")
		}
		numbers[i] = number
	}
	return numbers, l.failures() == before
}

// wholeUpTo checks a count of trucks or nodes against its limit.
func (l *loader) wholeUpTo(at spot, number float64, limit int, what string) int {
	if number != math.Trunc(number) || number > float64(limit) {
		l.fail(at, fmt.Sprintf("%g is not a whole number within the limit of %s %s", number, count(limit), what), "correct it, or use a smaller instance")
		return 0
	}
	return int(number)
}

// instanceWindow takes a close past the horizon as none.
func (l *loader) instanceWindow(at spot, open, closing float64) model.Window {
	w := model.Window{Open: model.Minutes(open), Close: model.Minutes(closing)}
	switch {
	case closing < open:
		l.fail(at, fmt.Sprintf("the window closes at %g, before it opens at %g", closing, open), "swap the two")
	case w.Open > MaxHorizon:
		l.fail(at, fmt.Sprintf("the window opens past the limit of %d days", horizonDays), "scale the times down to minutes")
	case w.Close > MaxHorizon:
		w.Close = model.Never
	}
	return w
}

func (l *loader) buildInstance(in instance) {
	d := l.Day
	for i, n := range in.nodes {
		d.Sites = append(d.Sites, model.Site{ID: n.id, Position: n.position, Hours: model.Always()})
		if n.isDepot {
			d.Sites[i].Kind = model.Garage
			continue
		}
		if model.Minutes(n.service) > MaxHorizon {
			l.fail(in.spot, fmt.Sprintf("the service at %s takes longer than the limit of %d days", n.id, horizonDays), "scale the times down to minutes")
		}
		d.Orders = append(d.Orders, model.Order{ID: n.id, Load: n.demand, CarrierPrice: model.Money(n.prize), Pin: in.pin, Skills: n.skills,
			Pickup: model.Stop{Site: model.NoSite, Window: model.Always()},
			Drop:   model.Stop{Site: model.SiteRef(i), Window: n.window, Handling: model.Minutes(n.service)}})
	}
	nameTrucks(in.trucks)
	d.Trucks = in.trucks
	for i := range d.Orders {
		o := &d.Orders[i]
		if !in.priced {
			var whyNot string
			if o.CarrierPrice, whyNot = l.tariffFor(o); whyNot != "" {
				l.Unpriced = append(l.Unpriced, o.ID)
			}
		}
	}
	if len(l.Unpriced) > 0 {
		l.missingPrices.fail(in.spot, "the instance has no carriers' prices", "set a [tariff] in config.toml, or plan with --objective served")
	}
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
