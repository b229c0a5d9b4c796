package scenarios

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/scenarios/internal/saved"
)

const savedEnding = ".toml"

func isSavedWork(path string) bool { return strings.EqualFold(filepath.Ext(path), savedEnding) }

// File is the full path of the saved work that the scenario was opened from or last saved to, or empty.
func (s Scenario) File() string { return s.origin.file }

func readSaved(fsys files.FS, path string) (saved.Work, error) {
	text, err := settings.ReadText(fsys, path)
	if errors.Is(err, fs.ErrNotExist) {
		return saved.Work{}, fmt.Errorf("%s: there is no such file; check the path", path)
	}
	if err != nil {
		return saved.Work{}, err
	}
	return saved.Decode(fsys, path, text)
}

func (s *Scenario) loadSaved(ctx context.Context, path string, overrides []Override) error {
	fsys, began := s.env.FS, s.origin.opening
	// The digest comes first: should the file change in between, saving over it is refused.
	began.digest = saved.DigestFile(fsys, path)
	work, err := readSaved(fsys, path)
	if err != nil {
		return err
	}
	if _, err := fsys.Stat(work.Day); err != nil && !isBuiltIn(work.Day) {
		return fmt.Errorf("%s: its day is no longer at %s; put the day back, or give its new place in the file's day key", path, work.Day)
	}
	s.Name, s.Plan, s.edits = work.Name, work.Plan, work.Edits
	if err := s.load(ctx, work.Day, work.Settings, overrides); err != nil {
		return err
	}
	if work.Autosave != nil {
		began.file, began.digest, began.recovered = work.Autosave.File, work.Autosave.Digest, true
	} else if began.file, err = fsys.Abs(path); err != nil {
		return err
	}
	s.origin.file = began.file
	s.assumeTold()
	var changed []string
	if len(work.Sources) > 0 {
		changed = changedSources(work.Sources, s.origin.sources)
	}
	if work.Plan != nil {
		s.start = &startingPoint{plan: *work.Plan, record: work.AsPlanned.Record(), sameFiles: len(changed) == 0}
	}
	for _, source := range changed {
		s.Warnings = append(slices.Clip(s.Warnings), input.Problem{
			File: words.Plain(source), Message: "has changed since this work was saved",
			Remedy: "the saved settings, edits and plan are kept as far as they still fit",
		})
	}
	if len(changed) > 0 {
		s.hold(work.Settings.Values.Preselect, work.Preselected)
	}
	return nil
}

// encode is the text of the scenario as saved work at the full path.
func (s Scenario) encode(path string, autosave *saved.Autosave) ([]byte, error) {
	if s.origin.path == "" {
		return nil, errors.New("this day came from no file, so work on it cannot be saved")
	}
	builtIn, err := settings.BuiltIn(s.env.Defaults)
	if err != nil {
		return nil, err
	}
	if s.edits.Clock != nil {
		s = s.withPlanRecorded()
	}
	// An autosave does not wait for a large day to be ranked. The one that follows the next plan has the preselected orders.
	var preselected []string
	if autosave == nil || s.ranksAtOnce() {
		preselected = s.preselected(context.Background())
	}
	return saved.Encode(saved.Work{
		Name: s.Name, Day: s.origin.path, Sources: s.origin.sources,
		Settings: saved.SettingsToKeep(s.Settings, s.origin.base, builtIn),
		Edits:    s.editsToSave(), Plan: s.Plan, Preselected: preselected, Autosave: autosave, AsPlanned: s.asPlanned(),
	}, filepath.Dir(path))
}

// saveTo writes the scenario to a full path that the caller has locked, and returns the digest of
// what it wrote. Where known is not empty, it is the digest of the file as the caller last saw it.
func (s Scenario) saveTo(path, known string) (digest string, err error) {
	fsys := s.env.FS
	if strings.EqualFold(filepath.Base(path), settings.FileName) {
		return "", fmt.Errorf("%s is the name of a settings file; save under another name", settings.FileName)
	}
	if now := saved.DigestFile(fsys, path); now != "" && now != known && now != saved.Digest(nil) {
		old, err := settings.ReadText(fsys, path)
		if err == nil {
			err = saved.CheckFormat(path, old)
		}
		if err == nil && known != "" {
			err = fmt.Errorf("%s was changed elsewhere since you opened it", path)
		}
		if err != nil {
			return "", fmt.Errorf("not saved, so that nothing is lost; save under another name: %w", err)
		}
	}
	text, err := s.encode(path, nil)
	if err != nil {
		return "", err
	}
	return saved.Digest(text), fsys.WriteFile(path, text)
}

// knownDigest is that of the saved work at the full path when the scenario was opened from it.
func (s Scenario) knownDigest(path string) string {
	if began := s.origin.opening; began != nil && began.file == path {
		return began.digest
	}
	return ""
}

// saveCopy saves once, without holding the file afterwards.
func (s Scenario) saveCopy(path string) error {
	path, err := s.env.FS.Abs(path)
	if err != nil {
		return err
	}
	unlock, err := lockSaved(s.env.FS, path)
	if err != nil {
		return err
	}
	defer unlock()
	_, err = s.saveTo(path, s.knownDigest(path))
	return err
}

func lockSaved(fsys files.FS, path string) (unlock func(), err error) {
	unlock, err = fsys.Lock(path)
	if errors.Is(err, files.ErrLocked) {
		err = fmt.Errorf("%s is %w; save under another name, or close that one first", path, files.ErrLocked)
	}
	return unlock, err
}
