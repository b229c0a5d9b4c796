package study

import (
	"fmt"
	"math"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/preselect/rules"
	"github.com/drayplan/drayplan/internal/settings"
)

// The levels over which Lee reports the saving: about the share that his fleet could not carry.
const (
	SavingFrom = 60.0
	SavingTo   = 66.0
)

// Report is a finished study.
type Report struct {
	Format    int    `json:"format"`
	Synthetic bool   `json:"synthetic"`
	Sets      int    `json:"sets"`
	LearnDays int    `json:"learn_days"`
	TestDays  int    `json:"test_days"`
	Method    string `json:"method"`
	Seed      uint64 `json:"seed"`
	Limit     string `json:"limit"`
	// Gap is the proved gap of the plans without preselection, in percent; null without a bound.
	Gap      *float64   `json:"gap_percent"`
	TableII  []ClassRow `json:"table_ii"`
	TableIII []RuleLine `json:"table_iii"`
	// Savings is empty where no level lies from SavingFrom to SavingTo.
	Savings []Saving `json:"savings"`
	// Money is nil for a study that tested no level.
	Money *Money `json:"money"`
	// Tally is Table II's counts, from which the rules were learned.
	Tally rules.Tally `json:"-"`
}

// Spread is a mean over the data sets, and their sample standard deviation: null for a single set.
type Spread struct {
	Mean float64  `json:"mean"`
	SD   *float64 `json:"sd"`
}

// ClassRow is a row of Table II.
type ClassRow struct {
	Class string `json:"class"`
	All   Share  `json:"all"`
	Short Share  `json:"short"`
	Long  Share  `json:"long"`
}

// Share is what went to carriers over all the days, and how that varied between data sets.
type Share struct {
	rules.Count
	Percent float64  `json:"percent"`
	SD      *float64 `json:"sd"`
}

// RuleLine is one rule's columns of Table III.
type RuleLine struct {
	Rule   string  `json:"rule"`
	Levels []Level `json:"levels"`
}

// Level holds a cost as a multiple of that without preselection, and the percentage outsourced in all.
type Level struct {
	Preselect  float64 `json:"preselect"`
	Cost       Spread  `json:"cost"`
	Outsourced Spread  `json:"outsourced_percent"`
}

// Saving is how much cheaper a rule is than the current one, as a percentage of the latter's cost.
type Saving struct {
	Rule    string `json:"rule"`
	Percent Spread `json:"percent"`
}

// Merge reads the folder's results, or names those that are missing.
func (f Folder) Merge(daysPerYear int) (Report, error) {
	d, err := f.Design()
	if err != nil {
		return Report{}, err
	}
	r := f.of(d)
	days, err := r.All("test day", "study")
	if err != nil {
		return Report{}, err
	}
	sets := d.testSets(days)
	tallies := make([]rules.Tally, d.Sets)
	for day, entry := range d.Learn {
		tally, found := r.learned(day)
		if !found {
			return Report{}, fmt.Errorf("%s has lost %s; run the study or its first shard again", f.Path, learnFile(day))
		}
		tallies[entry.Set-1] = rules.Sum(tallies[entry.Set-1], tally)
	}
	report := Report{
		Format: format, Synthetic: d.Synthetic, Sets: d.Sets, LearnDays: len(d.Learn), TestDays: len(d.Test), Method: d.Method,
		Seed: d.Seed, Limit: d.Limit(), Gap: gapOf(sets), Tally: rules.Sum(tallies...), TableII: TableII(tallies), Savings: savings(d, sets),
		Money: d.money(days, daysPerYear),
	}
	for k, rule := range d.Rules {
		line := RuleLine{Rule: rule}
		for l, level := range d.Levels {
			line.Levels = append(line.Levels, Level{
				Preselect: level,
				Cost:      spreadOf(sets, func(s testSet) float64 { return ratio(s.Lines[k][l+1].Cost, s.Lines[k][0].Cost) }),
				Outsourced: spreadOf(sets, func(s testSet) float64 {
					return 100 * (1 - ratio(float64(s.Lines[k][l+1].Served), float64(s.orders)))
				}),
			})
		}
		report.TableIII = append(report.TableIII, line)
	}
	return report, nil
}

// testSet is the sum of a data set's days.
type testSet struct {
	tested
	orders int
}

func (d Design) testSets(days []tested) []testSet {
	sets := make([]testSet, d.Sets)
	for s := range sets {
		for range d.Rules {
			sets[s].Lines = append(sets[s].Lines, make([]outcome, 1+len(d.Levels)))
		}
	}
	for day, t := range days {
		set := &sets[d.Test[day].Set-1]
		set.orders += d.Test[day].Orders
		for k, line := range t.Lines {
			for l, o := range line {
				sum := &set.Lines[k][l]
				sum.Cost, sum.Served, sum.Bound = sum.Cost+o.Cost, sum.Served+o.Served, sum.Bound+o.Bound
			}
		}
	}
	return sets
}

func gapOf(sets []testSet) *float64 {
	var cost, bound float64
	for _, set := range sets {
		cost, bound = cost+set.Lines[0][0].Cost, bound+set.Lines[0][0].Bound
	}
	if bound <= 0 {
		return nil
	}
	return new(words.Round(max(0, 100*(1-ratio(bound, cost))), 4))
}

func savings(d Design, sets []testSet) []Saving {
	costInRange := func(line []outcome) (sum float64) {
		for l, level := range d.Levels {
			if level >= SavingFrom && level <= SavingTo {
				sum += line[l+1].Cost
			}
		}
		return sum
	}
	found := []Saving{}
	for k := 1; k < len(d.Rules) && costInRange(sets[0].Lines[0]) > 0; k++ {
		found = append(found, Saving{d.Rules[k], spreadOf(sets, func(s testSet) float64 {
			return 100 * (1 - ratio(costInRange(s.Lines[k]), costInRange(s.Lines[0])))
		})})
	}
	return found
}

// TableII has a row for each type and size that was seen, given a tally for each data set.
func TableII(sets []rules.Tally) []ClassRow {
	whole := rules.Sum(sets...)
	share := func(class rules.Class, trip settings.Trip) Share {
		class.Trip = trip
		var seen []rules.Count
		for _, set := range sets {
			if count := set.Count(class); count.Orders > 0 {
				seen = append(seen, count)
			}
		}
		count := whole.Count(class)
		return Share{count, words.Round(count.Percent(), 4), spreadOf(seen, rules.Count.Percent).SD}
	}
	rows := []ClassRow{}
	for _, cell := range whole {
		if len(rows) == 0 || rows[len(rows)-1].Class != cell.Label() {
			rows = append(rows, ClassRow{cell.Label(), share(cell.Class, ""), share(cell.Class, settings.Short), share(cell.Class, settings.Long)})
		}
	}
	return rows
}

func ratio(a, b float64) float64 {
	if b == 0 {
		return 1
	}
	return a / b
}

func spreadOf[T any](sets []T, figure func(T) float64) Spread {
	var mean, squares float64
	for _, set := range sets {
		mean += figure(set) / float64(len(sets))
	}
	for _, set := range sets {
		squares += math.Pow(figure(set)-mean, 2)
	}
	spread := Spread{Mean: words.Round(mean, 6)}
	if len(sets) > 1 {
		spread.SD = new(words.Round(math.Sqrt(squares/float64(len(sets)-1)), 6))
	}
	return spread
}
