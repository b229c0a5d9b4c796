//go:build unix

package server_test

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/drayplan/drayplan/internal/app/cli"
	"github.com/drayplan/drayplan/internal/testday"
)

// TestMain puts drayplan on the PATH. It answers each line of input with its goroutines and CPU time.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"drayplan": func() {
		defaults, err := os.ReadFile(filepath.Join(testday.Root(), "config.toml"))
		if err != nil {
			panic(err)
		}
		go func() {
			for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
				var usage syscall.Rusage
				_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage)
				fmt.Println(runtime.NumGoroutine(), usage.Utime.Nano()+usage.Stime.Nano())
			}
		}()
		os.Exit(cli.Main(defaults, ""))
	}})
}

// process is drayplan serve, as an administrator starts it.
type process struct {
	*exec.Cmd
	t        testing.TB
	question io.Writer
	answer   *bufio.Reader
}

// launch runs the server in a process of its own. Its stop is SIGTERM.
func (s *site) launch(flags ...string) *process {
	s.t.Helper()
	cmd := exec.Command("drayplan", append([]string{"serve", "--listen", s.config.Listen, "--data", s.config.Data,
		"--days", s.config.Days, "--authorized-keys", s.config.AuthorizedKeys}, flags...)...)
	s.log = watch(&bytes.Buffer{})
	cmd.Env, cmd.Stderr = []string{"HOME=" + s.path("home")}, s.log
	question, err := cmd.StdinPipe()
	must(s.t, err)
	answer, err := cmd.StdoutPipe()
	must(s.t, err)
	must(s.t, cmd.Start())
	s.stop = sync.OnceFunc(func() {
		must(s.t, cmd.Process.Signal(syscall.SIGTERM))
		must(s.t, cmd.Wait())
	})
	s.t.Cleanup(s.stop)
	s.port = s.log.shows(s.t, `"address":"127.0.0.1:(\d+)"`)
	return &process{cmd, s.t, question, bufio.NewReader(answer)}
}

func (p *process) state() (goroutines int, cpu time.Duration) {
	p.t.Helper()
	_, err := io.WriteString(p.question, "\n")
	must(p.t, err)
	_, err = fmt.Fscanln(p.answer, &goroutines, &cpu)
	must(p.t, err)
	return goroutines, cpu
}

// excessGoroutines waits for the count to fall to a level, and is how far above that it stays.
func (p *process) excessGoroutines(level int, within time.Duration) int {
	for giveUp := time.Now().Add(within); ; {
		if now, _ := p.state(); now <= level || time.Now().After(giveUp) {
			return max(0, now-level)
		}
	}
}
