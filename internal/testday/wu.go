package testday

import (
	_ "embed"
	"fmt"
	"strings"
	"testing"

	"github.com/drayplan/drayplan/model"
)

//go:embed testdata/wu.csv
var wuProblems string

// WuProblem is one of the 40 problems of Wu, Chu and Hsu (2017).
type WuProblem struct {
	Day *model.Day
	// Heuristic is the cost that the paper reached. Both figures are rounded to the cent.
	Heuristic, Optimum model.Money
}

// Wu returns the 40 problems.
func Wu(t testing.TB) (problems []WuProblem) {
	t.Helper()
	for _, line := range strings.Split(strings.TrimSpace(wuProblems), "\n")[3:] {
		var p WuProblem
		var name string
		var customers, trucks int
		truck := model.NewTruck("T")
		if _, err := fmt.Sscan(strings.ReplaceAll(line, ",", " "),
			&name, &customers, &trucks, &truck.Capacity, &truck.FixedCost, &p.Heuristic, &p.Optimum); err != nil {
			t.Fatalf("%s: %v", line, err)
		}
		truck.Start, truck.End, truck.Shift.Close, truck.CostPerKm = 0, 0, 480, 1
		p.Day = wuDay(customers)
		p.Day.Name, p.Day.Trucks = name, model.ResizeFleet([]model.Truck{truck}, trucks)
		problems = append(problems, p)
	}
	return problems
}

// wuDay has the warehouse and the first customers of the paper's appendix.
func wuDay(customers int) *model.Day {
	appendix := [][6]float64{ // x, y, load, open, close, carrier's price
		{},
		{11, 6, 11, 0, 480, 62.65},
		{-2, 7, 22, 0, 480, 36.4},
		{23, -5, 16, 100, 200, 117.69},
		{-18, -18, 37, 50, 250, 127.28},
		{-6, -15, 19, 100, 250, 80.78},
		{-22, -5, 46, 300, 350, 112.81},
		{6, -18, 63, 400, 450, 94.87},
		{12, -12, 27, 0, 480, 84.85},
		{-9, 23, 43, 0, 480, 123.49},
		{-13, 16, 36, 0, 480, 103.08},
	}
	travel := &model.StraightLine{RoadFactor: 1, SpeedKmh: 60}
	day := &model.Day{Travel: travel}
	for i, row := range appendix[:1+customers] {
		site := model.Site{ID: fmt.Sprint(i + 1), Hours: model.Always(), Position: model.Position{Frame: model.Plane, X: row[0], Y: row[1]}}
		day.Sites, travel.Positions = append(day.Sites, site), append(travel.Positions, site.Position)
		if i > 0 {
			day.Orders = append(day.Orders, model.Order{
				ID: site.ID, Load: row[2], CarrierPrice: model.Money(row[5]),
				Pickup: model.Stop{Site: model.NoSite, Window: model.Always()},
				Drop:   model.Stop{Site: model.SiteRef(i), Window: model.Window{Open: model.Minutes(row[3]), Close: model.Minutes(row[4])}},
			})
		}
	}
	return day
}
