package input

import (
	"fmt"
	"strings"
	"testing"
)

func withTravel(rows string) folder {
	return clean().with(folder{"travel.csv": strings.ReplaceAll(rows, " / ", "\n")})
}

func TestAMatrixNeedNotNameItsSitesTwice(t *testing.T) {
	for list, matrices := range map[string][]string{
		"from,to,minutes / P,W,15 / W,P,17 / P,D,52 / W,D,40": {
			"W,P,D / 0,17,40 / 15,0,52 / 40,52,0",
			"Drive times / D,W,Tuas Port / -,40,52 / 40,-,17 / 52,15,-",
			"W,0,17,40 / P,15,0,52 / D,40,52,0",
			",15,52 / 17,,40 / 52,40,",
			"Seconds / 0,900,3120 / 1020,0,2400 / 3120,2400,0",
			"0:00,0:15,0:52 / 0:17,0:00,0:40 / 0:52,0:40,0:00",
			",0,1,2 / 0,0,15,52 / 1,17,0,40 / 2,52,40,0",
			",1,2,3 / 1,0,15,52 / 2,17,0,40 / 3,52,40,0",
		},
		// The first row of these comes again down their side.
		"from,to,minutes / P,W,15 / P,D,52 / W,D,40": {
			"P,W,D / 0,15,52 / 15,0,40 / 52,40,0",
			"-,15,52 / 15,-,40 / 52,40,-",
			"P,W,D / 0 / 15,0 / 52,40,0",
			"P,W,D / -,-,- / 15,-,- / 52,40,-",
		},
	} {
		want := withTravel(list).load(t).Day
		for _, matrix := range matrices {
			t.Run(matrix, func(t *testing.T) { wantSameDay(t, want, withTravel(matrix).load(t).Day) })
		}
	}
}

func TestNumberedSitesAreNotTakenForDrives(t *testing.T) {
	day := folder{"orders.csv": "id,from,to\nA,2,1", "sites.csv": "id\n1\n2\n3"}
	for _, matrix := range []string{",1,2\n1,,40\n2,45,", "2,1\n0,45\n40,0", "2,0,45\n1,40,0", ",2,1,3\n2,0,45,9\n1,40,0,9\n3,9,9,0"} {
		d := day.with(folder{"travel.csv": matrix}).load(t).Day
		if there, back := d.Drive(0, 1).Minutes, d.Drive(1, 0).Minutes; there != 40 || back != 45 {
			t.Errorf("%q: the drives take %v and %v, want 40 and 45", matrix, there, back)
		}
	}
}

func TestAMatrixWhoseSitesCannotBeTold(t *testing.T) {
	for name, day := range map[string]folder{
		"too small":        withTravel("0,40 / 40,0"),
		"too large":        withTravel("0,1,2,3 / 1,0,4,5 / 2,4,0,6 / 3,5,6,0"),
		"no diagonal":      withTravel("5,15,52 / 17,5,40 / 52,40,5"),
		"a row is missing": withTravel("P,W,D / 0,15,52 / 17,0,40"),
		"no sites":         withTravel("0,15,52 / 15,0,40 / 52,40,0").with(folder{"sites.csv": ""}),
	} {
		problems := day.failure(t, ".", configured(t, "")).Problems
		if len(problems) != 1 || !strings.Contains(problems[0].String(), "its sites cannot be told; write the sites' ids along the top") {
			t.Errorf("%s: %s", name, fmt.Sprint(problems))
		}
	}
}
