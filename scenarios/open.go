package scenarios

import (
	"context"
	"maps"
	"path/filepath"
	"strings"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/exchange/input"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios/internal/edits"
	"github.com/drayplan/drayplan/scenarios/internal/saved"
)

// Override is the topmost layer of settings, such as a command's flags. It must not write into a
// map or slice that the settings hold.
type Override = func(*Settings)

// origin says where a scenario's day came from.
type origin struct {
	// path is the day's full path, or the name of a built-in one.
	path string
	// base is the settings beneath the scenario's own.
	base Settings
	// sources are the day's files as they were read, the orders first.
	sources []saved.Source
	// file is the full path of the saved work, or empty.
	file string
	// opening is shared by all that descends from one Open.
	opening *opening
}

// opening is how a scenario began.
type opening struct {
	settings Settings
	plan     *model.Plan
	edits    edits.Set
	// file and digest identify the saved work as it was read.
	file, digest string
	// recovered work comes from an autosave, and so is unsaved from the start.
	recovered bool
}

// Open loads a day: a folder, an orders file, a workbook, a Solomon or VRPLIB file, saved work,
// or a lesson's Path. An empty path is the built-in sample. Every error is bad input.
func Open(env Env, path string, overrides ...Override) (Scenario, error) {
	return OpenContext(context.Background(), env, path, overrides...)
}

// OpenContext is Open that gives up soon after ctx has ended, and then returns its cause.
func OpenContext(ctx context.Context, env Env, path string, overrides ...Override) (Scenario, error) {
	if path == "" {
		path = SamplePath
	}
	s := newScenario(env)
	s.origin.opening = &opening{}
	var err error
	if isSavedWork(path) {
		err = s.loadSaved(ctx, path, overrides)
	} else {
		err = s.load(ctx, path, settings.Stated{}, overrides)
		if err == nil {
			s.doubtSettingsAbove()
		}
	}
	if err == nil {
		err = s.keepLoaded(ctx, nil)
	}
	if err == nil {
		s.startReports()
		err = s.check(ctx)
	}
	if err != nil {
		return Scenario{}, err
	}
	began := s.origin.opening
	began.settings, began.plan, began.edits = s.Settings, s.Plan, s.edits
	return s, nil
}

// Path is the day's full path, or the name of a built-in day. Open accepts it.
func (s Scenario) Path() string { return s.origin.path }

// load reads the day at path under every layer of settings; own is the scenario's layer.
func (s *Scenario) load(ctx context.Context, path string, own settings.Stated, overrides []Override) error {
	fsys, base, err := s.env.locate(path)
	if err != nil {
		return err
	}
	s.origin.base = base
	if s.Settings, err = base.Under(own); err != nil {
		return err
	}
	for _, override := range overrides {
		override(&s.Settings)
	}
	if err := s.Settings.Validate(); err != nil {
		return err
	}
	if s.loaded, err = input.LoadContext(ctx, fsys, path, s.Settings); err != nil {
		return err
	}
	// From here on paths are kept in full, so that they outlive the working folder.
	for _, name := range append(s.Settings.Tables.Paths(), &path) {
		if *name == "" {
			continue
		}
		if *name, err = fsys.Abs(*name); err != nil {
			return err
		}
	}
	s.loaded.Day.Name = strings.TrimPrefix(s.loaded.Day.Name, builtInPrefix)
	s.origin.path, s.Warnings = path, s.loaded.Warnings
	s.origin.sources = sourcesOf(fsys, path, s.loaded.Sources)
	if s.Name == "" {
		s.Name = s.loaded.Day.Name
	}
	return nil
}

// folderOf is the day's folder, or the one that holds its file.
func folderOf(fsys files.FS, path string) (folder string, found bool) {
	info, err := fsys.Stat(path)
	if err == nil && !info.IsDir() {
		path = filepath.Dir(path)
	}
	return path, err == nil
}

// withFolder lays a folder's config.toml, then the rules saved beside it, over s.
func withFolder(s Settings, fsys files.FS, folder string) (Settings, error) {
	s, err := s.WithFile(fsys, filepath.Join(folder, settings.FileName))
	if err != nil {
		return s, err
	}
	saved, err := settings.SavedRules(fsys, folder)
	if len(saved) > 0 {
		s.Rules = maps.Clone(s.Rules)
		maps.Copy(s.Rules, saved)
	}
	return s, err
}
