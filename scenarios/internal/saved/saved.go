// Package saved reads and writes the file that holds a scenario.
package saved

import (
	"bytes"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"time"

	"github.com/drayplan/drayplan/internal/analysis/changes"
	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios/internal/edits"
)

// Format is the version that this release writes. Every earlier one must still be read.
// Format 2 adds the working day: several windows, skills, links, trucks' hours and pay, and traffic.
const Format = 2

const preamble = "# Work saved by drayplan: a day's settings, edits and plan. The day's own files stay where they are.\n"

// Work is a scenario as it is saved. Its paths are full ones.
type Work struct {
	Name     string
	Day      string
	Sources  []Source
	Settings settings.Stated
	Edits    edits.Set
	Plan     *model.Plan
	// Preselected is the rule's choice at the time of saving.
	Preselected []string
	Autosave    *Autosave
	AsPlanned   *AsPlanned
}

// AsPlanned is the day and the plan's times when the work was saved, against which later changes are listed.
type AsPlanned struct {
	Times  changes.Table   `toml:"times,omitempty"`
	Tables *changes.Tables `toml:"tables,omitempty"`
}

// Record is empty for nil.
func (a *AsPlanned) Record() changes.Record {
	if a == nil {
		return changes.Record{}
	}
	return changes.Record{Tables: a.Tables, Slots: a.Times.Slots()}
}

// Autosave is what an autosave knows beyond the work itself.
type Autosave struct {
	When  time.Time `toml:"when"`
	About string    `toml:"about"`
	// File is where the work was last saved, and Digest what that file then held.
	File   string `toml:"file,omitempty"`
	Digest string `toml:"sha256,omitempty"`
}

// file is the TOML. It is read with S as Settings, and written with S as a Tree of chosen keys.
type file[S any] struct {
	Format   int       `toml:"format"`
	Name     string    `toml:"name"`
	Day      string    `toml:"day"`
	SavedIn  string    `toml:"saved_in"`
	Autosave *Autosave `toml:"autosave,omitempty"`
	Settings S         `toml:"settings"`
	Edits    edits.Set `toml:"edits,omitempty"`
	Plan     *plan     `toml:"plan,omitempty"`
	Sources  []Source  `toml:"sources,omitempty"`

	AsPlanned *AsPlanned `toml:"as_planned,omitempty"`
}

type plan struct {
	Preselected []string `toml:"preselected,omitempty"`
	Routes      []route  `toml:"routes,omitempty"`
}

type route struct {
	Truck  string   `toml:"truck"`
	Orders []string `toml:"orders"`
}

// Encode writes work that is to lie in the folder dir, given in full.
func Encode(work Work, dir string) ([]byte, error) {
	f := file[settings.Tree]{
		Format: Format, Name: work.Name, Day: relative(dir, work.Day), SavedIn: filepath.ToSlash(dir),
		Autosave: work.Autosave, Settings: maps.Clone(work.Settings.Keys), Edits: work.Edits, AsPlanned: work.AsPlanned,
	}
	tables := work.Settings.Values.Tables
	for _, path := range tables.Paths() {
		*path = relative(dir, *path)
	}
	f.Settings["tables"] = tables
	for _, source := range work.Sources {
		f.Sources = append(f.Sources, Source{relative(dir, source.Path), source.Digest})
	}
	if work.Plan != nil {
		f.Plan = &plan{Preselected: work.Preselected}
		for _, r := range work.Plan.Routes {
			f.Plan.Routes = append(f.Plan.Routes, route(r))
		}
	}
	text, err := settings.Encode(f)
	return slices.Concat([]byte(preamble), text), err
}

// Decode reads the text of the saved work at path, and finds its files even where folders have moved.
func Decode(fsys files.FS, path string, text []byte) (Work, error) {
	if err := CheckFormat(path, text); err != nil {
		return Work{}, err
	}
	var f file[settings.Settings]
	tree, err := settings.Decode(path, text, &f)
	if err != nil {
		return Work{}, err
	}
	if err := f.Edits.Validate(); err != nil {
		return Work{}, fmt.Errorf("%s: %w", path, err)
	}
	dir, err := fsys.Abs(filepath.Dir(path))
	if err != nil {
		return Work{}, err
	}
	work := Work{Name: f.Name, Edits: f.Edits, Autosave: f.Autosave, AsPlanned: f.AsPlanned}
	work.Settings = settings.Stated{Name: path, Values: f.Settings}
	work.Settings.Keys, _ = tree["settings"].(settings.Tree)
	finder{fsys, dir, filepath.FromSlash(f.SavedIn)}.findAll(&work, f.Day, f.Sources)
	if f.Plan != nil {
		work.Plan, work.Preselected = &model.Plan{}, f.Plan.Preselected
		for _, r := range f.Plan.Routes {
			work.Plan.Routes = append(work.Plan.Routes, model.Route(r))
		}
	}
	return work, nil
}

// CheckFormat says why text is not saved work that this release may read, or write over.
func CheckFormat(path string, text []byte) error {
	tree, err := settings.Parse(path, text)
	if err != nil {
		return err
	}
	format, _ := tree["format"].(int64)
	day, _ := tree["day"].(string)
	switch {
	case format > Format:
		return fmt.Errorf("%s was saved by a newer drayplan (format %d; this one reads up to %d) and is left as it is; upgrade to open it",
			path, format, Format)
	case len(bytes.TrimSpace(text)) == 0:
		return fmt.Errorf("%s is empty, and so is not saved work", path)
	case format < 1 || day == "":
		return fmt.Errorf("%s is not saved work, which begins with its format and the path of its day; settings beside a day "+
			"apply when you open its folder", path)
	}
	return nil
}
