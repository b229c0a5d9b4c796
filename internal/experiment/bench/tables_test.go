package bench

import "testing"

func TestSolutionsCostsAreInTheInstancesUnits(t *testing.T) {
	const whole, windows = "NODE_COORD_SECTION\n1 2.0 3\n", "TIME_WINDOW_SECTION\n1 0 9.5\n"
	const mixed = "COMMENT: for PyVRP\n" + whole + "VEHICLES_UNIT_DISTANCE_COST_SECTION\n1 100\n"
	for _, c := range []struct {
		instance string
		isWhole  bool
		want     float64
	}{
		{whole, true, 5000},
		{whole + windows, true, 500},
		{whole + windows, false, 5000},
		{"NODE_COORD_SECTION\n1 2.05 3\n" + windows, true, 5},
		{whole + windows + "VEHICLES_DEPOT_SECTION\n1 1\n", true, 5},
		{mixed, true, 5},
		{mixed, false, 500_000},
	} {
		if got := inInstanceUnits(5000, c.isWhole, []byte(c.instance)); got != c.want {
			t.Errorf("%+v gives %v", c, got)
		}
	}
}
