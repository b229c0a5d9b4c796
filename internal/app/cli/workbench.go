package cli

import (
	"context"
	"errors"
	"fmt"
	"os/signal"
	"strings"
	"syscall"

	tea "charm.land/bubbletea/v2"
	"github.com/spf13/cobra"

	"github.com/drayplan/drayplan/internal/exchange/input"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui"
)

func newRoot(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "drayplan [DAY]",
		Short: "Plan which container orders your own trucks drive, and which go to carriers",
		Long: `Plan which container orders your own trucks drive, and which go to carriers.

Without a command, drayplan opens the workbench on DAY, or on a built-in sample.
DAY is a folder of tables, an orders file, a workbook, saved work (.toml),
or a Solomon or VRPLIB file.`,
		Example: `  drayplan                               the workbench, on the sample
  drayplan monday --trucks 16            the workbench, on the folder monday
  drayplan solve monday --out plan.xlsx  one plan, as a workbook
  drayplan template monday               tables to fill in`,
		Args: cobra.MaximumNArgs(1),
	}
	flags, clock := a.solvingFlags(cmd), a.clockFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := a.mistypedCommand(cmd, args); err != nil {
			return badInput(err)
		}
		if terminalWidth(a.stdout) == 0 {
			if _, err := flags.open(args); err != nil {
				return err
			}
			return badInput(errors.New(`the workbench needs a terminal; in a script or a pipe, use "drayplan solve"`))
		}
		options, err := a.firstDay(args, flags.override)
		if err != nil {
			return badInput(err)
		}
		if clock.given() {
			if options.Opened == nil {
				_, err := flags.open(args)
				return err
			}
			if *options.Opened, err = clock.apply(*options.Opened, nil); err != nil {
				return err
			}
		}
		return a.runWorkbench(cmd.Context(), options)
	}
	return cmd
}

// mistypedCommand is an error where DAY names no file, but is close to the name of a command.
func (a *app) mistypedCommand(root *cobra.Command, args []string) error {
	if len(args) == 0 || args[0] == "" {
		return nil
	}
	root.SuggestionsMinimumDistance = 2
	near := root.SuggestionsFor(args[0])
	if _, missing := a.env.FS.Stat(args[0]); missing != nil && len(near) > 0 {
		return fmt.Errorf("there is no day or command called %q; did you mean the command %s?", args[0], strings.Join(near, " or "))
	}
	return nil
}

// firstDay opens the day before the screen is taken over, so that a wrong path or flag ends the
// command. Mistakes inside the day's files are left to the workbench, which lists them and asks.
func (a *app) firstDay(args []string, flags scenarios.Override) (ui.Options, error) {
	options := ui.Options{Env: a.env, Overrides: []scenarios.Override{flags}}
	if len(args) > 0 {
		options.Day = args[0]
	}
	if options.Day != "" && options.Day != scenarios.MonthPath && scenarios.HoldsDays(a.env, options.Day) {
		// A folder of days opens at its last, from which the Compare pane reaches the others.
		days, err := scenarios.OpenDays(a.env, options.Day, flags)
		if err == nil {
			options.Opened = &days[len(days)-1]
			options.Day = options.Opened.Path()
			return options, nil
		}
	}
	opened, err := scenarios.Open(a.env, options.Day, flags)
	if err == nil {
		options.Opened = &opened
		return options, nil
	}
	_, missing := a.env.FS.Stat(options.Day)
	if _, inFiles := errors.AsType[*input.Error](err); inFiles && missing == nil {
		return options, nil
	}
	return options, err
}

// runWorkbench ends as after q when ctx does, or when the terminal is hung up.
func (a *app) runWorkbench(ctx context.Context, options ui.Options) error {
	ctx, stop := signal.NotifyContext(ctx, syscall.SIGHUP)
	defer stop()
	workbench := ui.New(ctx, options)
	_, err := tea.NewProgram(workbench, tea.WithOutput(a.stdout), tea.WithoutSignalHandler()).Run()
	return errors.Join(err, workbench.Close())
}
