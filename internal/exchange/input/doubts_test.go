package input

import (
	"fmt"
	"strings"
	"testing"
)

func TestMistakesThatEverySiteShares(t *testing.T) {
	const rotterdam = "\nP,51.95,4.05\nW,51.88,4.45\nD,51.89,4.42"
	// Swapped, these are on land too, and only the roads tell.
	const warsaw, roads = "\nP,52.2,20.5\nW,52.2,21\nD,52.21,21.3", "from,to,minutes,km\nP,W,40,40\nP,D,60,63\nW,D,25,24"
	for _, c := range []struct{ sites, travel, warning string }{
		{"id,lon,lat" + rotterdam, "", "swapped in every row: latitude 4.42 and longitude 51.89"},
		{"id,lon,lat" + warsaw, roads, "swapped in every row: as they stand"},
		{"id,y,x" + rotterdam, "", "look like degrees"},
		{"id,lat,lon" + rotterdam, "", ""},
		{"id,lat,lon" + warsaw, roads, ""},
		{"id,x,y\nP,0.25,0\nW,1,1.5\nD,1.5,0", "", ""},
		{"id,x,y\nP,40.25,50\nW,45,68\nD,22,75", "", ""},
	} {
		warnings := clean().with(folder{"sites.csv": c.sites, "travel.csv": c.travel}).load(t).Warnings
		if c.warning != "" {
			wantMention(t, warnings, c.warning)
		} else if all := fmt.Sprint(warnings); strings.Contains(all, "sites.csv") {
			t.Errorf("%q: %s", c.sites, all)
		}
	}
}

func TestHalfAMatrixOfZeros(t *testing.T) {
	wantMention(t, withTravel(",P,W,D / P,0,15,52 / W,0,0,40 / D,0,0,0").load(t).Warnings,
		`from "W" to "P" takes no time, but the way back takes 15`)
}

func TestWithdrawnRowsArePointedOut(t *testing.T) {
	day := withOrders("id,from,to,Order Status", "A,P,W,Booked", "B,P,W,CANCELLED").
		with(folder{"trucks.csv": "id,Active\nT1,no\nT2,yes"}).load(t)
	wantMention(t, day.Warnings, `row 3, column Order Status: the row is marked "CANCELLED", and was read all the same;`)
	wantMention(t, day.Warnings, `row 2, column Active: the row is marked "no", and was read all the same;`)
}
