package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/experiment/study"
	"github.com/drayplan/drayplan/internal/experiment/sweep"
	"github.com/drayplan/drayplan/internal/experiment/sweep/batch"
	"github.com/drayplan/drayplan/internal/settings"
)

func init() { register(newStudy) }

// studyCommand holds study's flags.
type studyCommand struct {
	*app
	flags *solvingFlags
	given func(flag string) bool
	out   *tableOutput
	batch *batchFlags
	full  bool
}

func newStudy(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "study [DAY...]",
		Short: "Repeat Lee's experiment: learn rules on some days, test them on others",
		Long: `Learn rules A and B on seven data sets, test them against the current rule on seven others, and
print Lee's Tables II and III with their spread, the saving at 60 to 66%, and what to choose.

The days are synthetic unless you give your own, of which the first half is learned from and the
second half tested on. Each result is saved as it comes: run the same command again to resume.`,
		Example: `  drayplan study --sets 2 --orders 60 --trucks 3 --iterations 2000
  drayplan study
  drayplan study --full --dir results --shard 3/16 --threads 1
  drayplan study --dir results --merge`,
	}
	c := &studyCommand{app: a, given: cmd.Flags().Changed}
	cmd.Flags().BoolVar(&c.full, "full", false, "make each synthetic data set a month, as in the paper")
	c.flags = a.addFlags(cmd, studyFlagList(), nil)
	c.out = a.tableFlags(cmd, "write Table III to a .csv `FILE`, its chart to a .svg, or all to a .json", sweep.CheckFile)
	c.batch = a.batchFlags(cmd)
	exclusive(cmd, "time", "iterations")
	exclusive(cmd, "full", "days")
	cmd.RunE = func(cmd *cobra.Command, args []string) error { return c.run(cmd.Context(), args) }
	return cmd
}

func studyFlagList() []settingFlag {
	return slices.Concat([]settingFlag{
		{"sets", "learn on `N` data sets and test on N others",
			func(s *settings.Settings, text string) error { return setWhole(&s.Study.Sets, text, 1) }},
		{"days", "put `N` synthetic days in each data set",
			func(s *settings.Settings, text string) error { return setWhole(&s.Study.Days, text, 1) }},
		generateFlagList()[0],
		{"preselect", "test these `LEVELS`, such as 21:81:3",
			func(s *settings.Settings, text string) error { return setText(&s.Study.Preselect, text) }},
		{"rules", "the `NAMES` of rules to test beside current and the learned ones", func(s *settings.Settings, text string) error {
			s.Study.Also = sweep.ParseNames(text)
			return nil
		}},
	}, flagsNamed("sites", "fleet", "travel", "trucks", "late", "premium", "method", "time", "iterations", "seed", "threads"))
}

func (c *studyCommand) run(ctx context.Context, args []string) error {
	if err := c.out.check(); err != nil {
		return err
	}
	shard, err := c.batch.part()
	if err != nil {
		return err
	}
	folder := study.Folder{FS: c.env.FS, Path: c.batch.dir}
	describes := func(flag settingFlag) bool { return flag.name != "threads" && c.given(flag.name) }
	if c.batch.merge && c.batch.dir != "" && len(args) == 0 && !c.full && !slices.ContainsFunc(studyFlagList(), describes) {
		return c.report(folder)
	}
	s, threads, err := c.design(args)
	if err != nil {
		return badInput(err)
	}
	if c.batch.dir == "" {
		if c.env.StateDir == "" {
			return badInput(errors.New("there is no folder for the results: give --dir, or set HOME"))
		}
		// Another release may plan better, so it starts afresh.
		folder.Path = filepath.Join(c.env.StateDir, "studies", c.version+"-"+s.ID())
	}
	s = s.AsBegunIn(folder)
	if err := folder.Check(s.Design); err != nil {
		return badInput(err)
	}
	if !c.batch.merge {
		if err := c.work(ctx, s, folder, shard, threads); err != nil || c.given("shard") {
			return err
		}
	}
	return c.report(folder)
}

func (c *studyCommand) design(args []string) (s *study.Study, threads int, err error) {
	with, err := c.env.Settings()
	if err != nil {
		return nil, 0, err
	}
	days, err := c.openDays(c.flags, args)
	if err == nil {
		err = c.out.check(days...)
	}
	if err != nil {
		return nil, 0, err
	}
	if len(days) > 0 {
		with = days[0].Settings
		if c.full || c.given("days") || c.given("orders") {
			return nil, 0, errors.New("--full, --days and --orders size synthetic days; leave them out where you give your own")
		}
	}
	c.flags.override(&with)
	if c.given("iterations") {
		with.Study.Iterations = with.Solver.Iterations
	}
	if c.full {
		with.Study.Days = with.Study.MonthDays
	}
	if len(args) == 0 {
		if c.given("trucks") {
			with.Generate.Trucks = with.Fleet.Trucks
		}
		with.Fleet.Trucks = settings.AsListed
		if err := with.Validate(); err != nil {
			return nil, 0, err
		}
		days = study.Generated(c.env, with)
	}
	s, err = study.New(days, with, len(args) == 0, c.given("time"))
	return s, with.Solver.Threads, err
}

func (c *studyCommand) work(ctx context.Context, s *study.Study, folder study.Folder, shard batch.Shard, threads int) error {
	if c.given("shard") && c.given("time") {
		c.warn("searches limited by time differ from run to run, so shards may learn different rules; prefer --iterations")
	}
	return c.batch.watch(ctx, folder.Path, func(show func(stage, step string)) error {
		return s.Run(ctx, folder, shard, threads, func(p study.Progress) {
			stage := fmt.Sprintf("learning: %d of %s", p.Learned, words.Count(p.ToLearn, "day"))
			if p.Tested > 0 {
				stage = fmt.Sprintf("testing: %.0f%% of %s", 100*p.Tested/float64(p.ToTest), words.Count(p.ToTest, "day"))
			}
			show(stage, fmt.Sprint(twentieths(float64(p.Learned), p.ToLearn), twentieths(p.Tested, p.ToTest)))
		})
	})
}

func (c *studyCommand) report(folder study.Folder) error {
	if _, err := folder.Design(); errors.Is(err, fs.ErrNotExist) {
		return badInput(fmt.Errorf("%s holds no study: check --dir, or run the study or its shards first", folder.Path))
	} else if err != nil {
		return badInput(err)
	}
	with, err := c.env.Settings()
	if err != nil {
		return badInput(err)
	}
	report, err := folder.Merge(with.Compare.DaysPerYear)
	if err != nil {
		return err
	}
	return c.out.write(report.File, func() { c.printStudy(report) })
}
