package server

import (
	"context"
	"errors"
	"fmt"
	"strings"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"
	uv "github.com/charmbracelet/ultraviolet"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui"
)

// Workbench makes one connection's workbench, as ui.New does.
type Workbench func(context.Context, ui.Options) ui.Workbench

// optionsFor keeps a workbench to its user's files and the server's limits.
func (s *Server) optionsFor(u *user) ui.Options {
	options := ui.Options{Env: scenarios.Env{
		FS: u.files, Defaults: s.defaults, ConfigDir: files.WorkDir, StateDir: files.WorkDir + "/.drayplan",
		MaxTime: s.config.MaxSolve, MaxThreads: s.config.Cores,
	}}
	if s.config.Days != "" {
		options.Folders = []string{files.DaysDir}
	}
	return options
}

// serveWorkbench stands in for Wish's Bubble Tea middleware, which notices only the end of a whole
// connection, and cannot save or say why a session ended.
func (s *Server) serveWorkbench(ctx context.Context, sess *session) (err error) {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	screen := s.workbench(ctx, s.optionsFor(sess.user))
	defer func() {
		if failure := screen.Close(); failure != nil {
			sess.log.Error("work not saved", "error", failure.Error())
			err = errors.Join(err, fmt.Errorf("your work could not be saved: %w", failure))
		} else if errors.Is(err, errStopping) || errors.Is(err, errIdle) {
			err = fmt.Errorf("%w; any changes are saved, and will be offered when you reconnect", err)
		} else if errors.Is(err, errRevoked) || errors.Is(err, errTransferKey) {
			err = fmt.Errorf("%w; any changes are saved in your workspace", err)
		}
	}()

	environ := append(sess.Environ(), "TERM="+sess.terminal.name)
	guarded := &guardedScreen{screen: screen, log: sess.log, cores: s.pool}
	// An input that is empty, and not nil, leaves Bubble Tea asking the terminal its questions.
	program := tea.NewProgram(guarded, tea.WithInput(strings.NewReader("")), tea.WithOutput(sess), tea.WithoutSignalHandler(),
		tea.WithEnvironment(environ), tea.WithColorProfile(colorprofile.Env(environ)),
		tea.WithWindowSize(sess.terminal.size.Width, sess.terminal.size.Height))
	guarded.quit = program.Quit
	go func() {
		relayKeys(sess, program, guarded)
		// The end of input is all that a shared connection says of a client that was killed.
		cancel(errDropped)
	}()
	go func() {
		for {
			select {
			case size := <-sess.terminal.resizes:
				program.Send(size)
			case <-sess.terminal.closed:
				cancel(errDropped)
				return
			case <-ctx.Done():
				return
			}
		}
	}()
	_, err = program.Run()
	switch {
	case guarded.broken.Load():
		return errPanic
	case errors.Is(err, tea.ErrProgramPanic):
		sess.log.Error("panic", "value", "in Bubble Tea itself, which has written it to standard error")
		return errPanic
	case ctx.Err() != nil:
		return context.Cause(ctx)
	case errors.Is(err, tea.ErrInterrupted):
		return nil
	}
	return err
}

// relayKeys passes on the client's input until that ends. Bubble Tea's own reader would wait for
// ever to hand over a key that comes as the program ends.
func relayKeys(sess *session, program *tea.Program, screen *guardedScreen) {
	events := make(chan uv.Event)
	go func() {
		defer close(events)
		defer screen.catch()
		_ = uv.NewTerminalReader(sess, sess.terminal.name).StreamEvents(context.Background(), events)
	}()
	for event := range events {
		program.Send(event)
	}
}
