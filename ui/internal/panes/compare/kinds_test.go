package compare

import (
	"slices"
	"testing"
)

func TestTheFleetSweepReachesWhereEveryOrderMightBeDriven(t *testing.T) {
	for _, c := range []struct {
		name                string
		now, served, orders int
		want                []int
	}{
		{"far too few trucks", 8, 75, 300, []int{4, 5, 6, 7, 8, 9, 13, 18, 23, 27, 32, 37, 42}},
		{"enough already", 2, 40, 40, []int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10}},
		{"no trucks", 0, 0, 40, []int{0, 1, 2, 3, 4, 5, 6, 7, 8}},
		{"hardly an order is worth driving", 3, 1, 3000, []int{0, 1, 2, 3, 4, 6, 8, 10, 12, 14, 16, 18}},
	} {
		if got := fleetSizes(c.now, c.served, c.orders); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", c.name, got, c.want)
		}
	}
}
