package testday

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"
)

// Large describes a synthetic day of container moves, for trying the limits on size.
type Large struct {
	Sites, Orders, Trucks int
	// Roads is how many of the sites have a matrix of travel times, and so can have orders. With none,
	// travel is by straight line.
	Roads int
	// Yards are trailer yards. With any, containers are of two sizes.
	Yards int
}

// Write makes the day's tables in a folder, which it returns.
func (l Large) Write(t testing.TB, dir string) string {
	t.Helper()
	random, used := rand.New(rand.NewPCG(1, 2)), l.Sites
	var sites, orders, travel bytes.Buffer
	tables := map[string]*bytes.Buffer{"sites.csv": &sites, "orders.csv": &orders}
	tables["trucks.csv"] = bytes.NewBufferString(fmt.Sprintf(
		"id,count,start,end,shift_start,shift_end,cost_per_km\nPM,%d,S0,S0,06:00,18:00,0.5\n", l.Trucks))

	sites.WriteString("id,kind,lat,lon\n")
	for site := range l.Sites {
		kind := "customer"
		if site < l.Yards {
			kind = "yard"
		}
		fmt.Fprintf(&sites, "S%d,%s,%.4f,%.4f\n", site, kind, 51+0.4*random.Float64(), 4+0.6*random.Float64())
	}
	if l.Roads > 0 {
		used, tables["travel.csv"] = l.Roads, &travel
		writeMatrix(&travel, l.Roads, random)
	}
	orders.WriteString("id,size,from,to,pickup_open,pickup_close,pickup_min,drop_min,outsource_cost\n")
	for order := range l.Orders {
		size, opens := 40, 6+random.IntN(8)
		if l.Yards > 0 && random.IntN(2) == 0 {
			size = 20
		}
		from, to := order%used, (order+1+random.IntN(used-1))%used
		fmt.Fprintf(&orders, "J%d,%d,S%d,S%d,%02d:00,%02d:00,15,20,%d\n", order, size, from, to, opens, opens+3, 60+random.IntN(90))
	}

	if err := os.MkdirAll(dir, 0o755); err != nil {
		t.Fatal(err)
	}
	for name, table := range tables {
		if err := os.WriteFile(filepath.Join(dir, name), table.Bytes(), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func writeMatrix(table *bytes.Buffer, sites int, random *rand.Rand) {
	table.WriteString("minutes")
	for to := range sites {
		fmt.Fprintf(table, ",S%d", to)
	}
	for from := range sites {
		fmt.Fprintf(table, "\nS%d", from)
		for to := range sites {
			if from == to {
				table.WriteString(",0")
			} else {
				table.Write([]byte{',', byte('1' + random.IntN(4)), byte('0' + random.IntN(10))})
			}
		}
	}
	table.WriteString("\n")
}
