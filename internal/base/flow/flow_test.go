package flow

import (
	"math"
	"math/rand/v2"
	"testing"
)

// cheapestAssignment tries every way to give the remaining rows a column each.
func cheapestAssignment(costs [][]int64, taken int) int64 {
	if len(costs) == 0 {
		return 0
	}
	least := int64(math.MaxInt64)
	for column, cost := range costs[0] {
		if taken>>column&1 == 0 {
			least = min(least, cost+cheapestAssignment(costs[1:], taken|1<<column))
		}
	}
	return least
}

func TestAssignmentsEqualEnumeration(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		size, net := 1+random.IntN(6), &Network{}
		sink := net.AddNode()
		var columns, rows []Node
		for k := range size {
			columns, rows = append(columns, net.AddNode()), append(rows, net.AddNode())
			net.AddArc(columns[k], sink, 1, 0)
		}
		costs := make([][]int64, size)
		for r, row := range rows {
			for c, column := range columns {
				costs[r] = append(costs[r], random.Int64N(20))
				net.AddArc(row, column, Unlimited, costs[r][c])
			}
		}
		for _, row := range rows {
			net.Push(row, sink, 1)
		}
		if want := cheapestAssignment(costs, 0); net.Cost() != want {
			t.Fatalf("%v: cost %d, want %d", costs, net.Cost(), want)
		}
		if sent := net.Push(rows[0], sink, 1); sent != 0 {
			t.Fatalf("sent %d into a full network", sent)
		}
	}
}
