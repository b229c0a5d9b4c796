package cli

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/drayplan/drayplan/internal/analysis/stress"
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/handout"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/scenarios"
)

func init() { register(newStress) }

func stressFlagList() []settingFlag {
	list := slices.DeleteFunc(searchFlagList(), func(flag settingFlag) bool { return flag.name != "seed" })
	return append(list,
		settingFlag{"runs", "replay the plan `N` times at each level", func(s *settings.Settings, text string) error {
			return setWhole(&s.Stress.Runs, text, 1)
		}},
		settingFlag{"variation", "vary each drive by up to `PCT` percent; several levels as 5,15,25",
			func(s *settings.Settings, text string) error {
				levels := strings.Split(text, ",")
				s.Stress.VariationPercent = make([]float64, len(levels))
				for k, level := range levels {
					if err := setNumber(&s.Stress.VariationPercent[k], strings.Trim(level, " %")); err != nil {
						return err
					}
				}
				return nil
			}})
}

func newStress(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "stress DAY PLAN",
		Short: "Replay a plan under uncertain travel times",
		Long: `Replay PLAN on DAY many times, with every drive a little quicker or slower than planned.
Print the spread of the finish time, the chance of missed windows, of a truck home
after its shift and of broken limits on drivers' hours, and the most fragile orders.
A late drop holds up the leg that follows it, on any truck.
PLAN is JSON or saved work, as for check.

To see what safety costs, make a second plan with solve --pad, and stress that one too.`,
		Example: `  drayplan stress monday plan.json
  drayplan stress monday plan.json --variation 10,30 --runs 5000 --json`,
		Args: cobra.ExactArgs(2),
	}
	flags, out := a.addFlags(cmd, append(dayFlagList(), stressFlagList()...), nil), a.outputFlags(cmd)
	cmd.Flags().Lookup("out").Usage = "also write `FILE`, with every order: .json or .txt; may be repeated"
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		file, err := scenarios.ReadPlan(a.env, args[1])
		if err != nil {
			return badInput(err)
		}
		s, err := flags.open(args, madeForObjective(file), madeWithPadding(file))
		if err != nil {
			return err
		}
		s = a.wholeDay(s)
		if err := checkStressFiles(out, s, args[1]); err != nil {
			return err
		}
		if file.Now != nil {
			a.warn("%s was made at %s; its routes are timed afresh, as a whole day without that past", args[1], file.Now.Clock())
		}
		result, err := s.Replay(file.Plan)
		if err != nil {
			return badInput(err)
		}
		if faults := result.Schedule.Faults; len(faults) > 0 {
			return fmt.Errorf("%s has %s as planned, which check lists; the first: %s%s",
				args[1], words.Count(len(faults), "fault"), faults[0].Text, remedy(file, s, result))
		}
		if other := otherFlags(file, s, result); other != "" {
			a.warn("%s was made with %s; without that, its figures may differ here", args[1], other)
		}
		line := a.progress()
		line.show("  replaying")
		levels, err := s.Stress(cmd.Context(), result.Schedule, func(done []stress.Level) {
			line.show("  replayed at ±%g%%", done[len(done)-1].VariationPercent)
		})
		line.clear()
		if len(levels) == 0 {
			return err
		}
		report := handout.StressReport{Name: s.Name, Settings: s.Settings, Schedule: result.Schedule, Levels: levels}
		return errors.Join(err, printStress(out, report))
	}
	return cmd
}

func checkStressFiles(out *output, s scenarios.Scenario, planPath string) error {
	plan, _ := out.app.env.FS.Abs(planPath)
	for _, path := range out.files {
		if !hasEnding(path, ".json") && !hasEnding(path, ".txt") {
			return badInput(fmt.Errorf("--out %s: stress writes .json or .txt", path))
		}
		if full, _ := out.app.env.FS.Abs(path); full == plan {
			return badInput(fmt.Errorf("--out %s would replace the plan; choose another name", path))
		}
	}
	return out.check(s)
}

func printStress(out *output, report handout.StressReport) error {
	data, err := handout.Marshal(report.JSON())
	if err != nil {
		return err
	}
	var errs []error
	for _, path := range out.files {
		if hasEnding(path, ".json") {
			errs = append(errs, out.app.writeFile(path, data))
		} else {
			errs = append(errs, out.app.writeFile(path, []byte(report.Text(math.MaxInt))))
		}
	}
	const mostOrders = 10
	text := string(data)
	if !out.json {
		text = report.Text(mostOrders)
	}
	_, err = io.WriteString(out.app.stdout, text)
	return errors.Join(append(errs, err)...)
}
