package input

import (
	"fmt"
	"strings"
	"testing"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/limits"
	"github.com/drayplan/drayplan/model"
)

func withAnswer(name, answer string) folder {
	return clean().with(folder{"travel.csv": "", name: answer})
}

func TestOSRMErrorsAreQuoted(t *testing.T) {
	for answer, quoted := range map[string]string{
		`{"code": "TooBig", "message": "Too many table coordinates"}`: `"Too many table coordinates" (TooBig)`,
		`{"code": "NoTable"}`:              `"NoTable"`,
		`{"message": "Too Many Requests"}`: `"Too Many Requests"`,
		`{"error": "Quota exceeded"}`:      `"Quota exceeded"`,
		`{"code": 429, "message": "Wait"}`: `"Wait" (429)`,
	} {
		for _, name := range []string{"table.json", "travel.json", "answer.txt"} {
			wantMention(t, withAnswer(name, answer).failure(t, ".", configured(t, "")).Problems, "OSRM answered with the error "+quoted)
		}
	}
	wantMention(t, withAnswer("table.json", "<html>502 Bad Gateway</html>").load(t).Warnings,
		"table.json: this was not read as the day's travel")
}

func TestWhatOSRMSaysAgainstItsFigures(t *testing.T) {
	const durations = `"durations": [[0, 900, 3000], [900, 0, 2400], [3000, 2400, 0]]`
	snapped := func(latitude, metres float64) string {
		return fmt.Sprintf(`%s, "sources": [{"location": [103.625, 1.25], "distance": 4}, {"location": [103.7, %v], "distance": %v},
			{"location": [103.95, 1.35], "distance": 4}]`, durations, latitude, metres)
	}
	const estimated = `no road for 2 drives, and gave an estimate along the straight line, as from "P" to "D"`
	load := func(content string) []Problem {
		return withAnswer("travel.json", `{"code": "Ok", `+content+"}").load(t).Warnings
	}
	for content, warning := range map[string]string{
		snapped(1.43, 12231): `"W" is 12.2 km from the road`,
		snapped(1.82, 55597): `"W" is 55.6 km from the road`,
		durations + `, "fallback_speed_cells": [[0, 2], [2, 0]]`:         estimated,
		`"durations": [[0, 900, null], [900, 0, null], [3000, 2400, 0]]`: `no road to, or none from, "D"`,
	} {
		wantMention(t, load(content), warning)
	}
	for _, content := range []string{snapped(1.321, 111), strings.Replace(snapped(1.321, 111), "103.7", "null", 1)} {
		if got := fmt.Sprint(load(content)); strings.Contains(got, "OSRM") {
			t.Errorf("sound figures give %s", got)
		}
	}
}

func TestDrivesOfNoTime(t *testing.T) {
	const shortCut = ",P,W,D\nP,0,14,0\nW,14,0,0\nD,0,0,0"
	wantMention(t, clean().with(folder{"travel.csv": shortCut}).load(t).Warnings, `from "P" to "D" takes no time, but they are 38 km apart`)
	unplaced := clean().with(folder{"sites.csv": "id\nP\nW\nD"})
	wantMention(t, unplaced.with(folder{"travel.csv": shortCut}).load(t).Warnings, `"W" is 14 minutes from the one and 0 from the other`)
	together := unplaced.with(folder{"travel.csv": ",P,W,D\nP,0,14,0\nW,14,0,15\nD,0,15,0"})
	if got := fmt.Sprint(together.load(t).Warnings); strings.Contains(got, "no time") {
		t.Errorf("two sites in one place give %s", got)
	}
}

func TestMatrixWithLongRows(t *testing.T) {
	const sites = 520
	var matrix strings.Builder
	for from := -1; from < sites; from++ {
		if from >= 0 {
			fmt.Fprintf(&matrix, "\nS%d", from)
		}
		for to := range sites {
			if from < 0 {
				fmt.Fprintf(&matrix, ",S%d", to)
			} else {
				fmt.Fprintf(&matrix, ",%d", (from-to+sites)%sites)
			}
		}
	}
	d := folder{"orders.csv": "id,to\nA,S1", "travel.csv": matrix.String()}.load(t).Day
	if got := [2]model.Minutes{d.Drive(519, 3).Minutes, d.Drive(300, 519).Minutes}; got != [2]model.Minutes{516, 301} {
		t.Errorf("got the drives %v", got)
	}
	if limits.MaxMatrixCells < (MaxSites+1)*(MaxSites+1) || limits.MaxTravelBytes < len("1234.5,123456.7,")*MaxSites*MaxSites {
		t.Error("the limits leave no room for a matrix of the most sites")
	}
}
