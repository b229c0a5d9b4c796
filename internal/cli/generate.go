package cli

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/drayplan/drayplan/internal/generate"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/internal/words"
)

func init() { register(newGenerate) }

func newGenerate(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "generate FOLDER",
		Short: "Write synthetic days",
		Long: `Write seeded synthetic days with Lee's seven job types, their windows, bulk empties and tariffs.
One day goes into FOLDER itself, several into FOLDER/day-001 and so on, and months into
FOLDER/month-01/day-001. Days of one seed share their sites. [generate] in config.toml holds the
order mix and the tariffs.

--layout port writes a haulier with customers inland instead, as do --with, --customers, --reach
and --window. --with takes any of legs, roster, pay, breaks, hours, hours-rule, skills, windows
and traffic, or all. --suite writes 24 unlike port days into FOLDER/tune and FOLDER/test.`,
		Example: `  drayplan generate monday --orders 120 --trucks 6
  drayplan generate past --days 10 --seed 7
  drayplan generate year --months 12
  drayplan generate roster --with roster --trucks 40
  drayplan generate port --with legs,pay,hours,traffic --trucks 40
  drayplan generate suite --suite`,
		Args: cobra.ExactArgs(1),
	}
	days := cmd.Flags().Int("days", 1, "write `N` days; with --months, N in each (26 unless set)")
	months := cmd.Flags().Int("months", 0, "write `N` months")
	suite := cmd.Flags().Bool("suite", false, "write a varied suite in two halves, which depends on the seed alone")
	force := cmd.Flags().Bool("force", false, "replace files that are there already")
	flags := a.addFlags(cmd, slices.Concat(generateFlagList(), portFlagList(), flagsNamed("seed")), nil)
	for _, flag := range slices.Concat(generateFlagList(), portFlagList(), []settingFlag{{name: "days"}, {name: "months"}}) {
		exclusive(cmd, "suite", flag.name)
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		with, err := a.env.Settings()
		if *suite {
			with, err = settings.BuiltIn(a.env.Defaults)
		}
		if err != nil {
			return badInput(err)
		}
		flags.override(&with)
		if cmd.Flags().Changed("months") && !cmd.Flags().Changed("days") {
			*days = with.Study.MonthDays
		}
		folders, err := dayFolders(args[0], *days, *months, cmd.Flags().Changed("months"))
		if err = errors.Join(err, with.Generate.Validate(), checkLayout(cmd, with.Generate.Layout)); err != nil {
			return badInput(err)
		}
		if *suite {
			return a.writeSynthetic(cmd.Context(), suiteIn(args[0], with), *force)
		}
		return a.writeSynthetic(cmd.Context(), daysIn(args[0], folders, with), *force)
	}
	return cmd
}

// syntheticDays are the days that one run of generate writes.
type syntheticDays struct {
	folders []string
	// files draws the day for one of the folders.
	files   func(k int) []generate.File
	summary string
}

func daysIn(top string, folders []string, with settings.Settings) syntheticDays {
	days, noun := syntheticDays{folders: folders}, "synthetic day"
	if with.Generate.Layout == settings.PortLayout {
		hinterland := generate.NewHinterland(with)
		days.files, noun = func(k int) []generate.File { return hinterland.Day(k + 1).Files() }, "synthetic port day"
	} else {
		world := generate.NewWorld(with.Generate, with.Solver.Seed)
		days.files = func(k int) []generate.File { return world.Day(k + 1).Files() }
	}
	days.summary = fmt.Sprintf("Wrote %s of %s and %s to %s, from seed %d.", words.Count(len(folders), noun),
		words.Count(with.Generate.Orders, "order"), words.Count(with.Generate.Trucks, "truck"), top, with.Solver.Seed)
	return days
}

func suiteIn(top string, with settings.Settings) syntheticDays {
	suite := generate.Suite(with)
	days := syntheticDays{files: func(k int) []generate.File { return suite[k].Files() }}
	for _, day := range suite {
		days.folders = append(days.folders, filepath.Join(top, day.Folder))
	}
	days.summary = fmt.Sprintf("Wrote %d synthetic port days, half to %s and half to %s, from seed %d.",
		len(suite), filepath.Join(top, "tune"), filepath.Join(top, "test"), with.Solver.Seed)
	return days
}

func (a *app) writeSynthetic(ctx context.Context, days syntheticDays, force bool) error {
	for k := range days.folders {
		if err := a.checkReplaces(days, k, force); err != nil {
			return badInput(err)
		}
	}
	line := a.progress()
	defer line.clear()
	for k, folder := range days.folders {
		line.show("  day %d of %d", k+1, len(days.folders))
		if err := errors.Join(generate.Write(a.env.FS, folder, days.files(k)), ctx.Err()); err != nil {
			return err
		}
	}
	line.clear()
	a.paragraph(days.summary)
	return nil
}

