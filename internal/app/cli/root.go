// Package cli is drayplan's commands. Each lives in a file of its own, and registers itself there.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/scenarios"
)

// app is what every command needs.
type app struct {
	env            scenarios.Env
	version        string
	stdin          io.Reader
	stdout, stderr io.Writer
}

// commands is filled while the package initialises, and only read after that.
var commands []func(*app) *cobra.Command

// register adds a command to the root. Call it from the init of the command's file.
func register(command func(*app) *cobra.Command) { commands = append(commands, command) }

// The exit statuses.
const (
	exitDone = iota
	exitFailed
	exitBadInput
)

type inputError struct{ error }

func (e inputError) Unwrap() error { return e.error }

// badInput marks an error as the user's to put right, for exit status 2. Nil stays nil.
func badInput(err error) error {
	if err == nil {
		return nil
	}
	return inputError{err}
}

// Main runs the process's command line and returns its exit status. The first interrupt ends the
// command's context, so that it can finish with what it has; the second ends the process.
func Main(defaults []byte, version string) int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop)
	a := &app{env: localEnv(defaults), version: versionOf(version), stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr}
	return a.run(ctx, os.Args[1:])
}

func (a *app) run(ctx context.Context, args []string) int {
	root := newRoot(a)
	for _, command := range commands {
		root.AddCommand(command(a))
	}
	root.Version, root.SilenceErrors, root.SilenceUsage = a.version, true, true
	root.SetVersionTemplate("drayplan {{.Version}}\n")
	root.SetIn(a.stdin)
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	root.SetArgs(args)
	root.InitDefaultCompletionCmd()
	started := false
	noteStart(root, &started)

	command, err := root.ExecuteContextC(ctx)
	if err == nil {
		return exitDone
	}
	fmt.Fprintln(a.stderr, "drayplan:", words.Lines(err.Error()))
	switch {
	case !started:
		fmt.Fprintf(a.stderr, "Run '%s --help' for usage.\n", command.CommandPath())
		return exitBadInput
	case errors.As(err, &inputError{}):
		return exitBadInput
	}
	return exitFailed
}

// noteStart tells a command's own errors from cobra's, which are all mistakes of usage.
func noteStart(command *cobra.Command, started *bool) {
	if run := command.RunE; run != nil {
		command.RunE = func(cmd *cobra.Command, args []string) error {
			*started = true
			return run(cmd, args)
		}
	}
	for _, inner := range command.Commands() {
		noteStart(inner, started)
	}
}

// warn writes a line to standard error, free of control characters.
func (a *app) warn(format string, values ...any) {
	fmt.Fprintln(a.stderr, "warning:", words.Plain(fmt.Sprintf(format, values...)))
}
