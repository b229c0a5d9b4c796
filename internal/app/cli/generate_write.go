package cli

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"time"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/generate"
	"github.com/drayplan/drayplan/internal/settings"
)

// syntheticDays are the days that one run of generate writes.
type syntheticDays struct {
	folders []string
	// files draws the day for one of the folders.
	files   func(k int) []generate.File
	summary string
}

// daysIn takes a date for each folder, or none.
func daysIn(top string, folders []string, dates []time.Time, with settings.Settings) syntheticDays {
	days, noun := syntheticDays{folders: folders}, "synthetic day"
	if with.Generate.Layout == settings.PortLayout {
		hinterland := generate.NewHinterland(with)
		days.files, noun = func(k int) []generate.File { return hinterland.Day(k + 1).Files() }, "synthetic port day"
		if dates != nil {
			days.files = func(k int) []generate.File { return hinterland.DatedDay(k+1, dates[k]).Files() }
		}
	} else {
		world := generate.NewWorld(with.Generate, with.Solver.Seed)
		days.files = func(k int) []generate.File { return world.Day(k + 1).Files() }
		if dates != nil {
			days.files = func(k int) []generate.File { return world.DatedDay(k+1, dates[k]).Files() }
		}
	}
	size := words.Count(with.Generate.Orders, "order")
	if dates != nil && with.Generate.VaryPercent > 0 {
		size = "about " + size
	}
	days.summary = fmt.Sprintf("Wrote %s of %s and %s to %s, from seed %d.", words.Count(len(folders), noun),
		size, words.Count(with.Generate.Trucks, "truck"), top, with.Solver.Seed)
	return days
}

// inOneFolder names each day's orders by its date, and writes the other tables once.
func (days syntheticDays) inOneFolder(top string, dates []time.Time) syntheticDays {
	apart := days.files
	days.folders = slices.Repeat([]string{top}, len(dates))
	days.files = func(k int) []generate.File {
		var files []generate.File
		for _, file := range apart(k) {
			if file.Name == generate.OrdersFile {
				files = append(files, generate.File{Name: "orders-" + dates[k].Format(time.DateOnly) + ".csv", Data: file.Data})
			} else if k == 0 {
				files = append(files, file)
			}
		}
		return files
	}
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

func dayFolders(top string, days, months int, byMonth bool) ([]string, error) {
	if !byMonth {
		months = 1
	}
	err := errors.Join(settings.Between("--days", days, 1, settings.MaxDays), settings.Between("--months", months, 1, settings.MaxDays))
	if err != nil {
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
	isFirst := k == 0 || days.folders[k] != days.folders[k-1]
	if _, err := a.env.FS.Stat(travel); err == nil && !hasTravel && isFirst {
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