func generateFlagList() []settingFlag {
	return []settingFlag{
		{"orders", "give each synthetic day `N` orders", func(s *settings.Settings, text string) error {
			return setWhole(&s.Generate.Orders, text, 1)
		}},
		{"trucks", "give each day `N` trucks", func(s *settings.Settings, text string) error {
			return setWhole(&s.Generate.Trucks, text, 0)
		}},
	}
}

// portFlagList has --layout last, so that it is laid over the flags that imply a port day.
func portFlagList() []settingFlag {
	ofPort := func(name, usage string, set func(p *settings.PortDays, text string) error) settingFlag {
		return settingFlag{name, usage, func(s *settings.Settings, text string) error {
			s.Generate.Layout = settings.PortLayout
			return set(&s.Generate.Port, text)
		}}
	}
	return []settingFlag{
		ofPort("with", "give port days this `LIST` of features, such as legs,roster,pay", func(p *settings.PortDays, text string) error {
			p.With = nil
			for name := range strings.SplitSeq(text, ",") {
				p.With = append(p.With, settings.Feature(strings.TrimSpace(name)))
			}
			return nil
		}),
		ofPort("customers", "give the port `N` customers",
			func(p *settings.PortDays, text string) error { return setWhole(&p.Customers, text, 1) }),
		ofPort("reach", "put customers up to `KM` inland",
			func(p *settings.PortDays, text string) error { return setNumber(&p.ReachKm, text) }),
		ofPort("window", "make appointments last `MINUTES`",
			func(p *settings.PortDays, text string) error { return setNumber(&p.WindowMin, text) }),
		{"layout", "the `NAME` of the setting: paper or port",
			func(s *settings.Settings, text string) error { return setText(&s.Generate.Layout, text) }},
	}
}

// checkLayout refuses the flags of a port day where --layout asks for another.
func checkLayout(cmd *cobra.Command, layout string) error {
	for _, flag := range portFlagList() {
		if flag.name != "layout" && layout != settings.PortLayout && cmd.Flags().Changed(flag.name) {
			return fmt.Errorf("--%s is for port days; leave out --layout %s", flag.name, layout)
		}
	}
	return nil
}

// flagsNamed picks from the shared flags.
func flagsNamed(names ...string) []settingFlag {
	return slices.DeleteFunc(append(dayFlagList(), searchFlagList()...), func(f settingFlag) bool { return !slices.Contains(names, f.name) })
}

func dayFolders(top string, days, months int, byMonth bool) ([]string, error) {
	if !byMonth {
		months = 1
	}
	if err := errors.Join(settings.Between("--days", days, 1, settings.MaxDays), settings.Between("--months", months, 1, settings.MaxDays)); err != nil {
		return nil, err
	}
	switch {
	case top == "":
		return nil, errors.New("FOLDER is empty: give a path")
	case days*months > settings.MaxDays:
		return nil, fmt.Errorf("that makes %d days, over the limit of %d", days*months, settings.MaxDays)
	case days == 1 && !byMonth:
		return []string{top}, nil
	}
	// Numbers are padded alike, so that the names sort in the order of the days.
	numbered := func(word string, n, last, digits int) string {
		return fmt.Sprintf("%s-%0*d", word, max(digits, len(fmt.Sprint(last))), n)
	}
	folders := make([]string, days*months)
	for k := range folders {
		month := ""
		if byMonth {
			month = numbered("month", 1+k/days, months, 2)
		}
		folders[k] = filepath.Join(top, month, numbered("day", k+1, len(folders), 3))
	}
	return folders, nil
}

// checkReplaces refuses to write a day over anything but itself, or beside a travel table that would be taken for its own.
func (a *app) checkReplaces(days syntheticDays, k int, force bool) error {
	if entries, _ := a.env.FS.ReadDir(days.folders[k]); len(entries) == 0 {
		return nil
	}
	files, travel := days.files(k), filepath.Join(days.folders[k], "travel.csv")
	hasTravel := slices.ContainsFunc(files, func(file generate.File) bool { return file.Name == filepath.Base(travel) })
	if _, err := a.env.FS.Stat(travel); err == nil && !hasTravel {
		return fmt.Errorf("%s is of another day; choose another folder, or delete it", travel)
	}
	for _, file := range files {
		path := filepath.Join(days.folders[k], file.Name)
		if old, err := fs.ReadFile(a.env.FS, path); !force && !errors.Is(err, fs.ErrNotExist) && !bytes.Equal(old, file.Data) {
			return fmt.Errorf("%s is there already; choose another folder, or replace it with --force", path)
		}
	}
	return nil
}
