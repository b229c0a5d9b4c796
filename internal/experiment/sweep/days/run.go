package days

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"runtime/debug"
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/experiment/sweep"
	"github.com/drayplan/drayplan/internal/experiment/sweep/batch"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
)

const designFile = "comparison.json"

// Outcome is what one setting came to on one day.
type Outcome struct {
	// Cost leaves out the owning of trucks. Carriers is part of it, and Premium part of that.
	Cost     model.Money     `json:"cost"`
	Carriers model.Money     `json:"carriers"`
	Premium  model.Money     `json:"premium"`
	Bound    sweep.CostBound `json:"bound"`

	Level      float64    `json:"level"`
	Served     int        `json:"served"`
	Trucks     int        `json:"trucks"`
	TrucksUsed int        `json:"trucks_used"`
	UnmetPins  int        `json:"unmet_pins"`
	Plan       model.Plan `json:"plan"`
	Booked     []string   `json:"booked,omitempty"`
}

// Results are the days that are finished. They are immutable.
type Results struct {
	Design
	// outcomes has those of each day, or nil.
	outcomes [][]Outcome
	// Progress counts the days done, with a fraction for those under way.
	Progress float64
}

// Finished counts the days that have their results.
func (r Results) Finished() (count int) {
	for _, outcomes := range r.outcomes {
		if outcomes != nil {
			count++
		}
	}
	return count
}

// OwnFolder is where the results are kept unless the user names a folder. Another build may plan better, so it starts afresh.
func (c *Comparison) OwnFolder() batch.Folder {
	env := c.days[0].Env()
	if env.StateDir == "" {
		return batch.Folder{}
	}
	var version string
	if build, known := debug.ReadBuildInfo(); known {
		version = build.Main.Version
	}
	return batch.Folder{FS: env.FS, Path: filepath.Join(env.StateDir, "comparisons", batch.Digest(version+c.ID()))}
}

func (d Design) shelf(folder batch.Folder) batch.Shelf[[]Outcome] {
	count := len(d.settings())
	return batch.Shelf[[]Outcome]{
		Ledger: batch.Ledger{Folder: folder, ID: d.ID()}, Days: len(d.Days), Prefix: "day",
		Whole: func(outcomes []Outcome) bool { return len(outcomes) == count },
	}
}

// Run works out what the folder still lacks of a shard. It never calls progress twice at once.
// When ctx ends it returns the days that were finished, with ctx's error.
func (c *Comparison) Run(ctx context.Context, folder batch.Folder, shard batch.Shard, progress func(Results)) (Results, error) {
	results, shelf := Results{Design: c.Design, outcomes: make([][]Outcome, len(c.Days))}, c.shelf(folder)
	if err := c.Check(folder); err != nil {
		return results, err
	}
	if err := errors.Join(batch.Write(folder, designFile, c.Design), shelf.NoteSplit(shard)); err != nil {
		return results, err
	}
	progress(results)
	err := batch.Work[[]Outcome]{
		Shelf: shelf, Prepare: c.prepare, Keep: c.keep,
		Advance: func(done float64) {
			results.Progress = done
			progress(results)
		},
		Finish: func(day int, outcomes []Outcome) {
			results.outcomes = slices.Clone(results.outcomes)
			results.outcomes[day] = outcomes
			progress(results)
		},
	}.Run(ctx, shard, c.days[0].Options().Threads)
	return results, err
}

func (c *Comparison) prepare(ctx context.Context, day int) (*sweep.Sweep, sweep.Options, error) {
	spec := sweep.Spec{Methods: []string{c.Method}, Rules: c.Rules, Levels: c.Levels, Trucks: c.Trucks}
	prepared, err := sweep.Prepare(ctx, c.days[day], spec, c.yardsticks()...)
	if err != nil {
		err = fmt.Errorf("%s: %w", c.days[day].Name, err)
	}
	return prepared, sweep.Options{FullTime: c.fullTime, Past: c.past}, err
}

func (c *Comparison) keep(_ int, swept sweep.Results) []Outcome {
	var outcomes []Outcome
	for _, setting := range c.settings() {
		p, _ := swept.At(setting)
		outcomes = append(outcomes, Outcome{
			Cost: p.Cost(), Carriers: p.CarrierCost, Premium: p.PremiumCost, Bound: p.Bound, Level: p.Level, Served: p.Served,
			Trucks: p.Fleet, TrucksUsed: p.TrucksUsed, UnmetPins: p.UnmetPins, Plan: p.Plan, Booked: p.Booked,
		})
	}
	return outcomes
}

// Open is one day under a row's setting, with the plan that was counted.
func (c *Comparison) Open(row Row, day DayFigures) scenarios.Scenario {
	own := c.days[day.Index]
	if own.Settings.Tables.History == "" {
		// If the forecast is made again, it must draw on the same past days.
		own.Settings.Tables.History = c.folder
	}
	scenario := row.WithBooked(own, day.Booked).WithPlan(day.Plan)
	scenario.Settings.Compare = c.compare
	if row.Trucks == c.Today.Trucks {
		scenario.Settings.Fleet = own.Settings.Fleet
	}
	return scenario
}

// ReadDesign reads the design of the comparison in a folder.
func ReadDesign(folder batch.Folder) (Design, error) {
	data, err := folder.Read(designFile)
	if err != nil {
		return Design{}, err
	}
	var d Design
	err = json.Unmarshal(data, &d)
	switch path := filepath.Join(folder.Path, designFile); {
	case d.Format > batch.Format:
		return d, fmt.Errorf("%s: is from a newer drayplan; upgrade, or choose another folder", path)
	case err != nil || d.Format != batch.Format || min(len(d.Rules), len(d.Levels), len(d.Trucks), len(d.Days)) == 0:
		return d, fmt.Errorf("%s: is damaged or is not a comparison's; choose another folder", path)
	}
	return d, nil
}

// Check says why a folder cannot hold the comparison: it holds another.
func (d Design) Check(folder batch.Folder) error {
	held, err := ReadDesign(folder)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil
	case err == nil && held.ID() != d.ID():
		return fmt.Errorf("%s holds a comparison with %s; repeat its flags, or choose another folder", folder.Path, held.differenceFrom(d))
	}
	return err
}

func (d Design) differenceFrom(other Design) string {
	switch {
	case len(d.Days) != len(other.Days):
		return words.Count(len(d.Days), "day")
	case !slices.EqualFunc(d.Days, other.Days, func(a, b Entry) bool { return a.Digest == b.Digest }):
		return "other days, or days or settings that have changed since"
	case !slices.Equal(d.Days, other.Days):
		return "another seed, limit or definition of a rule"
	}
	return "other rules, levels, fleet sizes, method or history, or another practice as today's"
}

// Merge reads a folder's results, or names the shards that are missing.
func (d Design) Merge(folder batch.Folder) (Results, error) {
	outcomes, err := d.shelf(folder).All("day", "comparison")
	return Results{d, outcomes, float64(len(outcomes))}, err
}
