package days

import (
	"math"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/handout"
	"github.com/drayplan/drayplan/internal/experiment/sweep"
)

// Report is a comparison as JSON.
type Report struct {
	Format int    `json:"format"`
	Folder string `json:"folder"`
	// Days names those that are finished, in the order of each run's DayCosts.
	Days           []string       `json:"days"`
	Complete       bool           `json:"complete"`
	DaysPerYear    int            `json:"days_per_year"`
	Runs           []Run          `json:"runs"`
	Today          Run            `json:"today"`
	Hindsight      []Run          `json:"hindsight"`
	Recommendation Recommendation `json:"recommendation"`
	Conclusions    []string       `json:"conclusions"`
}

// Recommendation is the cheapest run, with the sentence that says so.
type Recommendation struct {
	Run
	// Clear says that the saving's interval lies above zero.
	Clear bool   `json:"clear"`
	Text  string `json:"text"`
}

// Run is one setting. Its figures are the means of a day, but for UnmetPins, which is their sum.
type Run struct {
	Rule      string  `json:"rule"`
	Preselect float64 `json:"preselect"`
	Trucks    int     `json:"trucks"`
	Method    string  `json:"method"`
	Cost      float64 `json:"cost"`
	Served    float64 `json:"served"`
	// SD is null for a single day.
	SD                *float64  `json:"cost_sd"`
	Lowest            float64   `json:"cost_min"`
	Highest           float64   `json:"cost_max"`
	FleetCost         float64   `json:"fleet_cost"`
	CarrierCost       float64   `json:"carrier_cost"`
	PremiumCost       float64   `json:"premium_cost"`
	OwningCost        float64   `json:"owning_cost"`
	OutsourcedPercent float64   `json:"outsourced_percent"`
	TrucksUsed        float64   `json:"trucks_used"`
	UnmetPins         int       `json:"unmet_pins"`
	LowerBound        *float64  `json:"lower_bound"`
	Saving            Saving    `json:"saving"`
	HindsightCost     float64   `json:"hindsight_cost"`
	AboveHindsight    float64   `json:"above_hindsight_percent"`
	DayCosts          []float64 `json:"day_costs"`
}

func runOf(row Row) Run {
	cents := func(value float64) float64 { return words.Round(value, 2) }
	run := Run{
		Rule: row.Rule, Preselect: row.Level, Trucks: int(math.Round(row.Fleet)), Method: row.Method, Cost: cents(row.Cost),
		Served: cents(row.Served), Lowest: cents(row.Lowest), Highest: cents(row.Highest),
		FleetCost: cents(row.Cost - row.Carriers - row.Owning), CarrierCost: cents(row.Carriers), PremiumCost: cents(row.Premium),
		OwningCost: cents(row.Owning), OutsourcedPercent: cents(row.OutsourcedPercent), TrucksUsed: cents(row.TrucksUsed),
		UnmetPins: row.UnmetPins, Saving: row.Saving, HindsightCost: cents(row.Floor), AboveHindsight: words.Round(row.AboveFloor(), 4),
	}
	switch row.Rule {
	case sweep.NoRule:
		run.Rule = "none"
	case sweep.Hindsight:
		run.Rule = "hindsight"
	}
	if len(row.Days) > 1 {
		run.SD = new(cents(row.SD))
	}
	if row.Bound != nil {
		run.LowerBound = new(words.RoundDown(*row.Bound, 2))
	}
	for _, day := range row.Days {
		run.DayCosts = append(run.DayCosts, cents(day.Total))
	}
	return run
}

// Report lists every run.
func (s Summary) Report() Report {
	report := Report{
		Format: 1, Folder: s.Terms.Name, Complete: s.Finished == len(s.Days), DaysPerYear: s.Terms.DaysPerYear, Today: runOf(s.Current),
		Recommendation: Recommendation{runOf(s.Best), s.Best.Saving.Clear() && s.Best.Saving.PerDay > 0, s.Recommendation()},
		Conclusions:    s.Conclusions(),
	}
	for _, day := range s.Current.Days {
		report.Days = append(report.Days, day.Name)
	}
	for _, row := range s.Runs {
		report.Runs = append(report.Runs, runOf(row))
	}
	for _, row := range s.Floors {
		report.Hindsight = append(report.Hindsight, runOf(row))
	}
	return report
}

// File is the comparison in the form that a file's ending names.
func (s Summary) File(name string) ([]byte, error) {
	switch strings.ToLower(filepath.Ext(name)) {
	case ".csv":
		return s.Report().csv(), nil
	case ".json":
		return handout.Marshal(s.Report())
	case ".svg":
		c := s.Chart()
		c.Title += ": " + words.Plain(s.Terms.Name)
		return c.SVG(s.Conclusions()), nil
	}
	return nil, sweep.CheckFile(name)
}

// csv has a row for each run, which ends with the cost of each day.
func (r Report) csv() []byte {
	heading := strings.Fields(`rule preselect trucks method cost served cost_sd cost_min cost_max fleet_cost carrier_cost premium_cost
		owning_cost outsourced_percent trucks_used saving saving_low saving_high saving_per_year hindsight_cost unmet_pins`)
	for _, day := range r.Days {
		heading = append(heading, handout.NoFormula(day))
	}
	rows := [][]string{heading}
	for _, run := range r.Runs {
		var low, high *float64
		if interval := run.Saving.Interval; interval != nil {
			low, high = &interval.Low, &interval.High
		}
		row := []string{handout.NoFormula(run.Rule), handout.NumberCell(&run.Preselect), strconv.Itoa(run.Trucks), run.Method}
		for _, figure := range []*float64{
			&run.Cost, &run.Served, run.SD, &run.Lowest, &run.Highest, &run.FleetCost, &run.CarrierCost, &run.PremiumCost, &run.OwningCost,
			&run.OutsourcedPercent, &run.TrucksUsed, &run.Saving.PerDay, low, high, &run.Saving.PerYear, &run.HindsightCost,
		} {
			row = append(row, handout.NumberCell(figure))
		}
		row = append(row, strconv.Itoa(run.UnmetPins))
		for _, cost := range run.DayCosts {
			row = append(row, handout.NumberCell(&cost))
		}
		rows = append(rows, row)
	}
	return handout.CSV(rows)
}
