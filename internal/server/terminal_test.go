//go:build unix

package server_test

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"sync"
	"testing"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"

	"github.com/drayplan/drayplan/ui"
)

// terminal is OpenSSH's client in an emulated terminal.
type terminal struct {
	*watched
	t        testing.TB
	emulator *vt.Emulator
	pty      *os.File
	ssh      *exec.Cmd
	// status waits for the client to end.
	status func() int
}

func (s *site) connect(user string, width, height int, args ...string) *terminal {
	s.t.Helper()
	cmd := s.client(user, "ssh", append([]string{"-o", "SendEnv=LANG"}, append(args, "server")...)...)
	file, err := pty.StartWithSize(cmd, &pty.Winsize{Cols: uint16(width), Rows: uint16(height)})
	must(s.t, err)
	emulator := vt.NewEmulator(width, height)
	term := &terminal{watched: watch(emulator), t: s.t, emulator: emulator, pty: file, ssh: cmd}
	wait := attach(term.watched, emulator, file, file)
	term.status = sync.OnceValue(func() int {
		_ = cmd.Wait()
		wait()
		_ = file.Close()
		return cmd.ProcessState.ExitCode()
	})
	s.t.Cleanup(term.kill)
	return term
}

// attach shows output on the emulator's screen, and sends its answers to input, until output ends.
func attach(screen *watched, emulator *vt.Emulator, output io.Reader, input io.Writer) (wait func()) {
	var copying sync.WaitGroup
	copying.Go(func() {
		_, _ = io.Copy(input, emulator)
		_, _ = io.Copy(io.Discard, emulator)
	})
	copying.Go(func() {
		_, _ = io.Copy(screen, output)
		_ = emulator.InputPipe().(io.Closer).Close()
	})
	return copying.Wait
}

func (term *terminal) kill() {
	_ = term.ssh.Process.Kill()
	term.status()
}

func (term *terminal) press(keys string) {
	term.t.Helper()
	_, err := term.pty.WriteString(keys)
	must(term.t, err)
}

func (term *terminal) sees(pattern string) string {
	term.t.Helper()
	return term.shows(term.t, pattern)
}

func (term *terminal) resize(width, height int) {
	term.t.Helper()
	term.mu.Lock()
	term.emulator.Resize(width, height)
	term.mu.Unlock()
	must(term.t, pty.Setsize(term.pty, &pty.Winsize{Cols: uint16(width), Rows: uint16(height)}))
}

func (term *terminal) ends(status int, saying string) {
	term.t.Helper()
	if got := term.status(); got != status {
		term.t.Errorf("ssh ended with status %d, want %d", got, status)
	}
	term.sees(saying)
	if term.emulator.IsAltScreen() {
		term.t.Error("the terminal was not restored")
	}
}

// probe is a workbench that shows what the server gave it, counts keys, and panics on request.
type probe struct {
	ctx     context.Context
	options ui.Options
	size    tea.WindowSizeMsg
	colours colorprofile.Profile
	keys    int
}

func newProbe(ctx context.Context, options ui.Options) ui.Workbench {
	return &probe{ctx: ctx, options: options}
}

func (p *probe) Init() tea.Cmd {
	return func() tea.Msg {
		<-p.ctx.Done()
		return tea.Quit()
	}
}

func (p *probe) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		p.size = msg
	case tea.ColorProfileMsg:
		p.colours = msg.Profile
	case tea.KeyPressMsg:
		p.keys++
		switch msg.String() {
		case "q":
			return p, tea.Quit
		case "u":
			panic("in Update")
		case "c":
			return p, func() tea.Msg { panic("in a command") }
		}
	}
	return p, nil
}

func (p *probe) View() tea.View {
	env := p.options.Env
	view := tea.NewView(fmt.Sprintf("size %dx%d %s\nkeys %d\nlimits %s %d", p.size.Width, p.size.Height, p.colours, p.keys, env.MaxTime, env.MaxThreads))
	view.AltScreen = true
	return view
}

func (p *probe) Close() error {
	return p.options.Env.FS.WriteFile("saved", fmt.Appendf(nil, "%d keys", p.keys))
}
