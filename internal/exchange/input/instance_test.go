package input

import (
	"math"
	"strings"
	"testing"

	"github.com/drayplan/drayplan/model"
)

// The instances are synthetic.
const (
	smallSolomon = `S1

VEHICLE
NUMBER     CAPACITY
  2         50

CUSTOMER
CUST NO.  XCOORD.   YCOORD.    DEMAND   READY TIME  DUE DATE   SERVICE   TIME

    0      0     0      0      0     300      0
    1      2     3     10     20      60     15
    2     -3     4     25      0     200     15
`
	smallVRPLIB = `NAME : S2
TYPE : PCVRPTW
DIMENSION : 3
VEHICLES : 2
CAPACITY : 50
SERVICE_TIME : 15
EDGE_WEIGHT_TYPE : EUC_2D
NODE_COORD_SECTION
1 0 0
2 2 2
3 -3 4
DEMAND_SECTION
1 0
2 10
3 25
TIME_WINDOW_SECTION
1 0 300
2 20 60
3 0 200
PRIZE_SECTION
1 0
2 21
3 30
DEPOT_SECTION
1
-1
EOF
`
	mixedFleet = `TYPE: HFVRP
DIMENSION: 4
VEHICLES: 3
VEHICLES_MAX_DURATION: 400
NODE_COORD_SECTION
1 0 0
2 10 0
3 1 1
4 9 3
DEMAND_SECTION
1 0
2 0
3 5
4 15
CAPACITY_SECTION
1 10
2 10
3 20
VEHICLES_FIXED_COST_SECTION
1 7
2 7
3 30
VEHICLES_UNIT_DISTANCE_COST_SECTION
1 1
2 1
3 1.5
VEHICLES_DEPOT_SECTION
1 1
2 1
3 2
VEHICLES_ALLOWED_CLIENTS_SECTION
1 3
2 3
3 3 4
DEPOT_SECTION
1
2
EOF
`
)

func loadInstance(t *testing.T, content string) *Result {
	t.Helper()
	return folder{"instance": content}.loadAt(t, "instance", configured(t, ""))
}

func TestSolomonAndVRPLIB(t *testing.T) {
	for content, want := range map[string]struct {
		id        string
		drive     float64
		price     model.Money
		objective model.Objective
	}{smallSolomon: {"1", math.Sqrt(13), 0, model.MostServed}, smallVRPLIB: {"2", 2.8, 21, ""}} {
		result := loadInstance(t, "\uFEFF"+strings.ReplaceAll(content, "\n", "\r\n"))
		d := result.Day
		order := model.Order{ID: want.id, Load: 10, CarrierPrice: want.price,
			Pickup: model.Stop{Site: model.NoSite, Window: model.Always()},
			Drop:   model.Stop{Site: 1, Window: window(20, 60), Handling: 15}}
		if len(d.Orders) != 2 || d.Orders[0] != order || result.Objective != want.objective ||
			(result.RequirePrices() == nil) != (want.price > 0) {
			t.Errorf("got %+v with %+v", result, d.Orders)
		}
		if truck := d.Trucks[1]; len(d.Trucks) != 2 || truck.ID != "V/2" || truck.Shift != window(0, 300) || truck.Capacity != 50 ||
			truck.CostPerKm != 1 || truck.Start != 0 || truck.End != 0 {
			t.Errorf("got the trucks %+v", d.Trucks)
		}
		if leg := d.Drive(0, 1); math.Abs(float64(leg.Km)-want.drive) > 1e-12 || float64(leg.Minutes) != float64(leg.Km) ||
			d.Drive(2, 0).Km != 5 {
			t.Errorf("got the drives %v", drives(d))
		}
	}
}

func TestVRPLIBDistances(t *testing.T) {
	const start, end = "TYPE: CVRP\nDIMENSION: 3\nCAPACITY: 9\n", "DEMAND_SECTION\n1 0\n2 1\n3 1\n"
	for weights, want := range map[string][2]model.Km{
		"EDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 0 1\n3 2 3\n":                                   {3, 3},
		"EDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 0 0\n3 0.75 1\n":                                {1.25, 1.25},
		"EDGE_WEIGHT_TYPE: ROUND_2D\nNODE_COORD_SECTION\n1 0 0\n2 0 0\n3 0.75 1\n":                              {1, 1},
		"EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: LOWER_ROW\nEDGE_WEIGHT_SECTION\n1 2\n7\n":              {7, 7},
		"EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n0 1 2 1 0 7 2 8 0\n": {7, 8},
	} {
		result := loadInstance(t, start+weights+end)
		if d := result.Day; [2]model.Km{d.Drive(1, 2).Km, d.Drive(2, 1).Km} != want || len(d.Trucks) != 2 ||
			result.Objective != model.LeastTravel {
			t.Errorf("%q gives %v and %d trucks", weights, drives(d), len(d.Trucks))
		}
	}
}

