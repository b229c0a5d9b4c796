package server

import (
	"context"
	"errors"
	"log/slog"
	"time"

	"charm.land/ssh"
	"charm.land/wish/v2"
	gossh "golang.org/x/crypto/ssh"

	"github.com/drayplan/drayplan/internal/base/memory"
	"github.com/drayplan/drayplan/internal/base/panics"
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/display/words"
)

var (
	errCommand     = errors.New("this server runs no commands; connect without one for the workbench, or use scp or sftp")
	errNoTerminal  = errors.New("the workbench needs a terminal; connect with ssh -t")
	errTransferKey = errors.New("your key may only transfer files, with scp or sftp")
	errRevoked     = errors.New("your key is no longer accepted")
	errPanic       = errors.New("this connection met an internal error, which is in the server's log; reconnect to get your work back")
)

const workbenchKind = "workbench"

// session is one workbench or file transfer.
type session struct {
	ssh.Session
	conn     *connection
	terminal *terminal
	user     *user
	kind     string
	keys     *keyring
	log      *slog.Logger
	// left is closed once the work is saved and the session no longer counts.
	left chan struct{}
}

// Read keeps the connection from counting as idle.
func (s *session) Read(p []byte) (int, error) {
	n, err := s.Session.Read(p)
	if n > 0 {
		s.conn.touch()
	}
	return n, err
}

// session handles every request for a shell, a command or sftp.
func (s *Server) session(raw ssh.Session) {
	sess := &session{Session: raw, conn: connectionOf(raw.Context()), terminal: terminalOf(raw), keys: s.keys, left: make(chan struct{})}
	sess.log = s.log.With("client", raw.RemoteAddr().String(), "key", gossh.FingerprintSHA256(raw.PublicKey()))
	sess.conn.touch()
	run, err := s.admit(sess)
	if err != nil {
		sess.log.Warn("session refused", "reason", err.Error())
		sess.fail(err)
		return
	}
	defer s.busy.Done()
	sess.log = sess.log.With("kind", sess.kind)
	sess.log.Info("session started")
	started := time.Now()
	ctx := memory.With(turns.With(sess.conn.ctx, sess.user.gate), sess.user.budget)
	ctx = panics.With(ctx, func(p panics.Panic) { logPanic(sess.log, p) })
	err = sess.guard(ctx, run)
	s.leave(sess)

	reason := "finished"
	if err != nil {
		reason = err.Error()
	}
	sess.log.Info("session ended", "seconds", time.Since(started).Round(time.Millisecond).Seconds(), "reason", reason)
	if err != nil {
		sess.fail(err)
	}
}

type service func(context.Context, *session) error

// admit chooses what the session runs, and enters its user. It looks the key up again, because one
// connection can open sessions long after it logged in.
func (s *Server) admit(sess *session) (run service, err error) {
	g, err := s.keys.admit(sess.PublicKey(), clientAddress(sess.Context()))
	if err != nil {
		return nil, errRevoked
	}
	sess.log = sess.log.With("user", g.comment, "workspace", g.workspace())
	switch {
	case sess.Subsystem() == "sftp":
		sess.kind, run = "sftp", serveSFTP
	case isSCP(sess.Command()):
		sess.kind, run = "scp", serveSCP
	case sess.RawCommand() != "":
		return nil, errCommand
	case g.noTerminal:
		return nil, errTransferKey
	case sess.terminal == nil:
		return nil, errNoTerminal
	default:
		sess.kind, run = workbenchKind, s.serveWorkbench
		s.dropSilent(g.workspace())
	}
	sess.user, err = s.enter(g.workspace(), sess)
	return run, err
}

// guard keeps a panic to this session.
func (s *session) guard(ctx context.Context, run service) (err error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	defer func() {
		if value := recover(); value != nil {
			logPanic(s.log, panics.Caught(value))
			err = errPanic
		}
	}()
	return run(ctx, s)
}

func (s *session) fail(err error) { wish.Fatalf(s, "drayplan: %s\n", words.Lines(err.Error())) }
