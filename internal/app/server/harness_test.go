//go:build unix

package server_test

import (
	"bytes"
	"context"
	"crypto/ed25519"
	"encoding/pem"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/pkg/sftp"
	gossh "golang.org/x/crypto/ssh"

	"github.com/drayplan/drayplan/internal/app/server"
	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/internal/testday"
)

// patience only ends a test that would otherwise hang.
const patience = time.Minute

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// watched is text that a test can wait on: a log, or a screen.
type watched struct {
	mu      sync.Mutex
	sink    textSink
	changed chan struct{}
	written int
}

type textSink interface {
	Write([]byte) (int, error)
	String() string
}

func watch(sink textSink) *watched { return &watched{sink: sink, changed: make(chan struct{})} }

func (w *watched) Write(p []byte) (int, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	close(w.changed)
	w.changed, w.written = make(chan struct{}), w.written+len(p)
	return w.sink.Write(p)
}

func (w *watched) now() (text string, changed <-chan struct{}) {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.sink.String(), w.changed
}

func (w *watched) until(t testing.TB, what string, holds func(text string) bool) string {
	t.Helper()
	giveUp := time.After(patience)
	for {
		text, changed := w.now()
		if holds(text) {
			return text
		}
		select {
		case <-changed:
		case <-giveUp:
			t.Fatalf("waited in vain for %s in:\n%s", what, text)
		}
	}
}

// shows waits for a pattern, and returns its last group.
func (w *watched) shows(t testing.TB, pattern string) string {
	t.Helper()
	re := regexp.MustCompile(pattern)
	match := re.FindStringSubmatch(w.until(t, pattern, re.MatchString))
	return match[len(match)-1]
}

// site is a server on a loopback port of its own, with its folders. Clients run in dir.
type site struct {
	t      testing.TB
	dir    string
	port   string
	config settings.Serve
	log    *watched
	stop   func()
}

// newSite lays out the folders. ann's key is authorised.
func newSite(t testing.TB) *site {
	t.Helper()
	if _, err := exec.LookPath("ssh"); err != nil {
		t.Skip("the OpenSSH client is not installed")
	}
	builtIn, err := settings.BuiltIn(testday.Defaults(t))
	must(t, err)
	s := &site{t: t, dir: t.TempDir(), config: builtIn.Serve}
	s.config.Listen, s.config.Data, s.config.Days, s.config.AuthorizedKeys = "127.0.0.1:0", s.path("data"), s.path("days"), s.path("keys")
	s.config.Cores = 1
	s.write("days/notice.txt", "for everyone")
	s.authorise(s.key("ann"))
	return s
}

// start runs the server in this process.
func (s *site) start(workbench server.Workbench) *site {
	s.t.Helper()
	s.log = watch(&bytes.Buffer{})
	running, err := server.Listen(s.config, testday.Defaults(s.t), workbench, server.NewLog(s.log))
	must(s.t, err)
	_, s.port, _ = net.SplitHostPort(running.Addr().String())
	ctx, cancel := context.WithCancel(context.Background())
	done := make(chan error)
	go func() { done <- running.Serve(ctx) }()
	s.stop = sync.OnceFunc(func() {
		cancel()
		must(s.t, <-done)
	})
	s.t.Cleanup(s.stop)
	return s
}

func (s *site) path(name string) string { return filepath.Join(s.dir, name) }

func (s *site) write(name, text string) {
	s.t.Helper()
	must(s.t, os.MkdirAll(filepath.Dir(s.path(name)), 0o755))
	must(s.t, os.WriteFile(s.path(name), []byte(text), 0o600))
}

func (s *site) holds(name, want string) {
	s.t.Helper()
	if got, err := os.ReadFile(s.path(name)); err != nil || string(got) != want {
		s.t.Errorf("%s holds %.40q (%v), want %.40q", name, got, err, want)
	}
}

