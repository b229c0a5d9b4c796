package generate

import (
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"

	"github.com/drayplan/drayplan/internal/settings"
)

// SuiteDay is one day of the suite.
type SuiteDay struct {
	// Folder is its half and its name: tune/03-few-long-tight-unlike-idle-legs.
	Folder string
	PortDay
}

// suiteSigns is the first row of the Plackett-Burman design of twelve runs. Its shifts, and a row
// without any, give every pair of traits each of their four mixes equally often.
const suiteSigns = "++-+++---+-"

const (
	suiteHalf                   = len(suiteSigns) + 1
	suiteSmallest, suiteLargest = 150, 600
	featuresEvery               = 3
)

// Suite draws two halves of twelve port days, each of another haulier. The test half has the opposite
// traits of the tune half, day by day. Every third day has working-day features.
func Suite(with settings.Settings) []SuiteDay {
	d := dice{rand.New(rand.NewPCG(with.Solver.Seed, 0))}
	features := [][]settings.Feature{
		{settings.WithPay, settings.WithSkills},
		{settings.WithBreaks, settings.WithWindows},
		{settings.WithLegs},
		{settings.WithLegs, settings.WithPay, settings.WithHours, settings.WithSkills, settings.WithWindows, settings.WithTraffic},
	}
	var days []SuiteDay
	for _, half := range []string{"tune", "test"} {
		for k, size := range d.Perm(suiteHalf) {
			own := with
			own.Solver.Seed, own.Generate.Port.With = d.Uint64(), nil
			own.Generate.Orders = (suiteSmallest + size*(suiteLargest-suiteSmallest)/(suiteHalf-1)) / 10 * 10
			name := fmt.Sprintf("%02d", k+1) + shape(d, &own.Generate, func(trait int) bool {
				return (k < len(suiteSigns) && suiteSigns[(k+trait)%len(suiteSigns)] == '+') == (half == "tune")
			})
			if (k+1)%featuresEvery == 0 {
				added := features[k/featuresEvery]
				own.Generate.Port.With = slices.Concat(own.Generate.Port.With, added)
				name += "-" + featuresName(added)
			}
			days = append(days, SuiteDay{filepath.Join(half, name), NewHinterland(own).Day(1)})
		}
	}
	return days
}

func featuresName(features []settings.Feature) string {
	if len(features) > 2 {
		return "full"
	}
	return string(features[0])
}

// shape draws a day's figures from the low or the high range of each of five traits, and names them.
func shape(d dice, g *settings.Generate, isHigh func(trait int) bool) (name string) {
	type level struct {
		word     string
		from, to float64
	}
	trait := 0
	draw := func(low, high level) float64 {
		if isHigh(trait) {
			low = high
		}
		trait, name = trait+1, name+"-"+low.word
		return d.between(low.from, low.to)
	}
	p := &g.Port
	p.Customers = int(float64(g.Orders) * draw(level{"few", 0.03, 0.08}, level{"many", 0.7, 1.2}))
	p.ReachKm = math.Round(draw(level{"short", 25, 50}, level{"long", 110, 170}))
	p.WindowMin = 15 * math.Round(draw(level{"tight", 1, 4}, level{"loose", 12, 20}))
	p.AppointmentPercent = 90 - p.WindowMin/5
	if draw(level{"like", 0, 0}, level{"unlike", 1, 1}) > 0 {
		p.With = []settings.Feature{settings.WithRoster}
	}
	// About as many orders as fit a shift: each takes an hour at its stops, and more to drive the further out customers are.
	perTruck := 600 / (65 + float64(0.7*p.ReachKm))
	g.Trucks = int(float64(g.Orders) / perTruck * draw(level{"scarce", 0.35, 0.65}, level{"idle", 1.25, 1.6}))
	return name
}
