//go:build unix

package server_test

import (
	"context"
	"runtime/debug"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/ui"
)

// open picks a day, once the sample is on screen.
func (sh shell) open(t testing.TB, path string) {
	t.Helper()
	sh.shows(t, trucks(14))
	sh.press("o")
	sh.shows(t, "/days")
	sh.press(path + "\r")
}

// faultyGate gives every turn at once, until it is told to do something else.
type faultyGate struct {
	fault atomic.Pointer[func(context.Context)]
}

func (g *faultyGate) Acquire(ctx context.Context) func() {
	if fault := g.fault.Load(); fault != nil {
		(*fault)(ctx)
	}
	return nil
}

func (g *faultyGate) from(fault func(context.Context)) { g.fault.Store(&fault) }

// copying shows a test what is written.
type copying struct {
	files.FS
	written *watched
}

func (c copying) WriteFile(name string, data []byte) error {
	_, _ = c.written.Write(data)
	return c.FS.WriteFile(name, data)
}

func TestAnEditIsSavedBeforeItHasAPlanAndASolversPanicIsLogged(t *testing.T) {
	t.Parallel()
	gate, written := &faultyGate{}, watch(&strings.Builder{})
	s := newSite(t).start(func(ctx context.Context, options ui.Options) ui.Workbench {
		options.Env.FS = copying{options.Env.FS, written}
		return ui.New(turns.With(ctx, gate), options)
	})
	term := s.connect("ann", 100, 30)
	term.sees(trucks(14))
	// No turn is given until the edit is saved.
	saved := make(chan struct{})
	gate.from(func(ctx context.Context) {
		select {
		case <-ctx.Done():
		case <-saved:
		}
	})
	term.press("]")
	written.shows(t, "trucks = 15\n")
	close(saved)

	gate.from(func(context.Context) {
		if strings.Contains(string(debug.Stack()), "solve/internal/engine") {
			panic("in a turn")
		}
	})
	term.press("]")
	s.log.shows(t, `"msg":"panic".*"user":"ann".*"value":"in a turn.*"stack":".*limits_test.go.*engine/workers.go`)
	term.sees("a bug in drayplan")
	term.press("q")
	term.ends(0, "closed")
}

func TestADayBeyondTheBudgetIsRefusedAndOthersGoOn(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	s.config.MemoryMBPerKey = 60
	s.authorise(s.key("ann"), s.key("bob"))
	testday.Large{Sites: 2000, Orders: 2000, Trucks: 7}.Write(t, s.path("days/large"))
	s.start(ui.New)
	ann := s.shell(s.dial("ann"), 200, 40)
	ann.open(t, "/days/large")
	ann.shows(t, `Planning this day needs about \d+ MB of memory, and your limit is 60 MB`)
	ann.press("]")
	ann.shows(t, trucks(8)+`(?s).*your limit is 60 MB`)
	s.connect("bob", 100, 30).addTruck()
	s.stop()
	if saved := s.autosaves("ann"); !strings.Contains(saved, "trucks = 8\n") {
		t.Errorf("the edit is not in:\n%s", saved)
	}
}
