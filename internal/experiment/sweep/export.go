package sweep

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/handout"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
)

// Report is a sweep as JSON.
type Report struct {
	Format    int             `json:"format"`
	Day       string          `json:"day"`
	Objective model.Objective `json:"objective"`
	Orders    int             `json:"orders"`
	// Complete is false for a sweep that was stopped.
	Complete    bool      `json:"complete"`
	Runs        []Run     `json:"runs"`
	Skipped     []Skipped `json:"skipped"`
	Conclusions []string  `json:"conclusions"`
	Fewest      *Fewest   `json:"fewest_trucks,omitempty"`
}

// Fewest is the answer of fleet sizing: so many orders take at most TrucksUsed trucks, and at least TrucksBound.
type Fewest struct {
	Served      int  `json:"served"`
	TrucksUsed  int  `json:"trucks_used"`
	TrucksBound int  `json:"trucks_bound"`
	Proved      bool `json:"trucks_proved"`
}

// Run is one finished point.
type Run struct {
	Rule              string   `json:"rule"`
	Preselect         float64  `json:"preselect"`
	Trucks            int      `json:"trucks"`
	Method            string   `json:"method"`
	Cost              float64  `json:"cost"`
	Served            int      `json:"served"`
	FleetCost         float64  `json:"fleet_cost"`
	CarrierCost       float64  `json:"carrier_cost"`
	OutsourcedPercent float64  `json:"outsourced_percent"`
	TrucksUsed        int      `json:"trucks_used"`
	DriveMin          float64  `json:"drive_min"`
	Km                float64  `json:"km"`
	UnmetPins         int      `json:"unmet_pins"`
	LowerBound        *float64 `json:"lower_bound"`
	ExcessPercent     *float64 `json:"excess_percent"`
	WithinGap         bool     `json:"within_gap"`
	// DutyCost and OvertimeCost are parts of FleetCost.
	DutyCost     float64 `json:"duty_cost"`
	OvertimeCost float64 `json:"overtime_cost"`
	// PremiumCost is the part of CarrierCost that is for booking late. OwningCost is part of Cost alone.
	PremiumCost float64 `json:"premium_cost"`
	OwningCost  float64 `json:"owning_cost"`
	// HindsightCost is the floor for the same fleet, on a day with a late premium.
	HindsightCost *float64 `json:"hindsight_cost,omitempty"`
	// ProofGiven are the kinds of decision that LowerBound takes as made.
	ProofGiven []string `json:"proof_given"`
	// Curve is given where methods are compared. Its times differ from run to run.
	Curve []CurvePoint `json:"curve,omitempty"`
}

// CurvePoint is the best plan at some time into a search.
type CurvePoint struct {
	Seconds float64 `json:"seconds"`
	Cost    float64 `json:"cost"`
	Served  int     `json:"served"`
}

// Skipped is a method that does not suit the day.
type Skipped struct {
	Method string `json:"method"`
	Why    string `json:"why"`
}

// Report lists the finished points that were asked for.
func (r Results) Report(day string, excess float64) Report {
	report := Report{
		Format: 1, Day: day, Objective: r.Objective, Orders: r.Orders, Complete: r.Solved == r.Solves,
		Runs: []Run{}, Skipped: r.Skipped(), Conclusions: r.sentences(excess),
	}
	for _, p := range r.Points {
		if p.Done && !p.Extra {
			report.Runs = append(report.Runs, r.run(p))
		}
	}
	if f := r.Fewest; f != nil {
		report.Fewest = &Fewest{f.Result.Schedule.Served, f.Result.Schedule.TrucksUsed, f.TrucksBound, f.TrucksProved()}
	}
	return report
}

func (r Results) sentences(excess float64) []string {
	sentences := []string{}
	for _, conclusion := range r.Conclusions(excess) {
		sentences = append(sentences, conclusion.Text)
	}
	return sentences
}

// Skipped says why each method that failed did so.
func (r Results) Skipped() []Skipped {
	var skipped []Skipped
	for _, p := range r.Points {
		if p.Err != nil {
			skipped = append(skipped, Skipped{p.Method, p.Err.Error()})
		}
	}
	return append([]Skipped{}, distinct(skipped)...)
}

