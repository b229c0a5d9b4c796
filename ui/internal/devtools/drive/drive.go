// Package drive lets a test use the real workbench as a user would: press keys, and wait for what
// should then be on screen.
package drive

import (
	"context"
	"io"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"
	"unicode"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/x/ansi"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/shell"
)

// patience is how long a test waits for something that never comes.
const patience = time.Minute

// Options say how the workbench starts. The zero value is the sample at 80x24, for a new user.
type Options struct {
	Day           string
	Width, Height int
	// Home holds the user's settings and state. Give two workbenches the same one to have a second start.
	Home string
	// FS replaces the machine's file system.
	FS          files.FS
	Overrides   []scenarios.Override
	Environment []string
	// MaxTime caps every search, for a test that may lift the limit of iterations.
	MaxTime time.Duration
}

// User sits at a running workbench.
type User struct {
	t       testing.TB
	program *tea.Program
	seen    *watcher
	leave   func() error
}

// Env is what a user with the given home folder can reach. Its defaults limit every search, on
// whatever day is opened, to a few iterations on one thread.
func Env(t testing.TB, home string) scenarios.Env {
	t.Helper()
	before, solver, _ := strings.Cut(string(testday.Defaults(t)), "\n[solver]\n")
	if !strings.Contains(solver, "\niterations = 0\n") {
		t.Fatal("config.toml has no solver.iterations to replace")
	}
	defaults := before + "\n[solver]\n" + strings.Replace(solver, "\niterations = 0\n", "\niterations = 200\n", 1)
	return scenarios.Env{FS: files.OS{}, Defaults: []byte(defaults), MaxThreads: 1,
		ConfigDir: filepath.Join(home, "config"), StateDir: filepath.Join(home, "state")}
}

// Start runs a workbench until the test ends, without waiting for it to open its day.
func Start(t testing.TB, options Options) *User {
	t.Helper()
	if options.Home == "" {
		options.Home = t.TempDir()
	}
	if options.Width == 0 {
		options.Width, options.Height = 80, 24
	}
	env := Env(t, options.Home)
	env.MaxTime = options.MaxTime
	if options.FS != nil {
		env.FS = options.FS
	}
	ctx, hangUp := context.WithCancel(context.Background())
	app := shell.New(ctx, shell.Options{Env: env, Day: options.Day, Overrides: options.Overrides})
	u := &User{t: t, seen: &watcher{app: app, last: snapshot{changed: make(chan struct{})}}}
	u.program = tea.NewProgram(u.seen, tea.WithInput(nil), tea.WithOutput(io.Discard), tea.WithoutRenderer(), tea.WithoutSignalHandler(),
		tea.WithWindowSize(options.Width, options.Height),
		tea.WithEnvironment(append([]string{"TERM=xterm-256color"}, options.Environment...)), tea.WithColorProfile(colorprofile.ANSI256))
	ended := make(chan error, 1)
	go func() {
		_, err := u.program.Run()
		u.seen.publish(func(s *snapshot) { s.ended = true })
		ended <- err
	}()
	u.leave = sync.OnceValue(func() error {
		hangUp()
		if err := <-ended; err != nil {
			return err
		}
		return app.Close()
	})
	t.Cleanup(func() { _ = u.leave() })
	u.Resize(options.Width, options.Height)
	return u
}

// Open is Start, and then waits until the workbench is idle.
func Open(t testing.TB, options Options) *User {
	t.Helper()
	u := Start(t, options)
	u.Idle()
	return u
}

// Leave ends the workbench as a dropped connection does, and returns what closing it said.
func (u *User) Leave() error { return u.leave() }

// Send hands the workbench a message, and waits until it has been drawn.
func (u *User) Send(msg tea.Msg) {
	u.t.Helper()
	before := u.seen.now().handled
	u.program.Send(fromUser{msg})
	u.wait("the workbench to answer", func(s snapshot) bool { return s.handled > before })
}

