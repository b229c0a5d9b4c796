package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/experiment/sweep"
	"github.com/drayplan/drayplan/internal/experiment/sweep/batch"
	"github.com/drayplan/drayplan/internal/experiment/sweep/days"
	"github.com/drayplan/drayplan/scenarios"
)

// runDays compares over a folder of days.
func (c *compareCommand) runDays(ctx context.Context, path string) error {
	shard, err := c.batch.part()
	if err != nil {
		return err
	}
	comparison, err := c.designDays(ctx, path)
	if err != nil {
		return badInput(err)
	}
	folder := batch.Folder{FS: c.env.FS, Path: c.batch.dir}
	if folder.Path == "" {
		folder = comparison.OwnFolder()
	}
	if folder.Path == "" && (c.given("shard") || c.batch.merge) {
		return badInput(errors.New("there is no folder for the results: give --dir, or set HOME"))
	}
	if err := comparison.Check(folder); err != nil {
		return badInput(err)
	}
	if c.batch.merge {
		return c.mergeDays(comparison.Design, folder)
	}
	var results days.Results
	count := len(shard.Days(len(comparison.Days)))
	err = c.batch.watch(ctx, folder.Path, func(show func(stage, step string)) (err error) {
		results, err = comparison.Run(ctx, folder, shard, func(now days.Results) {
			stage := fmt.Sprintf("comparing: %.0f%% of %s", 100*now.Progress/float64(max(1, count)), words.Count(count, "day"))
			show(stage, fmt.Sprint(twentieths(now.Progress, count)))
		})
		return err
	})
	if c.given("shard") || err != nil && ctx.Err() == nil {
		return err
	}
	return errors.Join(c.writeDays(results), err)
}

func (c *compareCommand) designDays(ctx context.Context, path string) (*days.Comparison, error) {
	for _, flag := range []string{"methods", "excess", "date"} {
		if c.given(flag) {
			return nil, fmt.Errorf("--%s is for one day, and %s is a folder of days", flag, path)
		}
	}
	request, err := c.daysRequest()
	if err != nil {
		return nil, err
	}
	opened, err := scenarios.OpenDaysContext(ctx, c.env, path, c.flags.override, c.own.override)
	if err != nil {
		return nil, err
	}
	if err := c.out.check(opened...); err != nil {
		return nil, err
	}
	if c.given("rule") {
		request.Rules = []string{opened[0].Settings.Preselect.Rule}
	}
	comparison, err := days.NewContext(ctx, path, opened, request)
	if err != nil {
		return nil, err
	}
	c.warnOfDays(opened, comparison.Warnings)
	return comparison, nil
}

func (c *compareCommand) daysRequest() (request days.Request, err error) {
	request.FullTime = c.given("time")
	if c.given("rules") {
		request.Rules = append([]string{}, sweep.ParseNames(c.rules)...)
	}
	if c.given("preselect") {
		if request.Levels, err = sweep.ParseLevels(c.preselect); err != nil {
			return request, fmt.Errorf("--preselect: %w", err)
		}
	}
	if c.given("trucks") {
		if request.Trucks, err = sweep.ParseTrucks(c.trucks); err != nil {
			return request, fmt.Errorf("--trucks: %w", err)
		}
	}
	if c.given("today") {
		today, err := days.ParsePractice(c.today)
		if err != nil {
			return request, fmt.Errorf("--today: %w", err)
		}
		request.Today = &today
	}
	return request, nil
}

// warnOfDays gives each warning once, and not once for every day that it holds for.
func (a *app) warnOfDays(opened []scenarios.Scenario, more []string) {
	var messages []string
	first, count := map[string]scenarios.Problem{}, map[string]int{}
	for _, day := range opened {
		seen := map[string]bool{}
		for _, warning := range day.Warnings {
			if count[warning.Message] == 0 {
				messages, first[warning.Message] = append(messages, warning.Message), warning
			}
			if !seen[warning.Message] {
				seen[warning.Message] = true
				count[warning.Message]++
			}
		}
	}
	for _, message := range messages {
		if others := count[message] - 1; others > 0 {
			a.warn("%s (and on %s)", first[message], words.Count(others, "other day"))
		} else {
			a.warn("%s", first[message])
		}
	}
	for _, warning := range more {
		a.warn("%s", warning)
	}
}

// mergeFolder merges by the design that the folder of results holds.
func (c *compareCommand) mergeFolder() error {
	describing := slices.DeleteFunc(c.givenFlags(), func(flag string) bool {
		return slices.Contains([]string{"dir", "merge", "json", "out", "owning-cost", "threads"}, flag)
	})
	if c.batch.dir == "" || len(describing) > 0 {
		return badInput(errors.New("to merge, give --dir alone, or the folder of days with all the flags of its shards"))
	}
	folder := batch.Folder{FS: c.env.FS, Path: c.batch.dir}
	design, err := days.ReadDesign(folder)
	if errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf("%s holds no comparison: check --dir, or run the comparison or its shards first", folder.Path)
	}
	if err != nil {
		return badInput(err)
	}
	if c.given("owning-cost") {
		var with scenarios.Settings
		c.own.override(&with)
		design.Terms.OwningCost = with.Compare.OwningCost
	}
	return c.mergeDays(design, folder)
}

func (c *compareCommand) mergeDays(design days.Design, folder batch.Folder) error {
	results, err := design.Merge(folder)
	if err != nil {
		return err
	}
	return c.writeDays(results)
}

func (c *compareCommand) writeDays(results days.Results) error {
	summary, begun := results.Summary()
	if !begun {
		return nil
	}
	return c.out.write(summary.File, func() { c.printDays(summary) })
}
