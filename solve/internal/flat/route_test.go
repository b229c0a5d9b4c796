package flat_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve/internal/flat"
)

func replay(day *model.Day, truck int, nodes []int32) model.TimedRoute {
	orders := make([]int, len(nodes))
	for k, node := range nodes {
		orders[k] = int(node)
	}
	return model.NewReplayer(day).Route(truck, orders)
}

func agree(t *testing.T, p *flat.Problem, route *flat.Route) {
	t.Helper()
	nodes := route.AppendNodes(nil)
	want := replay(p.Day, int(route.Truck), nodes)
	if route.Feasible != (len(want.Faults) == 0) {
		t.Fatalf("%s %v: feasible is %v, but the replay finds %v", p.Day.Name, nodes, route.Feasible, want.Faults)
	}
	if !route.Feasible || len(nodes) == 0 {
		return
	}
	got := []float64{
		route.Km, route.Drive, float64(p.Clock.Minutes(route.Finish())), float64(route.Late) / p.Clock.PerMinute(), float64(route.LateOrders),
	}
	figures := []float64{float64(want.Km), float64(want.Drive), float64(want.Finish), float64(want.Late), float64(want.LateOrders)}
	for k, figure := range figures {
		if math.Abs(got[k]-figure) > 0.01 {
			t.Fatalf("%s %v: figure %d is %v, replayed %v", p.Day.Name, nodes, k, got[k], figure)
		}
	}
	fresh := p.NewRoute(int(route.Truck), nodes)
	if !slices.Equal(fresh.Stops, route.Stops) || fresh.Room != route.Room || fresh.Busy != route.Busy {
		t.Fatalf("%s %v: updated %+v, built afresh %+v", p.Day.Name, nodes, route, fresh)
	}
}

func TestInsertionsAndCutsAgreeWithTheReplay(t *testing.T) {
	inserted := 0
	for seed := range uint64(400) {
		day, random := testday.Random(seed, 9, 2), rand.New(rand.NewPCG(seed, 1))
		day.Lateness.Limit = model.Minutes(seed % 2 * 45)
		p := flat.New(day)
		route := p.NewRoute(1, nil)
		for _, order := range random.Perm(len(day.Orders)) {
			node, gap := &p.Nodes[order], random.IntN(route.Len()+1)
			in, out := p.Link(route.Stops[gap].Out, node.In), p.Link(node.Out, route.Stops[gap+1].In)
			fits := route.Admits(node) && route.Fits(node, gap, in.Time, out.Time)
			faults := replay(day, 1, slices.Insert(route.AppendNodes(nil), gap, int32(order))).Faults
			if fits != (len(faults) == 0) {
				t.Fatalf("%s: order %d fits is %v, but the replay finds %v", day.Name, order, fits, faults)
			}
			if !fits {
				continue
			}
			late, _ := p.ExtraLateness(route, gap, int32(order))
			late += route.Late
			p.Insert(route, gap, int32(order))
			inserted++
			if late != route.Late {
				t.Fatalf("%s: predicted lateness %d, got %d", day.Name, late, route.Late)
			}
			agree(t, p, route)
		}
		for route.Len() > 0 {
			k := 1 + random.IntN(route.Len())
			p.Cut(route, k, k+1)
			agree(t, p, route)
		}
	}
	if inserted < 500 {
		t.Errorf("only %d insertions were tried", inserted)
	}
}