func TestBrokenInstances(t *testing.T) {
	for phrase, content := range map[string]string{
		"row 12: the line has 5 values where 7 belong": smallSolomon[:len(smallSolomon)-12],
		`row 11, column demand: "-10" is negative`:     strings.Replace(smallSolomon, " 10 ", "-10 ", 1),
		"limit of 10,000 trucks":                       strings.Replace(smallSolomon, "  2  ", "99999", 1),
		"limit of 5,000 sites":                         strings.Replace(smallVRPLIB, "DIMENSION : 3", "DIMENSION : 2000000000", 1),
		"DEMAND_SECTION has no line for node 3":        strings.Replace(smallVRPLIB, "3 25\n", "", 1),
		"there is no PRIZE_SECTION":                    strings.Split(smallVRPLIB, "PRIZE")[0],
		`"BACKHAUL_SECTION" is not supported`:          strings.Replace(smallVRPLIB, "EOF", "BACKHAUL_SECTION\n1 0", 1),
		"nothing says where each vehicle is based":     strings.Replace(smallVRPLIB, "\n-1", "\n2\n-1", 1),
		"CAPACITY_SECTION has no line for vehicle 3":   strings.Replace(mixedFleet, "3 20\n", "", 1),
		"vehicle 3 is based at 4":                      strings.Replace(mixedFleet, "3 2\nVEH", "3 4\nVEH", 1),
		`"9" is not a node from 1 to 4`:                strings.Replace(mixedFleet, "3 3 4", "3 3 9", 1),
		"no VEHICLES comes before":                     strings.Replace(mixedFleet, "VEHICLES: 3\n", "", 1),
		"no VEHICLES_ALLOWED_CLIENTS_SECTION":          strings.Replace(smallVRPLIB, "PCVRPTW", "SDVRPTW", 1),
	} {
		wantMention(t, folder{"instance": content}.failure(t, "instance", configured(t, "")).Problems, phrase)
	}
}

func TestMixedFleetAtSeveralDepots(t *testing.T) {
	result := loadInstance(t, mixedFleet)
	d := result.Day
	plan := func(first, second string) *model.Schedule {
		routes := []model.Route{{Truck: first, Orders: []string{"3"}}, {Truck: second, Orders: []string{"4"}}}
		return model.Check(d, model.Plan{Routes: routes})
	}
	want := 7 + 2*math.Sqrt(2) + 30 + 1.5*2*math.Sqrt(10)
	if s := plan("V1/2", "V2/1"); len(s.Faults) > 0 || math.Abs(float64(s.Cost())-want) > 1e-9 {
		t.Errorf("the plan costs %v, want %v; faults: %v", s.Cost(), want, s.Faults)
	}
	small, large, far := &d.Trucks[0], &d.Trucks[2], &d.Orders[1]
	if d.Lacks(small.Skills, far) == "" || small.Capacity != 10 || large.Capacity != 20 || large.Hours.MaxDuty != 400 {
		t.Errorf("got the trucks %+v", d.Trucks)
	}
	if len(d.Orders) != 2 || !far.Pin.InHouse() || float64(far.CarrierPrice) < want ||
		result.Objective != "" || result.RequirePrices() != nil {
		t.Errorf("got %+v with %+v", result, d.Orders)
	}
}

func TestEachDepotHasTrucksWhereNoneAreStated(t *testing.T) {
	d := loadInstance(t, "TYPE: MDVRP\nDIMENSION: 3\nNODE_COORD_SECTION\n1 0 0\n2 5 5\n3 1 1\nDEPOT_SECTION\n1\n2\n-1\n").Day
	if len(d.Orders) != 1 || len(d.Trucks) != 2 || d.Trucks[0].Start != 0 || d.Trucks[1].End != 1 {
		t.Errorf("got %+v", d.Trucks)
	}
}
