package scenarios

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/settings"
)

// Work is something to go back to: a day, saved work or an autosave.
type Work struct {
	Name  string    `toml:"name"`
	Path  string    `toml:"path"`
	When  time.Time `toml:"when"`
	About string    `toml:"about"`
}

const (
	recentFormat = 1
	mostRecent   = 20
)

type recentFile struct {
	Format int    `toml:"format"`
	Work   []Work `toml:"work"`
}

func (e Env) autosaveDir() string { return filepath.Join(e.StateDir, "autosave") }
func (e Env) recentPath() string  { return filepath.Join(e.StateDir, "recent.toml") }

// readRecent treats a damaged list as empty: it is only a convenience.
func (e Env) readRecent() (list recentFile) {
	text, err := settings.ReadText(e.FS, e.recentPath())
	if err != nil {
		return list
	}
	if tree, err := settings.Parse("", text); err == nil {
		format, _ := tree["format"].(int64)
		list.Format = int(format)
	}
	if _, err := settings.Decode("", text, &list); err != nil {
		list.Work = nil
	}
	return list
}

// Recent lists the days and saved work that were opened lately and are still there, newest first.
func Recent(env Env) []Work {
	if env.StateDir == "" {
		return nil
	}
	var recent []Work
	for _, work := range env.readRecent().Work {
		if _, err := env.FS.Stat(work.Path); err == nil {
			recent = append(recent, work.plain())
		}
	}
	return recent
}

func (w Work) plain() Work {
	w.Name, w.About = words.Plain(w.Name), words.Plain(w.About)
	return w
}

func noteRecent(s Scenario) {
	work := Work{Name: s.Name, Path: cmp.Or(s.File(), s.Path()), When: time.Now(), About: s.about()}
	if s.env.StateDir == "" || work.Path == "" || isBuiltIn(work.Path) {
		return
	}
	if s.File() != "" {
		work.Name = filepath.Base(s.File())
	}
	list := s.env.readRecent()
	if list.Format > recentFormat {
		return
	}
	others := slices.DeleteFunc(list.Work, func(w Work) bool { return w.Path == work.Path })
	list = recentFile{recentFormat, append([]Work{work}, others[:min(len(others), mostRecent-1)]...)}
	if text, err := settings.Encode(list); err == nil {
		_ = s.env.FS.WriteFile(s.env.recentPath(), text) // Autosave reports a state folder that cannot be written
	}
}

// Recoverable lists, newest first, the autosaves of workbenches that ended with work unsaved.
func Recoverable(env Env) []Work {
	if env.StateDir == "" {
		return nil
	}
	entries, _ := env.FS.ReadDir(env.autosaveDir()) // no folder, no autosaves
	var found []Work
	for _, entry := range entries {
		path, err := env.FS.Abs(filepath.Join(env.autosaveDir(), entry.Name()))
		if err != nil || !isSavedWork(path) || strings.HasPrefix(entry.Name(), ".") {
			continue
		}
		unlock, err := env.FS.Lock(path)
		if errors.Is(err, files.ErrLocked) {
			continue
		} else if err == nil {
			unlock()
		}
		// One that cannot be read is listed too: recovering it says what is wrong.
		work := Work{Name: entry.Name(), Path: path, About: "damaged, or from a newer drayplan"}
		if read, err := readSaved(env.FS, path); err == nil && read.Autosave != nil {
			work.Name, work.When, work.About = read.Name, read.Autosave.When, read.Autosave.About
		} else if info, err := entry.Info(); err == nil {
			work.When = info.ModTime()
		}
		found = append(found, work.plain())
	}
	slices.SortStableFunc(found, func(a, b Work) int { return b.When.Compare(a.When) })
	return found
}

// Forget removes one of Recoverable's autosaves.
func Forget(env Env, work Work) error {
	folder, err := env.FS.Abs(env.autosaveDir())
	if err != nil {
		return err
	}
	if filepath.Dir(work.Path) != folder {
		return fmt.Errorf("%s is not an autosave", work.Path)
	}
	unlock, err := env.FS.Lock(work.Path)
	if err != nil {
		return fmt.Errorf("%s cannot be removed: %w", work.Name, err)
	}
	defer unlock()
	if err := env.FS.Remove(work.Path); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}
