package cli

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/handout"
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
--trucks, --rule, --preselect, --late, --pad, --hours-rule and --traffic as the plan
was made with; check names those that differ. It chooses each truck's departure,
breaks and waits itself, at the least cost. A plan that was made with --now keeps
the times that it states for what had begun by then.

With --out, a sound plan is handed out as it stands, without any search.`,
		Example: `  drayplan check monday plan.json
  drayplan check monday plan.json --trucks 16 --json
  drayplan check work.toml work.toml --out report.html`,
		Args: cobra.ExactArgs(2),
	}
	flags, clock, out := a.dayFlags(cmd), a.clockFlags(cmd), a.outputFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		file, err := scenarios.ReadPlan(a.env, args[1])
		if err != nil {
			return badInput(err)
		}
		s, err := flags.open(args, madeForObjective(file))
		if err != nil {
			return err
		}
		if s, err = clock.applyAsIn(s, file); err != nil {
			return err
		}
		if err := out.check(s); err != nil {
			return err
		}
		result, err := s.ReplayFile(file)
		if err != nil {
			return badInput(err)
		}
		if faults := scenarios.Faults(file, result.Schedule); len(faults) > 0 {
			return errors.Join(a.printFaults(out.json, result, faults),
				fmt.Errorf("%s has %s%s", args[1], words.Count(len(faults), "fault"), remedy(file, s, result)))
		}
		if other := otherFlags(file, s, result); other != "" {
			a.warn("%s was made with %s; without that, its reasons and figures may differ here", args[1], other)
		}
		var report handout.Report
		if cmd.Context().Err() == nil {
			report = s.Report(cmd.Context(), result)
		}
		if cmd.Context().Err() != nil {
			return errors.New("stopped before the report was made; the plan has no faults")
		}
		for _, notice := range report.Notices {
			a.warn("%s", notice)
		}
		return errors.Join(out.writeReport(cmd.Context(), s, report), a.printSound(out.json, report))
	}
	return cmd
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
