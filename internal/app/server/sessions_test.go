//go:build unix

package server_test

import (
	"context"
	"fmt"
	"os"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/drayplan/drayplan/ui"
)

func TestEachClientHasItsOwnSizeAndColours(t *testing.T) {
	t.Parallel()
	s := newSite(t).start(newProbe)
	wide, plain := s.connect("ann", 160, 48), s.connect("ann", 80, 24, "-o", "SetEnv=NO_COLOR=1")
	wide.sees("size 160x48 ANSI256")
	plain.sees("size 80x24 Ascii")
	wide.sees(fmt.Sprintf("limits %s 1", s.config.MaxSolve))
	wide.resize(100, 30)
	wide.sees("size 100x30")
	wide.resize(700, 210)
	wide.sees("size 600x200")
	plain.press("x")
	plain.sees(`size 80x24 Ascii\s+keys 1`)
	plain.press("q")
	plain.ends(0, "closed")
}

func TestAPanicEndsOnlyItsConnection(t *testing.T) {
	t.Parallel()
	var broken atomic.Bool
	s := newSite(t).start(func(ctx context.Context, options ui.Options) ui.Workbench {
		if broken.Load() {
			panic("at the start")
		}
		return newProbe(ctx, options)
	})
	bystander := s.connect("ann", 80, 24)
	bystander.sees("keys 0")
	for keys, place := range map[string]string{"u": "Update", "xc": "a command", "xxb": "a batch", "xxxv": "View"} {
		victim := s.connect("ann", 160, 24)
		victim.sees("keys 0")
		victim.press(keys)
		victim.ends(1, "internal error")
		s.holds(s.workspace("ann")+"/saved", fmt.Sprintf("%d keys", len(keys)))
		s.log.shows(t, `"msg":"panic".*"workspace":.*"value":"in `+place+`","stack":".*probe_test.go`)
	}
	broken.Store(true)
	s.connect("ann", 160, 24).ends(1, "internal error")
	s.log.shows(t, `"msg":"panic".*"value":"at the start"`)
	bystander.press("x")
	bystander.sees("keys 1")
}

func TestAnIdleConnectionIsSavedAndClosed(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	s.config.Idle = 1500 * time.Millisecond
	s.start(newProbe)
	// Keep-alives are not the user's input.
	s.connect("ann", 160, 24, "-o", "ServerAliveInterval=1").ends(1, "was idle for 1.5s; any changes are saved")
	s.holds(s.workspace("ann")+"/saved", "0 keys")
}

func TestSessionsOnASharedConnection(t *testing.T) {
	t.Parallel()
	s := newSite(t).start(newProbe)
	conn := s.dial("ann")
	first := s.shell(conn, 80, 24)
	first.press("xx")
	first.shows(t, "keys 2")
	must(t, first.Close())
	s.log.shows(t, `"msg":"session ended".*"reason":"the connection dropped"`)
	s.holds(s.workspace("ann")+"/saved", "2 keys")

	s.authorise(s.key("bob"))
	s.shell(conn, 80, 24).shows(t, "no longer accepted")
}

func TestReconnectingEndsAWorkbenchThatFellSilent(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	s.config.ConnectionsPerKey = 1
	s.start(newProbe)
	lost := s.connect("ann", 80, 24)
	lost.sees("keys 0")
	lost.press("x")
	lost.sees("keys 1")
	// A stopped client keeps its socket and answers nothing, like one that lost its network.
	must(t, lost.ssh.Process.Signal(syscall.SIGSTOP))
	s.connect("ann", 80, 24).sees("keys 0")
	s.holds(s.workspace("ann")+"/saved", "1 keys")
}

func TestAFailedSaveIsTold(t *testing.T) {
	t.Parallel()
	s := newSite(t).start(newProbe)
	term := s.connect("ann", 160, 24)
	term.sees("keys 0")
	must(t, os.Mkdir(s.path(s.workspace("ann")+"/saved"), 0o755))
	s.stop()
	term.ends(1, "your work could not be saved: cannot write saved")
	if screen, _ := term.now(); strings.Contains(screen, "are saved") {
		t.Errorf("it also claims to have saved:\n%s", screen)
	}
}