// key makes a user's private key, and returns the line that authorises it.
func (s *site) key(user string) string {
	s.t.Helper()
	private := privateKey(user)
	block, err := gossh.MarshalPrivateKey(private, "")
	must(s.t, err)
	s.write(user, string(pem.EncodeToMemory(block)))
	public, err := gossh.NewPublicKey(private.Public())
	must(s.t, err)
	return strings.TrimSpace(string(gossh.MarshalAuthorizedKey(public))) + " " + user
}

func privateKey(user string) ed25519.PrivateKey {
	seed := make([]byte, ed25519.SeedSize)
	copy(seed, user)
	return ed25519.NewKeyFromSeed(seed)
}

func (s *site) authorise(lines ...string) {
	s.t.Helper()
	must(s.t, files.OS{}.WriteFile(s.path("keys"), []byte(strings.Join(lines, "\n"))))
}

// workspace is the folder of a user who has connected, relative to dir.
func (s *site) workspace(user string) string {
	return "data/workspaces/" + s.log.shows(s.t, `"user":"`+user+`","workspace":"(\w+)"`)
}

// client is ssh, scp or sftp, set up so that the host "server" is this site and nothing else is read.
func (s *site) client(user, program string, args ...string) *exec.Cmd {
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	s.t.Cleanup(cancel)
	all := []string{"-F", os.DevNull}
	for _, option := range []string{
		"HostName=127.0.0.1", "Port=" + s.port, "HostKeyAlias=server", "IdentityFile=" + s.path(user), "IdentitiesOnly=yes",
		"IdentityAgent=none",
		"UserKnownHostsFile=" + s.path("known_hosts"), "GlobalKnownHostsFile=" + os.DevNull, "StrictHostKeyChecking=accept-new",
		"BatchMode=yes",
	} {
		all = append(all, "-o", option)
	}
	cmd := exec.CommandContext(ctx, program, append(all, args...)...)
	cmd.Dir, cmd.Env = s.dir, []string{"PATH=" + os.Getenv("PATH"), "TERM=xterm-256color", "LANG=C.UTF-8"}
	return cmd
}

// sftp runs commands, and stops at the first that fails.
func (s *site) sftp(user string, commands ...string) *exec.Cmd {
	cmd := s.client(user, "sftp", "-b", "-", "server")
	cmd.Stdin = strings.NewReader(strings.Join(commands, "\n") + "\n")
	return cmd
}

func (s *site) succeeds(cmd *exec.Cmd) string {
	s.t.Helper()
	output, err := cmd.CombinedOutput()
	if err != nil {
		s.t.Fatalf("%v: %v\n%s", cmd.Args[len(cmd.Args)-2:], err, output)
	}
	return string(output)
}

func (s *site) fails(cmd *exec.Cmd, saying string) {
	s.t.Helper()
	output, err := cmd.CombinedOutput()
	if err == nil || !regexp.MustCompile(saying).Match(output) {
		s.t.Errorf("%v: got %v, want a failure saying %q:\n%s", cmd.Args[len(cmd.Args)-2:], err, saying, output)
	}
}

// dial connects with Go's client, for what OpenSSH's cannot do on cue.
func (s *site) dial(user string) *gossh.Client {
	s.t.Helper()
	signer, err := gossh.NewSignerFromKey(privateKey(user))
	must(s.t, err)
	text, err := os.ReadFile(s.path("data/host_key.pub"))
	must(s.t, err)
	host, _, _, _, err := gossh.ParseAuthorizedKey(text)
	must(s.t, err)
	client, err := gossh.Dial("tcp", "127.0.0.1:"+s.port, &gossh.ClientConfig{
		Auth: []gossh.AuthMethod{gossh.PublicKeys(signer)}, HostKeyCallback: gossh.FixedHostKey(host),
	})
	must(s.t, err)
	s.t.Cleanup(func() { _ = client.Close() })
	return client
}

func (s *site) transfers(user string) *sftp.Client {
	s.t.Helper()
	client, err := sftp.NewClient(s.dial(user))
	must(s.t, err)
	return client
}
