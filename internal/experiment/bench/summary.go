package bench

import (
	"fmt"
	"math"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
)

// Summary adds up the rows. Each part covers the sound rows with its kind of known result, and is
// nil where there are none.
type Summary struct {
	Inputs int `json:"inputs"`
	// Failed names the rows with an error or a faulty plan.
	Failed  []string      `json:"failed"`
	Cost    *GapSummary   `json:"cost,omitempty"`
	Fleet   *FleetSummary `json:"fleet,omitempty"`
	Limited *Limited      `json:"limited_fleet,omitempty"`
	Optima  *Optima       `json:"optima,omitempty"`
}

// GapSummary sums up gaps to the best known.
type GapSummary struct {
	Inputs int     `json:"inputs"`
	Mean   float64 `json:"mean_gap"`
	Worst  float64 `json:"worst_gap"`
}

// FleetSummary covers the instances where the fewest trucks come first.
type FleetSummary struct {
	Trucks      int     `json:"trucks"`
	KnownTrucks int     `json:"known_trucks"`
	Km          float64 `json:"distance"`
	KnownKm     float64 `json:"known_distance"`
	// Equal is the gap in distance where the trucks are equal.
	Equal GapSummary `json:"equal_trucks"`
	// Incomplete names the rows with orders unserved or late, whose trucks prove nothing.
	Incomplete []string `json:"incomplete"`
}

// Limited covers Lau's table of limited fleets.
type Limited struct {
	Served    int      `json:"served"`
	ServedLau int      `json:"served_lau"`
	Below     []string `json:"below_lau"`
}

// Optima covers the problems whose optimum is known.
type Optima struct {
	Inputs int      `json:"inputs"`
	Missed []string `json:"missed"`
}

func (g *GapSummary) add(gap float64) {
	if g.Inputs++; g.Inputs == 1 || gap > g.Worst {
		g.Worst = gap
	}
	g.Mean += (gap - g.Mean) / float64(g.Inputs)
}

// Summarise adds up the rows.
func Summarise(rows []Row) Summary {
	s := Summary{Inputs: len(rows), Failed: []string{}}
	cost, fleet, limited, optima := GapSummary{}, FleetSummary{Incomplete: []string{}}, Limited{Below: []string{}}, Optima{Missed: []string{}}
	for _, row := range rows {
		switch known, m := row.Known, row.Median; {
		case !row.Sound():
			s.Failed = append(s.Failed, row.Name)
		case known.Served > 0:
			s.Limited = &limited
			limited.Served += m.Served
			limited.ServedLau += known.Served
			if m.Served < known.Served {
				limited.Below = append(limited.Below, row.Name)
			}
		case known.Trucks > 0:
			s.Fleet = &fleet
			fleet.add(row)
		case row.Gap != nil:
			s.Cost = &cost
			cost.add(*row.Gap)
			if known.Optimal {
				s.Optima = &optima
				optima.Inputs++
				if math.Abs(m.Cost-known.Cost) > 0.0051 {
					optima.Missed = append(optima.Missed, row.Name)
				}
			}
		}
	}
	return s
}

func (f *FleetSummary) add(row Row) {
	f.Trucks += row.Median.Trucks
	f.KnownTrucks += row.Known.Trucks
	f.Km += row.Median.Km
	f.KnownKm += row.Known.Cost
	if row.Gap != nil {
		f.Equal.add(*row.Gap)
	}
	if !row.Median.complete() {
		f.Incomplete = append(f.Incomplete, row.Name)
	}
}

// String is the summary in a line for each part.
func (s Summary) String() string {
	var b strings.Builder
	if len(s.Failed) == 0 {
		fmt.Fprintf(&b, "%s; every plan passed the check\n", words.Count(s.Inputs, "input"))
	} else {
		fmt.Fprintf(&b, "%s; failed, and left out below: %s\n", words.Count(s.Inputs, "input"), names(s.Failed))
	}
	if s.Cost != nil {
		fmt.Fprintf(&b, "gap to best known: %s\n", s.Cost)
	}
	if o := s.Optima; o != nil {
		fmt.Fprintf(&b, "optimal on %d of %d; missed: %s\n", o.Inputs-len(o.Missed), o.Inputs, names(o.Missed))
	}
	if f := s.Fleet; f != nil {
		fmt.Fprintf(&b, "trucks: %d (best known %d); distance: %s (best known %s)\n",
			f.Trucks, f.KnownTrucks, words.Number(f.Km, 0), words.Number(f.KnownKm, 0))
		if f.Equal.Inputs > 0 {
			fmt.Fprintf(&b, "distance gap where trucks are equal: %s\n", f.Equal)
		}
		if len(f.Incomplete) > 0 {
			fmt.Fprintf(&b, "orders unserved or late on: %s\n", names(f.Incomplete))
		}
	}
	if l := s.Limited; l != nil {
		fmt.Fprintf(&b, "served: %s (Lau %s); below Lau: %s\n",
			words.Number(float64(l.Served), 0), words.Number(float64(l.ServedLau), 0), names(l.Below))
	}
	return b.String()
}

func (g GapSummary) String() string {
	return fmt.Sprintf("mean %s, worst %s, over %s", percent(g.Mean), percent(g.Worst), words.Count(g.Inputs, "input"))
}

func percent(share float64) string { return fmt.Sprintf("%+.2f%%", words.Round(100*share, 2)) }

func names(list []string) string {
	if len(list) == 0 {
		return "none"
	}
	return words.Plain(words.List(list, 20))
}
