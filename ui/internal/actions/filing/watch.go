package filing

import (
	"context"
	"path/filepath"
	"time"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

// lookInterval is how often the day's files are looked at. Asking works on every file system, network shares included.
const lookInterval = 500 * time.Millisecond

// watch notices changes to the files of the day on screen. It says nothing while there are none.
type watch struct {
	sources scenarios.Sources
	stop    func()
	// changed are the files that differ from what was read.
	changed []string
}

// follow turns to the files as the session's scenario has read them, which an undo can change too.
func (w *watch) follow(s *session.Session) {
	sources := s.Scenario.Sources()
	if sources.Equal(w.sources) {
		return
	}
	if w.stop != nil {
		w.stop()
	}
	w.sources, w.changed = sources, nil
	w.stop = s.Runner.Watch(func(ctx context.Context, post func(func())) {
		ticker := time.NewTicker(lookInterval)
		defer ticker.Stop()
		sources.Watch(ctx, ticker.C, func(changed []string) { post(func() { w.notice(s, changed) }) })
	})
}

func (w *watch) notice(s *session.Session, changed []string) {
	w.changed = changed
	if len(changed) > 0 && !s.Message.Bad {
		s.Message = session.Message{} // it would hide the offer
	}
}

// restart forgets the changes, and takes the folder as it is now.
func (w *watch) restart(s *session.Session) {
	w.sources = scenarios.Sources{}
	w.follow(s)
}

func (w *watch) offer(width int) string {
	has := words.Plain(filepath.Base(w.changed[0])) + " has changed"
	if len(w.changed) > 1 {
		has = words.Plain(filepath.Base(w.changed[0])) + " and " + words.Count(len(w.changed)-1, "other file") + " have changed"
	}
	return text.FirstFit(width, has+": r reloads, and keeps your promises, pins and plan.", has+": r reloads, and keeps your work.",
		has+": r reloads.")
}
