//go:build unix

package server_test

import (
	"io"
	"os"
	"os/exec"
	"sync"
	"testing"

	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"
	gossh "golang.org/x/crypto/ssh"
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

func (term *terminal) sees(pattern string) {
	term.t.Helper()
	term.shows(term.t, pattern)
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

// shell is a session of Go's client in an emulated terminal.
type shell struct {
	*watched
	io.Closer
	press func(keys string)
}

func (s *site) shell(conn *gossh.Client, width, height int) shell {
	s.t.Helper()
	session, err := conn.NewSession()
	must(s.t, err)
	must(s.t, session.Setenv("LANG", "C.UTF-8"))
	must(s.t, session.RequestPty("xterm-256color", height, width, nil))
	input, err := session.StdinPipe()
	must(s.t, err)
	output, err := session.StdoutPipe()
	must(s.t, err)
	errors, err := session.StderrPipe()
	must(s.t, err)
	must(s.t, session.Shell())
	emulator := vt.NewEmulator(width, height)
	screen, keys := watch(emulator), &oneAtATime{Writer: input}
	attach(screen, emulator, io.MultiReader(output, errors), keys)
	return shell{screen, session, func(text string) { _, _ = io.WriteString(keys, text) }}
}

type oneAtATime struct {
	sync.Mutex
	io.Writer
}

func (w *oneAtATime) Write(p []byte) (int, error) {
	w.Lock()
	defer w.Unlock()
	return w.Writer.Write(p)
}
