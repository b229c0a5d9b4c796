package scenarios

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"reflect"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/scenarios/internal/saved"
)

// Keeper looks after one workbench's work: it saves it as it goes, and holds its file against other
// workbenches. Goroutines may share it.
type Keeper struct {
	env Env
	// lastSaved is read without mu, which is held while the disk is at work.
	lastSaved atomic.Pointer[Scenario]

	mu sync.Mutex
	// file is the saved work, and autosave the copy that is kept as the user works on owner.
	file, autosave claim
	owner          *opening
	// digests are those of the files that this workbench saved.
	digests map[string]string
}

// claim is a locked file, or the zero value.
type claim struct {
	path   string
	unlock func()
}

func (c *claim) replace(next claim) {
	if c.unlock != nil {
		c.unlock()
	}
	*c = next
}

// NewKeeper touches no file. Close it when the workbench ends.
func NewKeeper(env Env) *Keeper { return &Keeper{env: env, digests: map[string]string{}} }

// Close lets go of the files. Work that was not saved stays Recoverable.
func (k *Keeper) Close() {
	k.mu.Lock()
	defer k.mu.Unlock()
	k.file.replace(claim{})
	k.autosave.replace(claim{})
	k.owner = nil
}

// Opened notes that the workbench now shows s. An error says that another workbench has its file:
// work can go on, but must be saved under another name.
func (k *Keeper) Opened(s Scenario) error {
	k.mu.Lock()
	defer k.mu.Unlock()
	if k.owner != s.origin.opening {
		k.own(s)
		delete(k.digests, s.File())
	}
	noteRecent(s)
	if s.File() == k.file.path {
		return nil
	}
	k.file.replace(claim{})
	if s.File() == "" {
		return nil
	}
	// Any other failure, as in a read-only folder, matters only on saving, and is reported then.
	if err := k.holdFile(s.File(), func() error { return nil }); errors.Is(err, files.ErrLocked) {
		return err
	}
	return nil
}

// own turns to other work, and leaves the autosave of the earlier one to be recovered.
func (k *Keeper) own(s Scenario) {
	k.autosave.replace(claim{})
	k.owner = s.origin.opening
}

// holdFile locks the path, and lets go of the earlier file only once use has succeeded.
func (k *Keeper) holdFile(path string, use func() error) error {
	if path == k.file.path {
		return use()
	}
	unlock, err := lockSaved(k.env.FS, path)
	if err != nil {
		return err
	}
	if err := use(); err != nil {
		unlock()
		return err
	}
	k.file.replace(claim{path, unlock})
	return nil
}

// Save writes the scenario to path, adding .toml where it lacks that ending, and returns it with
// that as its File. After an error the file is as it was, and the autosave is still there.
func (k *Keeper) Save(s Scenario, path string) (Scenario, error) {
	if strings.TrimSpace(path) == "" {
		return s, errors.New("give the work a name to save it under")
	}
	if !isSavedWork(path) {
		path += savedEnding
	}
	path, err := k.env.FS.Abs(path)
	if err != nil {
		return s, err
	}
	k.mu.Lock()
	defer k.mu.Unlock()
	next := s
	next.origin.file = path
	err = k.holdFile(path, func() error {
		digest, err := next.saveTo(path, k.digestOf(s, path))
		if err == nil {
			k.digests[path] = digest
		}
		return err
	})
	if err != nil {
		return s, err
	}
	k.lastSaved.Store(&next)
	noteRecent(next)
	if k.owner == s.origin.opening {
		_ = k.discard() // a leftover autosave loses nothing
	}
	return next, nil
}

func (k *Keeper) digestOf(s Scenario, path string) string {
	return cmp.Or(k.digests[path], s.knownDigest(path))
}

// Unsaved reports whether s has settings or edits, or for saved work a plan, other than those that
// it was opened or last saved with. It never waits for the disk.
func (k *Keeper) Unsaved(s Scenario) bool {
	then := s.origin.opening
	if last := k.lastSaved.Load(); last != nil && last.origin.opening == then {
		then = &opening{settings: last.Settings, plan: last.Plan, edits: last.edits, file: last.File()}
	}
	return then != nil && (then.recovered || !s.edits.Equal(then.edits) || !reflect.DeepEqual(s.Settings, then.settings) ||
		then.file != "" && !reflect.DeepEqual(s.Plan, then.plan))
}

// Autosave keeps a copy of the scenario for Recoverable, until it is saved or discarded.
func (k *Keeper) Autosave(s Scenario) error {
	if k.env.StateDir == "" {
		return nil
	}
	k.mu.Lock()
	defer k.mu.Unlock()
	if k.owner != s.origin.opening {
		k.own(s)
	}
	if err := k.writeAutosave(s); err != nil {
		return fmt.Errorf("your work is not being saved as you go: %w", err)
	}
	return nil
}

func (k *Keeper) writeAutosave(s Scenario) error {
	fsys, now := k.env.FS, time.Now()
	if k.autosave.path == "" {
		name := now.Format("20060102-150405-") + strings.ToLower(rand.Text()[:8]) + savedEnding
		path, err := fsys.Abs(filepath.Join(k.env.autosaveDir(), name))
		if err != nil {
			return err
		}
		unlock, err := fsys.Lock(path)
		if err != nil {
			return err
		}
		k.autosave = claim{path, unlock}
	}
	text, err := s.encode(k.autosave.path, &saved.Autosave{When: now, About: s.about(), File: s.File(), Digest: k.digestOf(s, s.File())})
	if err != nil {
		return err
	}
	return fsys.WriteFile(k.autosave.path, text)
}

// about tells one piece of work on a day from another.
func (s Scenario) about() string {
	trucks := len(s.edits.Fleet(s.loaded.Day.Trucks, s.Settings.Fleet.Trucks))
	about := words.Count(len(s.loaded.Day.Orders), "order") + ", " + words.Count(trucks, "truck")
	if p := s.Settings.Preselect; p.Percent > 0 {
		about += fmt.Sprintf(", rule %s at %s%%", p.Rule, words.Figure(p.Percent))
	}
	if count := len(s.Edits()); count > 0 {
		about += ", " + words.Count(count, "edit")
	}
	return about
}

// Discard removes the workbench's autosave, for a user who leaves work on purpose.
func (k *Keeper) Discard() error {
	k.mu.Lock()
	defer k.mu.Unlock()
	return k.discard()
}

func (k *Keeper) discard() error {
	if k.autosave.path == "" {
		return nil
	}
	if err := k.env.FS.Remove(k.autosave.path); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	k.autosave.replace(claim{})
	return nil
}

// Recover opens one of Recoverable's autosaves and makes it this workbench's own. Call Opened next.
func (k *Keeper) Recover(work Work) (Scenario, error) {
	return k.RecoverContext(context.Background(), work)
}

// RecoverContext is Recover by way of OpenContext.
func (k *Keeper) RecoverContext(ctx context.Context, work Work) (Scenario, error) {
	unlock, err := k.env.FS.Lock(work.Path)
	if err != nil {
		return Scenario{}, fmt.Errorf("%s cannot be recovered: %w", work.Name, err)
	}
	s, err := OpenContext(ctx, k.env, work.Path)
	if err != nil {
		unlock()
		return Scenario{}, err
	}
	k.mu.Lock()
	defer k.mu.Unlock()
	k.autosave.replace(claim{work.Path, unlock})
	k.owner = s.origin.opening
	delete(k.digests, s.File())
	return s, nil
}