func (r Results) run(p Point) Run {
	run := Run{
		Rule: p.Rule, Preselect: p.Level, Trucks: p.Trucks, Method: p.Method, Cost: words.Round(p.Cost(), 2), Served: p.Served,
		FleetCost: words.Round(p.FleetCost(), 2), CarrierCost: words.Round(p.CarrierCost, 2),
		OutsourcedPercent: words.Round(r.OutsourcedPercent(p), 2), TrucksUsed: p.TrucksUsed,
		DriveMin: words.Round(p.Drive, 2), Km: words.Round(p.Km, 2), UnmetPins: p.UnmetPins,
		DutyCost: words.Round(p.DutyCost, 2), OvertimeCost: words.Round(p.OvertimeCost, 2), ProofGiven: p.Given,
		PremiumCost: words.Round(p.PremiumCost, 2), OwningCost: words.Round(p.Owning, 2),
	}
	if floor, known := r.Floor(p); known {
		run.HindsightCost = new(words.Round(floor.Cost(), 2))
	}
	if p.Bound.Proved {
		run.LowerBound = new(words.RoundDown(min(p.Bound.Cost, p.Cost()), 2))
	}
	if d, known := r.Excess(p); known {
		run.ExcessPercent, run.WithinGap = new(words.Round(d.Percent, 4)), d.WithinGap
	}
	if len(r.Spec.Methods) > 1 {
		for _, sample := range p.Curve {
			run.Curve = append(run.Curve, CurvePoint{words.Round(sample.Elapsed.Seconds(), 4), words.Round(sample.Cost(), 2), sample.Served})
		}
	}
	return run
}

// CSV has a row for each run.
func (r Report) CSV() []byte {
	rows := [][]string{strings.Fields(`rule preselect trucks method cost served fleet_cost carrier_cost outsourced_percent
		trucks_used drive_min km unmet_pins lower_bound excess_percent within_gap duty_cost overtime_cost premium_cost owning_cost`)}
	number := handout.NumberCell
	for _, run := range r.Runs {
		rows = append(rows, []string{
			handout.NoFormula(run.Rule), number(&run.Preselect), strconv.Itoa(run.Trucks), run.Method, number(&run.Cost), strconv.Itoa(run.Served),
			number(&run.FleetCost), number(&run.CarrierCost), number(&run.OutsourcedPercent), strconv.Itoa(run.TrucksUsed),
			number(&run.DriveMin), number(&run.Km), strconv.Itoa(run.UnmetPins), number(run.LowerBound), number(run.ExcessPercent),
			strconv.FormatBool(run.WithinGap), number(&run.DutyCost), number(&run.OvertimeCost),
			number(&run.PremiumCost), number(&run.OwningCost),
		})
	}
	return handout.CSV(rows)
}

// File is the sweep in the form that a file's ending names.
func (r Results) File(name, day string, excess float64) ([]byte, error) {
	report := r.Report(day, excess)
	switch strings.ToLower(filepath.Ext(name)) {
	case ".csv":
		return report.CSV(), nil
	case ".json":
		return handout.Marshal(report)
	case ".svg":
		c := r.Chart(excess)
		c.Title += ": " + words.Plain(day)
		if strings.Contains(strings.Join(report.Conclusions, ""), "≈") {
			report.Conclusions = append(report.Conclusions, GapNote)
		}
		return c.SVG(report.Conclusions), nil
	}
	return nil, CheckFile(name)
}

// CheckFile says why a comparison cannot be written under a name.
func CheckFile(name string) error {
	if !slices.Contains([]string{".csv", ".svg", ".json"}, strings.ToLower(filepath.Ext(name))) {
		return fmt.Errorf("%s: end the name in .csv for the table, .svg for the chart, or .json", name)
	}
	return nil
}

// CheckNotSource refuses to let a table be written over one of a day's own files.
func CheckNotSource(scenario scenarios.Scenario, name string) error {
	if strings.EqualFold(filepath.Ext(name), ".svg") {
		return nil
	}
	return scenario.CheckHandOut(name)
}
