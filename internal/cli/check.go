package cli

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/drayplan/drayplan/internal/handout"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/internal/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
)

func init() { register(newCheck) }

func newCheck(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check DAY PLAN",
		Short: "Replay a plan, and list every fault",
		Long: `Replay PLAN on DAY, and list every fault; the exit status is then 1. PLAN is JSON,
which needs only the trucks and their orders' ids, or saved work. Give the same
--trucks, --late, --pad and --preselect as the plan was made with.

With --out, a sound plan is handed out as it stands, without any search.`,
		Example: `  drayplan check monday plan.json
  drayplan check monday plan.json --trucks 16 --json
  drayplan check work.toml work.toml --out report.html`,
		Args: cobra.ExactArgs(2),
	}
	flags, out := a.dayFlags(cmd), a.outputFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		file, err := scenarios.ReadPlan(a.env, args[1])
		if err != nil {
			return badInput(err)
		}
		s, err := flags.open(args, madeForObjective(file))
		if err != nil {
			return err
		}
		if err := out.check(s); err != nil {
			return err
		}
		result, err := s.Replay(file.Plan)
		if err != nil {
			return badInput(err)
		}
		if faults := scenarios.Faults(file, result.Schedule); len(faults) > 0 {
			return errors.Join(a.printFaults(out.json, result, faults),
				fmt.Errorf("%s has %s%s", args[1], words.Count(len(faults), "fault"), otherFlags(file, s, result)))
		}
		report := s.Report(cmd.Context(), result)
		for _, notice := range report.Notices {
			a.warn("%s", notice)
		}
		return errors.Join(out.writeReport(s, report), a.printSound(out.json, report))
	}
	return cmd
}

// madeForObjective takes the objective from the plan. It changes no verdict, but under cost a day
// without prices could not be opened.
func madeForObjective(file scenarios.PlanFile) scenarios.Override {
	return func(s *settings.Settings) {
		if file.MadeWith != nil && slices.Contains(model.Objectives(), file.MadeWith.Objective) {
			s.Solver.Objective = file.MadeWith.Objective
		}
	}
}

func (a *app) printSound(asJSON bool, report handout.Report) error {
	if asJSON {
		return a.printJSON(struct {
			handout.PlanJSON
			Faults []string `json:"faults"`
		}{report.JSON(), []string{}})
	}
	_, err := io.WriteString(a.stdout, report.Summary()+"\nThe plan has no faults.\n")
	return err
}

func (a *app) printFaults(asJSON bool, result solve.Result, faults []string) error {
	if asJSON {
		return a.printJSON(struct {
			Format int      `json:"format"`
			Cost   float64  `json:"cost"`
			Served int      `json:"served"`
			Faults []string `json:"faults"`
		}{handout.PlanFormat, words.Round(result.Schedule.Cost(), 2), result.Schedule.Served, faults})
	}
	_, err := fmt.Fprintln(a.stdout, strings.Join(faults, "\n"))
	return err
}

// otherFlags names the flags with which the plan was made, where they may explain its faults.
func otherFlags(file scenarios.PlanFile, s scenarios.Scenario, result solve.Result) string {
	made := file.MadeWith
	if made == nil {
		return ""
	}
	var flags []string
	if made.Trucks > len(result.Schedule.Day.Trucks) {
		flags = append(flags, "--trucks "+strconv.Itoa(made.Trucks))
	}
	if made.Late > s.Settings.Late.LimitMin {
		flags = append(flags, fmt.Sprint("--late ", made.Late))
	}
	if len(flags) == 0 {
		return ""
	}
	return "; it was made with " + strings.Join(flags, " ")
}
