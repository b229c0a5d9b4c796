// Package server serves the workbench over SSH: one for each connection, confined to its key's
// workspace and the shared days, with the cores and the memory shared fairly.
package server

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/netip"
	"os"
	"path/filepath"
	"runtime"
	"sync"
	"time"

	"charm.land/ssh"
	"charm.land/wish/v2"
	gossh "golang.org/x/crypto/ssh"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/base/memory"
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/settings"
)

const (
	handshakeTime = 30 * time.Second
	// farewellTime is how long a client gets to take its last screen. Closing its connection after
	// that frees a workbench that is stuck writing to it, so that the work is still saved.
	farewellTime = 3 * time.Second
	// answerTime is how long a client may take to show that it is still there.
	answerTime = 3 * time.Second
	// savingTime is how long the server waits for everyone's work to be saved.
	savingTime = 30 * time.Second
	// spareSockets are allowed beyond the limit on connections, for those who are still logging
	// in, or being told that the server is full.
	spareSockets = 64
)

// Server is an SSH server. It runs once.
type Server struct {
	config    settings.Serve
	defaults  []byte
	log       *slog.Logger
	workbench Workbench
	keys      *keyring
	pool      *turns.Pool
	memory    *memory.Pool
	ssh       *ssh.Server
	listener  net.Listener
	unlock    func()

	mu       sync.Mutex
	users    map[string]*user
	sessions int
	sockets  int
	stopping bool
	// busy counts connections and sessions. It grows only under mu, and never once stopping.
	busy sync.WaitGroup
}

// Listen checks the settings, opens the data folder and takes the address. Then call Serve.
// defaults is the built-in config.toml.
func Listen(config settings.Serve, defaults []byte, workbench Workbench, log *slog.Logger) (_ *Server, err error) {
	if err := config.Validate(); err != nil {
		return nil, err
	}
	config.Cores = cmp.Or(config.Cores, runtime.GOMAXPROCS(0))
	s := &Server{config: config, defaults: defaults, log: log, workbench: workbench, pool: turns.NewPool(config.Cores),
		users: map[string]*user{}}
	s.memory = memory.NewPool(int64(config.MemoryMB)*memory.MB, int64(config.MemoryMBPerKey)*memory.MB)
	if err := os.MkdirAll(config.Data, 0o700); err != nil {
		return nil, fmt.Errorf("cannot make the data folder; choose another with --data: %w", err)
	}
	if err := checkDays(config); err != nil {
		return nil, err
	}
	if s.keys, err = openKeyring(cmp.Or(config.AuthorizedKeys, filepath.Join(config.Data, "authorized_keys")), log); err != nil {
		return nil, err
	}
	hostKey := filepath.Join(config.Data, "host_key")
	if s.unlock, err = (files.OS{}).Lock(hostKey); errors.Is(err, files.ErrLocked) {
		return nil, fmt.Errorf("another server is using %s; stop it, or choose another folder with --data", config.Data)
	} else if err != nil {
		return nil, err
	}
	defer func() {
		if err != nil {
			s.unlock()
		}
	}()
	s.ssh, err = wish.NewServer(wish.WithHostKeyPath(hostKey), wish.WithPublicKeyAuth(s.authenticate),
		ssh.EmulatePty(), watchTerminals, s.handlers)
	if err != nil {
		return nil, fmt.Errorf("cannot use the host key %s: %w", hostKey, err)
	}
	if s.listener, err = net.Listen("tcp", config.Listen); err != nil {
		return nil, fmt.Errorf("%w; choose another HOST:PORT with --listen", err)
	}
	return s, nil
}

// checkDays refuses a shared folder that would show everyone the host key or each other's work.
func checkDays(c settings.Serve) error {
	if c.Days == "" {
		return nil
	}
	days, err := os.Stat(c.Days)
	if err != nil {
		return fmt.Errorf("cannot open the folder of days: %w", err)
	}
	if !days.IsDir() {
		return fmt.Errorf("%s is a file; --days takes the folder that holds the days", c.Days)
	}
	dir, err := filepath.Abs(c.Data)
	if err == nil {
		dir, err = filepath.EvalSymlinks(dir)
	}
	if err != nil {
		return err
	}
	for dir, last := filepath.Join(dir, workspaces), ""; dir != last; dir, last = filepath.Dir(dir), dir {
		if info, err := os.Stat(dir); err == nil && os.SameFile(info, days) {
			return fmt.Errorf("every user could read the host key or the workspaces in %s; keep --data outside --days", c.Data)
		}
	}
	return nil
}

// handlers allows sessions and nothing else: no handler exists for any kind of forwarding.
func (s *Server) handlers(server *ssh.Server) error {
	server.HandshakeTimeout = handshakeTime
	server.Handler = s.session
	server.ChannelHandlers = map[string]ssh.ChannelHandler{"session": ssh.DefaultSessionHandler}
	server.RequestHandlers = map[string]ssh.RequestHandler{}
	server.SubsystemHandlers = map[string]ssh.SubsystemHandler{"sftp": s.session}
	return nil
}

// Addr is where the server listens.
func (s *Server) Addr() net.Addr { return s.listener.Addr() }

// Cores is how many solver threads run at once.
func (s *Server) Cores() int { return s.config.Cores }

// WhenTight has tell called whenever users come to hold much memory, or cease to. Call it before Serve.
func (s *Server) WhenTight(tell func(tight bool)) { s.memory.WhenTight(tell) }

// Serve runs until ctx ends, and returns once everyone's work is saved.
func (s *Server) Serve(ctx context.Context) error {
	defer s.unlock()
	running, stop := context.WithCancelCause(context.WithoutCancel(ctx))
	s.ssh.ConnCallback = func(sshCtx ssh.Context, conn net.Conn) net.Conn { return s.accept(running, sshCtx, conn) }
	// Whoever waits for the next line of the log must find the server complete.
	go s.watchKeys(running)
	s.log.Info("listening", "address", s.Addr().String(), "host_key", gossh.FingerprintSHA256(s.ssh.HostSigners[0].PublicKey()),
		"data", s.config.Data, "days", s.config.Days, "cores", s.config.Cores)

	defer context.AfterFunc(ctx, func() { _ = s.listener.Close() })()
	err := s.ssh.Serve(s.listener)
	if ctx.Err() != nil {
		err = nil
	}
	s.mu.Lock()
	s.stopping = true
	s.log.Info("stopping", "sessions", s.sessions)
	s.mu.Unlock()
	stop(errStopping)

	saved := make(chan struct{})
	go func() {
		s.busy.Wait()
		close(saved)
	}()
	select {
	case <-saved:
		s.log.Info("stopped")
		return err
	case <-time.After(savingTime):
		return errors.Join(err, fmt.Errorf("some workbenches had not finished saving after %s", savingTime))
	}
}

func (s *Server) authenticate(ctx ssh.Context, key ssh.PublicKey) bool {
	_, err := s.keys.admit(key, clientAddress(ctx))
	if err != nil {
		s.log.Warn("key refused", "client", ctx.RemoteAddr().String(), "key", gossh.FingerprintSHA256(key), "reason", err.Error())
	}
	return err == nil
}

func clientAddress(ctx ssh.Context) netip.Addr {
	address, _ := netip.ParseAddrPort(ctx.RemoteAddr().String())
	return address.Addr()
}
