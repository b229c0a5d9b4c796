package solve_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
)

// lineDay has sites S0, S1, ... ten minutes and ten km apart on a road, and one truck at S0 that costs 1 a km.
func lineDay(sites int) (*model.Day, *model.Matrix) {
	roads := model.NewMatrix(sites)
	day := &model.Day{Travel: roads}
	for from := range model.SiteRef(sites) {
		day.Sites = append(day.Sites, model.Site{ID: fmt.Sprint("S", from), Hours: model.Always()})
		for to := range model.SiteRef(sites) {
			apart := 10 * max(from-to, to-from)
			roads.Set(from, to, model.Leg{Minutes: model.Minutes(apart), Km: model.Km(apart)})
		}
	}
	truck := model.NewTruck("T")
	truck.Start, truck.End, truck.CostPerKm = 0, 0, 1
	day.Trucks = []model.Truck{truck}
	return day, roads
}

func deliver(day *model.Day, id string, site model.SiteRef, price model.Money) *model.Order {
	day.Orders = append(day.Orders, model.Order{
		ID: id, CarrierPrice: price,
		Pickup: model.Stop{Site: model.NoSite}, Drop: model.Stop{Site: site, Window: model.Always()},
	})
	return &day.Orders[len(day.Orders)-1]
}

func plan(t *testing.T, day *model.Day, options solve.Options) solve.Result {
	t.Helper()
	if options.Iterations == 0 {
		options.Iterations = 2000
	}
	result, err := solve.Solve(t.Context(), day, options, nil)
	if err != nil {
		t.Fatal(err)
	}
	if err := model.Check(day, result.Plan).Err(); err != nil {
		t.Fatal(err)
	}
	return result
}

func driven(result solve.Result) []string {
	var ids []string
	for _, route := range result.Plan.Routes {
		ids = append(ids, route.Orders...)
	}
	slices.Sort(ids)
	return ids
}
