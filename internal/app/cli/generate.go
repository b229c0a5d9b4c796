package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/drayplan/drayplan/internal/exchange/generate"
	"github.com/drayplan/drayplan/internal/settings"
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

Months have dates, a cut-off, and the time at which each order was received. So do the days of
--date, and those of --one-folder, which writes an orders file for each date beside one set of tables.

--layout port writes a haulier with customers inland instead, as do --with, --customers, --reach
and --window. --with takes any of legs, roster, pay, breaks, hours, hours-rule, skills, windows
and traffic, or all. --suite writes 24 unlike port days into FOLDER/tune and FOLDER/test.`,
		Example: `  drayplan generate monday --orders 120 --trucks 6
  drayplan generate past --days 10 --seed 7
  drayplan generate year --months 12
  drayplan generate march --days 20 --one-folder --layout port --orders 100 --trucks 10
  drayplan generate roster --with roster --trucks 40
  drayplan generate port --with legs,pay,hours,traffic --trucks 40
  drayplan generate suite --suite`,
		Args: cobra.ExactArgs(1),
	}
	days := cmd.Flags().Int("days", 1, "write `N` days; with --months, N in each (26 unless set)")
	months := cmd.Flags().Int("months", 0, "write `N` months")
	oneFolder := cmd.Flags().Bool("one-folder", false, "write an orders file for each date into FOLDER itself")
	suite := cmd.Flags().Bool("suite", false, "write a varied suite in two halves, which depends on the seed alone")
	force := cmd.Flags().Bool("force", false, "replace files that are there already")
	flags := a.addFlags(cmd, slices.Concat(generateFlagList(), datedFlagList(), portFlagList(), flagsNamed("seed")), nil)
	sizes := []settingFlag{{name: "days"}, {name: "months"}, {name: "one-folder"}}
	for _, flag := range slices.Concat(generateFlagList(), datedFlagList(), portFlagList(), sizes) {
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
		// The date of the user's own settings is that of their own day.
		with.Date = generate.FirstDate()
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
		given := func(flag settingFlag) bool { return cmd.Flags().Changed(flag.name) }
		var dates []time.Time
		if *oneFolder || cmd.Flags().Changed("months") || slices.ContainsFunc(datedFlagList(), given) {
			dates = generate.WorkingDates(with.Date, len(folders))
		}
		written := daysIn(args[0], folders, dates, with)
		if *oneFolder {
			written = written.inOneFolder(args[0], dates)
		}
		return a.writeSynthetic(cmd.Context(), written, *force)
	}
	return cmd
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

// datedFlagList are the flags that give days their dates.
func datedFlagList() []settingFlag {
	return []settingFlag{
		{"date", "date the days from `YYYY-MM-DD` on, Monday to Friday", setDate},
		{"late-orders", "have `PCT` percent of the orders come in after the cut-off", func(s *settings.Settings, text string) error {
			return setNumber(&s.Generate.LatePercent, strings.TrimSuffix(text, "%"))
		}},
		{"vary", "let a dated day have up to `PCT` percent more or fewer orders", func(s *settings.Settings, text string) error {
			return setNumber(&s.Generate.VaryPercent, strings.TrimSuffix(text, "%"))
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
