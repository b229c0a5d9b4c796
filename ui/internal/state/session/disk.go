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

type disk struct {
	keeper  *scenarios.Keeper
	unsaved bool
	// overtaken tells the autosave that is waiting its turn that a later one stands behind it.
	overtaken    *atomic.Bool
	lastAutosave time.Time
	// complained is the autosave's last error, which is shown only once.
	complained string
}

// Unsaved reports whether the work differs from what was opened or last saved.
func (s *Session) Unsaved() bool { return s.disk.unsaved }

// toKeep is the work to save as it goes: the current scenario, unless that is known to have no plan.
// Want of memory is no fault of the scenario.
func (s *Session) toKeep() (work scenarios.Scenario, keep bool) {
	if _, refused := errors.AsType[*memory.Refusal](s.Search.Failure); s.Search.Failure != nil && !refused {
		return s.history.sound, true
	}
	return s.Scenario, s.HasPlan()
}

func (s *Session) autosave() {
	work, keep := s.toKeep()
	if !keep {
		return
	}
	if s.disk.overtaken != nil {
		s.disk.overtaken.Store(true)
	}
	keeper, overtaken := s.disk.keeper, new(atomic.Bool)
	s.disk.overtaken, s.disk.lastAutosave = overtaken, time.Now()
	s.Queue(func(_ context.Context, post func(func())) error {
		switch {
		case overtaken.Load():
			return nil
		case !keeper.Unsaved(work):
			return keeper.Discard()
		}
		if err := keeper.Autosave(work); err != nil {
			post(func() { s.complain(err) })
		}
		return nil
	})
}

func (s *Session) complain(err error) {
	if s.disk.complained != err.Error() {
		s.disk.complained = err.Error()
		s.Fail(err)
	}
}

func (s *Session) noteOpened() {
	keeper, opened := s.disk.keeper, s.Scenario
	s.disk.overtaken, s.disk.unsaved = nil, keeper.Unsaved(opened)
	s.Queue(func(context.Context, func(func())) error { return keeper.Opened(opened) })
}

// Save writes the work, with the plan on screen, to a scenario file.
func (s *Session) Save(path string) {
	s.Hold()
	keeper, work, opening, revision := s.disk.keeper, s.Scenario, s.Opening, s.Revision
	s.Queue(func(_ context.Context, post func(func())) error {
		saved, err := keeper.Save(work, path)
		if err != nil {
			return err
		}
		post(func() {
			s.Say("Saved %s in %s.", filepath.Base(saved.File()), filepath.Dir(saved.File()))
			if opening == s.Opening {
				s.File, s.disk.unsaved = saved.File(), keeper.Unsaved(s.Scenario)
			}
			if revision == s.Revision && work.Plan == s.Scenario.Plan {
				s.Scenario = saved.Following(s.Scenario).WithHandOutsOf(s.Scenario)
			}
		})
		return nil
	})
}

// Recover is background work that opens an autosave as this session's own, and hands it to then.
// The keeper turns to it at once, so the day on screen is saved first and its search ends.
func (s *Session) Recover(work scenarios.Work, then func(Loaded, error)) {
	s.Stop(searchTask)
	s.autosave()
	keeper := s.disk.keeper
	s.Queue(func(ctx context.Context, post func(func())) error {
		var day Loaded
		err := s.Guard(func() error {
			scenario, err := keeper.RecoverContext(ctx, work)
			if err == nil {
				day, err = Load(ctx, scenario)
			}
			return err
		})
		post(func() {
			if err == nil {
				s.Work = Work{}
			}
			then(day, err)
		})
		return nil
	})
}
