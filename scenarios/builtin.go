package scenarios

import (
	"embed"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/scenarios/internal/saved"
)

//go:embed samples
var samples embed.FS

const builtInPrefix = saved.BuiltIn

// SamplePath opens the built-in sample: a synthetic day of 300 orders.
const SamplePath = builtInPrefix + "sample"

// PortPath opens the built-in port day, which is synthetic too: linked legs, drivers' hours and pay, skills and traffic.
const PortPath = builtInPrefix + "port"

// MonthPath is the built-in folder of days: a synthetic month with a cut-off. Opened as one day, it is the last of them.
const MonthPath = builtInPrefix + "month"

func isBuiltIn(path string) bool { return strings.HasPrefix(path, builtInPrefix) }

// builtInDay finds the sample or the month, which are lessons with nothing to try, or one of Lessons.
// The path may go on to one of its files.
func builtInDay(path string) (Lesson, error) {
	var paths []string
	for _, day := range slices.Concat([]Lesson{{Path: SamplePath, data: "sample"}}, Lessons(), []Lesson{{Path: MonthPath, data: "month"}}) {
		if folder, _, _ := strings.Cut(filepath.ToSlash(path), "/"); day.Path == folder {
			return day, nil
		}
		paths = append(paths, day.Path)
	}
	return Lesson{}, fmt.Errorf("there is no %s; the built-in days are %s", path, strings.Join(paths, ", "))
}

// locate returns the file system that holds the day at path, and the settings that apply to it
// before any scenario or flag.
func (e Env) locate(path string) (files.FS, settings.Settings, error) {
	s, err := e.Settings()
	if err != nil {
		return nil, s, err
	}
	if isBuiltIn(path) {
		return e.locateBuiltIn(path, s)
	}
	// Where there is no such folder, the day's reader says what is wrong with the path.
	if folder, found := folderOf(e.FS, path); found {
		s, err = withFolder(s, e.FS, folder)
	}
	return e.FS, s, err
}

// locateBuiltIn sets aside those of the user's settings that describe their own files, which would
// make a built-in day unreadable, and for a lesson also those that would make its text untrue.
func (e Env) locateBuiltIn(path string, user settings.Settings) (files.FS, settings.Settings, error) {
	day, err := builtInDay(path)
	if err != nil {
		return nil, user, err
	}
	builtIn, err := settings.BuiltIn(e.Defaults)
	if err != nil {
		return nil, user, err
	}
	user.Date, user.Tables, user.Input, user.Columns = builtIn.Date, builtIn.Tables, builtIn.Input, builtIn.Columns
	if path != SamplePath {
		user.Travel, user.Tariff, user.Fleet, user.Late = builtIn.Travel, builtIn.Tariff, builtIn.Fleet, builtIn.Late
		user.HoursRules, user.Booking = builtIn.HoursRules, builtIn.Booking
		user.Preselect.Percent, user.Solver.Objective = builtIn.Preselect.Percent, builtIn.Solver.Objective
	}
	fsys := withSample{e.FS, day}
	s, err := withFolder(user, fsys, day.Path)
	if day.setup != nil {
		day.setup(&s)
	}
	return fsys, s, err
}

// withSample is a user's file system with one built-in day added.
type withSample struct {
	files.FS
	day Lesson
}

func (w withSample) embedded(name string) string {
	return "samples/" + w.day.data + filepath.ToSlash(strings.TrimPrefix(name, w.day.Path))
}

func (w withSample) Open(name string) (fs.File, error) {
	if isBuiltIn(name) {
		return samples.Open(w.embedded(name))
	}
	return w.FS.Open(name)
}

func (w withSample) Stat(name string) (fs.FileInfo, error) {
	if isBuiltIn(name) {
		return fs.Stat(samples, w.embedded(name))
	}
	return w.FS.Stat(name)
}

func (w withSample) ReadDir(name string) ([]fs.DirEntry, error) {
	if isBuiltIn(name) {
		return samples.ReadDir(w.embedded(name))
	}
	return w.FS.ReadDir(name)
}

func (w withSample) Abs(name string) (string, error) {
	if isBuiltIn(name) {
		return name, nil
	}
	return w.FS.Abs(name)
}