// Resize changes the window.
func (u *User) Resize(width, height int) {
	u.t.Helper()
	u.Send(tea.WindowSizeMsg{Width: width, Height: height})
}

// Press presses keys, named as in the bindings.
func (u *User) Press(names ...string) {
	u.t.Helper()
	for _, name := range names {
		u.Send(keyNamed(u.t, name))
	}
}

// Do presses each key once the workbench is idle, and waits until it is idle again.
func (u *User) Do(names ...string) {
	u.t.Helper()
	u.Idle()
	for _, name := range names {
		u.Press(name)
		u.Idle()
	}
}

// Type types text.
func (u *User) Type(text string) {
	u.t.Helper()
	for _, letter := range text {
		u.Send(tea.KeyPressMsg{Code: unicode.ToLower(letter), Text: string(letter)})
	}
}

// Click clicks on the first place where the screen shows text.
func (u *User) Click(text string) {
	u.t.Helper()
	u.Sees(text)
	for y, line := range strings.Split(u.Screen(), "\n") {
		if before, _, found := strings.Cut(line, text); found {
			u.Send(tea.MouseClickMsg{X: ansi.StringWidth(before), Y: y, Button: tea.MouseLeft})
			return
		}
	}
}

// Idle waits until all background work has ended.
func (u *User) Idle() {
	u.t.Helper()
	u.wait("the workbench to be idle", func(s snapshot) bool { return s.idle })
}

// Sees waits until the screen shows every one of the texts.
func (u *User) Sees(texts ...string) {
	u.t.Helper()
	for _, text := range texts {
		shown := func(s snapshot) bool {
			screen := ansi.Strip(s.view.Content)
			return strings.Contains(screen, text) || strings.Contains(unwrapped(screen), text)
		}
		// Nothing more can happen in an idle workbench, so there is no need to wait on.
		if last := u.wait("the screen to show "+text, func(s snapshot) bool { return s.idle || shown(s) }); !shown(last) {
			u.t.Fatalf("the screen should show %q:\n%s", text, u.Screen())
		}
	}
}

// Awaits waits for a text that something outside the workbench brings about, however idle that is meanwhile.
func (u *User) Awaits(text string) {
	u.t.Helper()
	u.wait("the screen to show "+text, func(s snapshot) bool { return strings.Contains(unwrapped(ansi.Strip(s.view.Content)), text) })
}

// unwrapped joins the lines of messages and dialogs, which break wherever a path's length has them.
func unwrapped(screen string) string {
	return strings.Join(strings.Fields(strings.ReplaceAll(screen, "┃", "")), " ")
}

// DoesNotSee fails where the idle workbench shows the text.
func (u *User) DoesNotSee(text string) {
	u.t.Helper()
	u.Idle()
	if strings.Contains(u.Screen(), text) {
		u.t.Fatalf("the screen should not show %q:\n%s", text, u.Screen())
	}
}

// HasQuit waits until the program has ended.
func (u *User) HasQuit() {
	u.t.Helper()
	u.wait("the workbench to quit", func(s snapshot) bool { return s.ended })
}

// Screen is the text on screen.
func (u *User) Screen() string { return ansi.Strip(u.View().Content) }

// View is the last frame, with its styles.
func (u *User) View() tea.View { return u.seen.now().view }

// Shell is the workbench itself. Use it only once the user has left.
func (u *User) Shell() *shell.Shell { return u.seen.app }

func (u *User) wait(what string, done func(snapshot) bool) snapshot {
	u.t.Helper()
	timeout := time.After(patience)
	for {
		s := u.seen.now()
		if done(s) {
			return s
		}
		if s.ended {
			u.t.Fatalf("the workbench ended while the test waited for %s:\n%s", what, u.Screen())
		}
		select {
		case <-s.changed:
		case <-timeout:
			u.t.Fatalf("waited %s for %s:\n%s", patience, what, u.Screen())
		}
	}
}
