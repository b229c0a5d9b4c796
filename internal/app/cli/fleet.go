package cli

import (
	"context"
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/handout"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
)

func init() { register(newFleet) }

func newFleet(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "fleet [DAY]",
		Short: "Find the fewest trucks that serve everything",
		Long: `Find the fewest trucks that drive every order of DAY, then the least driving, and prove
bounds on both. Where the listed trucks are too few, more of the last row are added.
Orders that are pinned or preselected for carriers stay with them. Where sites state
a surplus or a need in an empties column, the moves between them are added as orders.

The search ends as soon as the plan equals its bounds. --out FILE.toml saves the plan
together with the added trucks and orders.`,
		Example: `  drayplan fleet --time 2s
  drayplan fleet monday --out sized.toml --out report.html
  drayplan fleet monday --method balance --json`,
		Args: cobra.MaximumNArgs(1),
	}
	flags, out := a.solvingFlags(cmd, "objective", "gap"), a.outputFlags(cmd)
	starts := cmd.Flags().StringArray("start", nil, "begin from the plan in `FILE`, for a fleet of any size; may be repeated")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		s, err := flags.open(args, func(s *settings.Settings) { s.Solver.Objective = model.MostServed })
		if err != nil {
			return err
		}
		s = a.wholeDay(s)
		if err := out.check(s); err != nil {
			return err
		}
		var known []model.Plan
		for _, path := range *starts {
			file, err := scenarios.ReadPlan(a.env, path)
			if err != nil {
				return badInput(err)
			}
			known = append(known, file.Plan)
		}
		line := a.progress()
		line.show("  working out bounds")
		plan, err := s.SizeFleetFrom(cmd.Context(), known, func(f scenarios.FleetPlan) {
			line.show("  %5.1f s  at most %s, at least %d  %s min  (Ctrl-C keeps this plan)", f.Result.Elapsed.Seconds(),
				words.Count(f.Result.Schedule.TrucksUsed, "truck"), f.TrucksBound, words.Number(f.Result.Schedule.Drive, 0))
		})
		line.clear()
		if errors.Is(err, scenarios.ErrCannotSize) {
			return badInput(err)
		} else if err != nil {
			return err
		}
		a.noteStop(cmd.Context(), plan.Result)
		return printFleet(cmd.Context(), out, plan)
	}
	return cmd
}

type fleetJSON struct {
	handout.PlanJSON
	TrucksBound   int         `json:"trucks_bound"`
	TrucksProved  bool        `json:"trucks_proved"`
	DriveMinBound float64     `json:"drive_min_bound"`
	Empties       []emptyJSON `json:"empties"`
}

type emptyJSON struct {
	ID   string `json:"id"`
	From string `json:"from"`
	To   string `json:"to"`
}

func fleetAsJSON(report handout.Report, plan scenarios.FleetPlan) fleetJSON {
	j := fleetJSON{PlanJSON: report.JSON(), TrucksBound: plan.TrucksBound, TrucksProved: plan.TrucksProved(), Empties: []emptyJSON{}}
	j.Optimal, j.DriveMinBound = plan.Proved(), min(j.DriveMin, words.Round(plan.DriveBound, 6))
	sites := plan.Result.Schedule.Day.Sites
	for _, order := range plan.Empties {
		j.Empties = append(j.Empties, emptyJSON{order.ID, sites[order.Pickup.Site].ID, sites[order.Drop.Site].ID})
	}
	return j
}

func printFleet(ctx context.Context, out *output, plan scenarios.FleetPlan) error {
	report := plan.Scenario.Report(ctx, plan.Result)
	data, err := handout.Marshal(fleetAsJSON(report, plan))
	if err != nil {
		return err
	}
	var errs []error
	handOuts := output{app: out.app}
	for _, path := range out.files {
		if hasEnding(path, ".json") {
			errs = append(errs, out.app.writeFile(path, data))
		} else {
			handOuts.files = append(handOuts.files, path)
		}
	}
	errs = append(errs, handOuts.writeReport(ctx, plan.Scenario, report))
	for _, notice := range report.Notices {
		out.app.warn("%s", notice)
	}
	if !out.json {
		data = []byte(report.Summary() + "\n" + strings.Join(plan.Summary(), "\n") + "\n")
	} else if failed := plan.Unserved(); len(failed) > 0 {
		out.app.warn("no truck was found for %s", words.List(failed, 5))
	}
	_, err = out.app.stdout.Write(data)
	return errors.Join(append(errs, err)...)
}
