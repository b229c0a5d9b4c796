package input

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

// largeDay is a synthetic export on 200 sites, with a full travel table and dated times.
func largeDay(orders int) folder {
	const sites = 200
	random := rand.New(rand.NewPCG(1, 2))
	var o, s, travel strings.Builder
	o.WriteString("Container Number,Load Type,Container Size,Pick Up Location,Delivery Location,Pick Up Apt From,Pick Up Apt " +
		"To,pickup_min,Delivery Apt From,Delivery Apt To,drop_min,own_cost,Carrier Price\n")
	at := func(hour int) string {
		return fmt.Sprintf("2026-03-02 %02d:%02d", hour+random.IntN(4), random.IntN(60))
	}
	for i := range orders {
		fmt.Fprintf(&o, "J%d,Import,40HC,S%d,S%d,%s,%s,15,%s,%s,20,%.2f,$%.2f\n", i, random.IntN(sites), random.IntN(sites), at(4), at(8),
			at(12), at(16), 50*random.Float64(), 50+100*random.Float64())
	}
	s.WriteString("id\n")
	travel.WriteString("from,to,minutes,km\n")
	for from := range sites {
		fmt.Fprintf(&s, "S%d\n", from)
		for to := range from {
			fmt.Fprintf(&travel, "S%d,S%d,%d,%.1f\n", from, to, 5+random.IntN(60), 50*random.Float64())
		}
	}
	return folder{"orders.csv": o.String(), "sites.csv": s.String(), "trucks.csv": "id,count\nT,100", "travel.csv": travel.String()}
}

func BenchmarkLoad(b *testing.B) {
	for _, form := range []string{"csv", "xlsx"} {
		for _, orders := range []int{5_000, 20_000, 80_000} {
			b.Run(fmt.Sprintf("%s/%d", form, orders), func(b *testing.B) {
				day := largeDay(orders)
				if form == "xlsx" {
					day = day.with(folder{"orders.csv": "", "orders.xlsx": workbook(b, nil, "orders", day["orders.csv"])})
				}
				fsys, s := day.fs(), configured(b, "")
				b.ReportAllocs()
				for b.Loop() {
					if result, err := Load(fsys, ".", s); err != nil || len(result.Day.Orders) != orders {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
