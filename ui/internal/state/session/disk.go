package session

import (
	"context"
	"errors"
	"path/filepath"
	"sync/atomic"
	"time"

	"github.com/drayplan/drayplan/internal/base/memory"
	"github.com/drayplan/drayplan/scenarios"
)

// autosaveInterval is the most of a long search's progress that a crash can lose.
const autosaveInterval = 5 * time.Second

// Disk saves the work: when the user asks, and after each change in case of a crash.
type Disk struct {
	s       *Session
	keeper  *scenarios.Keeper
	unsaved bool
	// overtaken tells the autosave that is waiting its turn that a later one stands behind it.
	overtaken    *atomic.Bool
	lastAutosave time.Time
	// complained is the autosave's last error, which is shown only once.
	complained string
}

// noteChange brings the disk up to date with a changed scenario.
func (d *Disk) noteChange() {
	d.unsaved = d.keeper.Unsaved(d.s.Scenario)
	d.autosave()
}

// Unsaved reports whether the work differs from what was opened or last saved.
func (d *Disk) Unsaved() bool { return d.unsaved }

// toKeep is the work to save as it goes: the current scenario, unless that is known to have no plan.
// Want of memory is no fault of the scenario.
func (d *Disk) toKeep() (work scenarios.Scenario, keep bool) {
	if _, refused := errors.AsType[*memory.Refusal](d.s.Search.Failure); d.s.Search.Failure != nil && !refused {
		return d.s.History.sound, true
	}
	return d.s.Scenario, d.s.HasPlan()
}

func (d *Disk) autosave() {
	work, keep := d.toKeep()
	if !keep {
		return
	}
	if d.overtaken != nil {
		d.overtaken.Store(true)
	}
	keeper, overtaken := d.keeper, new(atomic.Bool)
	d.overtaken, d.lastAutosave = overtaken, time.Now()
	d.s.Queue(func(_ context.Context, post func(func())) error {
		switch {
		case overtaken.Load():
			return nil
		case !keeper.Unsaved(work):
			return keeper.Discard()
		}
		if err := keeper.Autosave(work); err != nil {
			post(func() { d.complain(err) })
		}
		return nil
	})
}

func (d *Disk) complain(err error) {
	if d.complained != err.Error() {
		d.complained = err.Error()
		d.s.Fail(err)
	}
}

func (d *Disk) noteOpened() {
	keeper, opened := d.keeper, d.s.Scenario
	d.overtaken, d.unsaved = nil, keeper.Unsaved(opened)
	d.s.Queue(func(context.Context, func(func())) error { return keeper.Opened(opened) })
}

// Save writes the work, with the plan on screen, to a scenario file.
func (d *Disk) Save(path string) {
	d.s.Search.Hold()
	keeper, work, opening, revision := d.keeper, d.s.Scenario, d.s.Opening, d.s.Revision
	d.s.Queue(func(_ context.Context, post func(func())) error {
		saved, err := keeper.Save(work, path)
		if err != nil {
			return err
		}
		post(func() {
			d.s.Say("Saved %s in %s.", filepath.Base(saved.File()), filepath.Dir(saved.File()))
			if opening == d.s.Opening {
				d.s.File, d.unsaved = saved.File(), keeper.Unsaved(d.s.Scenario)
			}
			if revision == d.s.Revision && work.Plan == d.s.Scenario.Plan {
				d.s.Scenario = saved.Following(d.s.Scenario).WithHandOutsOf(d.s.Scenario)
			}
		})
		return nil
	})
}

// Recover is background work that opens an autosave as this session's own, and hands it to then.
// The keeper turns to it at once, so the day on screen is saved first and its search ends.
func (d *Disk) Recover(work scenarios.Work, then func(Loaded, error)) {
	d.s.Stop(searchTask)
	d.autosave()
	keeper := d.keeper
	d.s.Queue(func(ctx context.Context, post func(func())) error {
		var day Loaded
		err := d.s.Guard(func() error {
			scenario, err := keeper.RecoverContext(ctx, work)
			if err == nil {
				day, err = Load(ctx, scenario)
			}
			return err
		})
		post(func() {
			if err == nil {
				d.s.clearWork()
			}
			then(day, err)
		})
		return nil
	})
}
