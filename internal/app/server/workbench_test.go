//go:build unix

package server_test

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui"
)

func trucks(n int) string {
	return `Trucks +‹ *` + strings.ReplaceAll(words.Number(float64(n), 0), ",", ",?") + ` *›`
}

// addTruck changes the sample, which starts a solve.
func (term *terminal) addTruck() {
	term.t.Helper()
	term.sees(trucks(14))
	term.press("]")
	term.sees(trucks(15))
}

func (term *terminal) recovers() {
	term.t.Helper()
	term.sees("Unsaved work")
	term.press("R")
	term.sees(trucks(15))
}

func TestAKilledClientStopsItsSolverAndGetsItsWorkBack(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	server := s.launch("--cores", "1")
	before, _ := server.state()
	term := s.connect("ann", 100, 30)
	term.addTruck()
	term.sees("solving")
	term.kill()
	s.log.shows(t, `"msg":"session ended".*"reason":"the connection dropped"`)
	if left := server.excessGoroutines(before, patience); left > 0 {
		t.Errorf("%d goroutines are left", left)
	}

	term = s.connect("ann", 100, 30)
	term.recovers()
	term.press("q")
	term.ends(0, "closed")
}

func TestKeysThatComeAsTheWorkbenchEndsLeaveNothingBehind(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	server := s.launch("--cores", "1", "--max-solve", "100ms")
	before, _ := server.state()
	term := s.connect("ann", 100, 30)
	term.sees(trucks(14))
	term.press(strings.Repeat("q", 1000))
	term.ends(0, "closed")
	if left := server.excessGoroutines(before, patience); left > 0 {
		t.Errorf("%d goroutines are left", left)
	}
}

func TestSIGTERMSavesEveryonesWork(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	s.authorise(s.key("ann"), s.key("bob"))
	s.launch("--cores", "1", "--max-solve", "100ms")
	ann, bob := s.connect("ann", 100, 30), s.connect("bob", 100, 30)
	ann.addTruck()
	bob.addTruck()
	s.stop()
	ann.ends(1, "the server is stopping")
	bob.ends(1, "the server is stopping")
	log, _ := s.log.now()
	for line := range strings.Lines(log) {
		if !json.Valid([]byte(line)) {
			t.Errorf("not JSON: %s", line)
		}
	}

	s.launch("--cores", "1", "--max-solve", "100ms")
	s.connect("ann", 100, 30).recovers()
	s.connect("bob", 100, 30).recovers()
}

func TestReferencesLeadNowhereOutside(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	sample := os.DirFS(filepath.Join(testday.Root(), "scenarios", "samples", "sample"))
	must(t, os.CopyFS(s.path("secret"), sample))
	must(t, os.CopyFS(s.path("days/monday"), sample))
	must(t, os.Symlink("../secret", s.path("days/link")))
	given := make(chan scenarios.Env, 1)
	s.start(func(ctx context.Context, options ui.Options) ui.Workbench {
		given <- options.Env
		return newProbe(ctx, options)
	})
	s.connect("ann", 80, 24).sees("size")
	env, work := <-given, s.workspace("ann")
	must(t, os.CopyFS(s.path(work+"/own"), sample))

	for folder, inside := range map[string]bool{
		"/days/monday": true, "../../days/monday": true,
		s.path("secret"): false, "../../../../secret": false, "/days/link": false, "/days/../secret": false,
	} {
		s.write(work+"/own/config.toml", fmt.Sprintf("[tables]\nsites = %q\n", folder+"/sites.csv"))
		if _, err := scenarios.Open(env, "own"); (err == nil) != inside {
			t.Errorf("sites in %s: got %v", folder, err)
		}
	}

	// Work saved on the server's own machine names its day both in full and from where it lies.
	local := scenarios.Env{FS: files.OS{}, Defaults: env.Defaults}
	for day, inside := range map[string]bool{work + "/own": true, "secret": false} {
		s.write(work+"/own/config.toml", "")
		scenario, err := scenarios.Open(local, s.path(day))
		must(t, err)
		keeper, name := scenarios.NewKeeper(local), filepath.Base(day)+".toml"
		_, err = keeper.Save(scenario, s.path(work+"/"+name))
		keeper.Close()
		must(t, err)
		if _, err := scenarios.Open(env, name); (err == nil) != inside {
			t.Errorf("work saved from %s: got %v", day, err)
		}
	}
}

// autosaves is the text of all that a user has.
func (s *site) autosaves(user string) string {
	names, err := filepath.Glob(s.path(s.workspace(user) + "/.drayplan/autosave/*.toml"))
	must(s.t, err)
	var all []byte
	for _, name := range names {
		text, err := os.ReadFile(name)
		must(s.t, err)
		all = append(all, text...)
	}
	return string(all)
}
