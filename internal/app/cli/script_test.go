package cli

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/drayplan/drayplan/internal/testday"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"drayplan": func() {
		defaults, err := os.ReadFile(filepath.Join(os.Getenv("ROOT"), "config.toml"))
		if err != nil {
			panic(err)
		}
		os.Exit(Main(defaults, "1.2.3"))
	}})
}

// TestScripts runs each file in testdata/script. $ROOT is the checkout, and $HOME is empty.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: filepath.Join("testdata", "script"),
		Setup: func(env *testscript.Env) error {
			env.Setenv("ROOT", testday.Root())
			env.Setenv("HOME", filepath.Join(env.WorkDir, "home"))
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": status},
	})
}

// status runs a program and expects an exit status: status 2 drayplan solve nowhere.
func status(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: status N program [args...]")
	}
	got := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit, ran := errors.AsType[*exec.ExitError](err); ran {
		got = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}
