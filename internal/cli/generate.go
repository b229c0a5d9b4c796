package cli

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"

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
order mix and the tariffs.`,
		Example: `  drayplan generate monday --orders 120 --trucks 6
  drayplan generate past --days 10 --seed 7
  drayplan generate year --months 12`,
		Args: cobra.ExactArgs(1),
	}
	days := cmd.Flags().Int("days", 1, "write `N` days; with --months, N in each (26 unless set)")
	months := cmd.Flags().Int("months", 0, "write `N` months")
	force := cmd.Flags().Bool("force", false, "replace files that are there already")
	flags := a.addFlags(cmd, append(generateFlagList(), flagsNamed("seed")...), nil)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		with, err := a.env.Settings()
		if err != nil {
			return badInput(err)
		}
		flags.override(&with)
		if cmd.Flags().Changed("months") && !cmd.Flags().Changed("days") {
			*days = with.Study.MonthDays
		}
		folders, err := dayFolders(args[0], *days, *months, cmd.Flags().Changed("months"))
		if err != nil {
			return badInput(err)
		}
		world := generate.NewWorld(with.Generate, with.Solver.Seed)
		for k := 0; k < len(folders) && !*force; k++ {
			if err := a.checkReplaces(folders[k], world, k+1); err != nil {
				return badInput(err)
			}
		}
		line := a.progress()
		defer line.clear()
		for k, folder := range folders {
			line.show("  day %d of %d", k+1, len(folders))
			if err := errors.Join(world.Day(k+1).Write(a.env.FS, folder), cmd.Context().Err()); err != nil {
				return err
			}
		}
		line.clear()
		a.paragraph(fmt.Sprintf("Wrote %s of %s and %s to %s, from seed %d.", words.Count(len(folders), "synthetic day"),
			words.Count(with.Generate.Orders, "order"), words.Count(with.Generate.Trucks, "truck"), args[0], with.Solver.Seed))
		return nil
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

// checkReplaces refuses to write a day over anything but itself.
func (a *app) checkReplaces(folder string, world *generate.World, number int) error {
	if entries, _ := a.env.FS.ReadDir(folder); len(entries) == 0 {
		return nil
	}
	for _, file := range world.Day(number).Files() {
		path := filepath.Join(folder, file.Name)
		if old, err := fs.ReadFile(a.env.FS, path); !errors.Is(err, fs.ErrNotExist) && !bytes.Equal(old, file.Data) {
			return fmt.Errorf("%s is there already; choose another folder, or replace it with --force", path)
		}
	}
	return nil
}
