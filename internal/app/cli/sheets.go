package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
)

func init() { register(newSheets) }

func newSheets(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "sheets DAY [PLAN]",
		Short: "Write drivers' sheets and carriers' lists, to send",
		Long: `Write a file for each driver and each carrier of PLAN, with none of your own costs in
it. PLAN is JSON or saved work, and may be left out where DAY is saved work. Give
the same flags for the day as the plan was made with.

Each sheet has the date, a revision and the time it was made. A sheet that has
changed gets the next revision, and lists the changes. The folder keeps the record
of revisions, and so does DAY where it is saved work.`,
		Example: `  drayplan sheets monday plan.json
  drayplan sheets work.toml --driver PM/3 --form txt
  drayplan sheets work.toml --carrier NORD --carrier market --form xlsx
  drayplan sheets work.toml --all-drivers --together
  drayplan sheets monday new-plan.json --changed`,
		Args: cobra.RangeArgs(1, 2),
	}
	flags, clock, choice := a.dayFlags(cmd), a.clockFlags(cmd), addSheetFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := choice.request.Check(); err != nil {
			return badInput(fmt.Errorf("--form: %w", err))
		}
		if len(args) == 1 && !hasEnding(args[0], ".toml") {
			return badInput(errors.New("give the PLAN too, or saved work as DAY; solve writes either with --out"))
		}
		planPath := args[len(args)-1]
		file, err := scenarios.ReadPlan(a.env, planPath)
		if err != nil {
			return badInput(err)
		}
		s, err := flags.open(args, madeForObjective(file))
		if err != nil {
			return err
		}
		// Sheets must give the times of a plan that was made during the day, and not new ones for what has begun.
		if file.Now != nil && !clock.now.set {
			clock.now, clock.without = timeOfDay{*file.Now, true}, append(clock.without, file.BrokenDown...)
		}
		if s, err = clock.apply(s, &file); err != nil {
			return err
		}
		result, err := s.ReplayFile(file)
		if err != nil {
			return badInput(err)
		}
		if faults := scenarios.Faults(file, result.Schedule); len(faults) > 0 {
			return fmt.Errorf("no sheets were written, as %s has %s%s; the first: %s",
				planPath, words.Count(len(faults), "fault"), remedy(file, s, result), faults[0])
		}
		if other := otherFlags(file, s, result); other != "" {
			a.warn("%s was made with %s; without that, its times may differ here", planPath, other)
		}
		return a.writeSheets(cmd.Context(), s, result.Schedule, choice)
	}
	return cmd
}

// sheetFlags say whose sheets to write, and how.
type sheetFlags struct {
	request                          scenarios.SheetRequest
	drivers, carriers                []string
	allDrivers, allCarriers, changed bool
}

func addSheetFlags(cmd *cobra.Command) *sheetFlags {
	f, set, forms := &sheetFlags{}, cmd.Flags(), scenarios.SheetForms()
	set.StringArrayVar(&f.drivers, "driver", nil, "only the sheet of `TRUCK`; may be repeated")
	set.StringArrayVar(&f.carriers, "carrier", nil, "only the list of `CARRIER`, or market for the open market; may be repeated")
	set.BoolVar(&f.allDrivers, "all-drivers", false, "only the drivers' sheets")
	set.BoolVar(&f.allCarriers, "all-carriers", false, "only the carriers' lists")
	set.BoolVar(&f.changed, "changed", false, "only those that are new or have changed")
	set.BoolVar(&f.request.Together, "together", false, "put the drivers' sheets into one file, to print")
	set.StringVar(&f.request.Form, "form", forms[0], "the `FORM` of the files: "+strings.Join(forms, ", "))
	set.StringVar(&f.request.Folder, "out", "", "write into `FOLDER` (default: the day's name and date, with -sheets)")
	return f
}

// named lists the recipients that were asked for by name.
func (f *sheetFlags) named(day *model.Day) (named []scenarios.Recipient) {
	for _, id := range f.drivers {
		named = append(named, scenarios.Recipient{Role: scenarios.ForDriver, ID: id})
	}
	for _, id := range f.carriers {
		isMarket := slices.Contains([]string{"market", "open-market"}, strings.ToLower(scenarios.FileStem(id)))
		if isMarket && day.CarrierNamed(id) < 0 {
			id = ""
		}
		named = append(named, scenarios.Recipient{Role: scenarios.ForCarrier, ID: id})
	}
	return named
}

func (a *app) writeSheets(ctx context.Context, s scenarios.Scenario, schedule *model.Schedule, f *sheetFlags) error {
	named, request := f.named(schedule.Day), f.request
	request.Folder = cmp.Or(request.Folder, s.SheetFolder(s.SheetDate()))
	if hasEnding(request.Folder, "."+request.Form) || scenarios.HasSheets(request.Folder) {
		return badInput(fmt.Errorf("--out names a folder here, not a file such as %s; --form chooses the files' ending", request.Folder))
	}
	s, err := s.WithRevisionsIn(request.Folder)
	if err != nil {
		return badInput(err)
	}
	if err := requireSheets(ctx, s, schedule, named); err != nil {
		return err
	}
	request.Wanted = func(sheet scenarios.Sheet) bool {
		isChosen := len(named) == 0 && !f.allDrivers && !f.allCarriers || slices.Contains(named, sheet.Recipient) ||
			f.allDrivers && sheet.Role == scenarios.ForDriver || f.allCarriers && sheet.Role == scenarios.ForCarrier
		return isChosen && (!f.changed || !sheet.Issued)
	}
	s, written, err := s.WriteSheets(ctx, schedule, request)
	for _, sheet := range written {
		fmt.Fprintf(a.stdout, "%s: %s, %s\n", words.Plain(sheet.Path), words.Carrier(sheet.ID), sheet)
	}
	if len(written) == 0 {
		if err == nil {
			fmt.Fprintln(a.stderr, "there is no such sheet to write")
		}
		return err
	}
	for _, sentence := range s.SheetNotices(schedule) {
		fmt.Fprintln(a.stderr, sentence)
	}
	if s.SheetDate() == "" {
		a.warn("the day names no date, so its sheets have none; give --date")
	}
	if s.File() != "" {
		if unsaved := s.SaveHandOuts(ctx); unsaved != nil {
			a.warn("the revisions are recorded in %s only: %v", request.Folder, unsaved)
		}
	}
	return err
}

// requireSheets refuses a name that has no sheet, which may be a slip of the hand.
func requireSheets(ctx context.Context, s scenarios.Scenario, schedule *model.Schedule, named []scenarios.Recipient) error {
	if len(named) == 0 {
		return nil
	}
	sheets, err := s.Sheets(ctx, schedule)
	if err != nil {
		return err
	}
	for _, wanted := range named {
		var others []string
		for _, sheet := range sheets {
			if sheet.Role == wanted.Role {
				others = append(others, cmp.Or(sheet.ID, "market"))
			}
		}
		if !slices.ContainsFunc(sheets, func(sheet scenarios.Sheet) bool { return sheet.Recipient == wanted }) {
			return badInput(fmt.Errorf("--%s: the plan has no orders for %s; it has some for %s",
				wanted.Role, words.Carrier(wanted.ID), cmp.Or(words.List(others, 8), "none")))
		}
	}
	return nil
}
