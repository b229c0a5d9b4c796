package server

import (
	"context"
	"errors"
	"fmt"
	"net"
	"time"

	"charm.land/ssh"
)

// Why a session ends before its user quits.
var (
	errStopping = errors.New("the server is stopping")
	errIdle     = errors.New("the connection was idle")
	errDropped  = errors.New("the connection dropped")
)

// connection is one client's socket, which may carry several sessions.
type connection struct {
	// ctx ends when the sessions must, and its cause says why.
	ctx       context.Context
	end       context.CancelCauseFunc
	idle      *time.Timer
	idleLimit time.Duration
	socket    net.Conn
}

type connectionKey struct{}

func connectionOf(ctx ssh.Context) *connection { return ctx.Value(connectionKey{}).(*connection) }

// touch notes input from the user. Traffic would not do: clients send keep-alives by themselves.
func (c *connection) touch() { c.idle.Reset(c.idleLimit) }

// accept watches over a new socket until it closes. It returns nil to turn it away.
func (s *Server) accept(running context.Context, client ssh.Context, conn net.Conn) net.Conn {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.stopping {
		return nil
	}
	if s.sockets-spareSockets >= s.config.Connections {
		s.log.Warn("connection refused", "client", conn.RemoteAddr().String(), "reason", "too many open sockets")
		return nil
	}
	s.sockets++
	ctx, end := context.WithCancelCause(running)
	// A slow login is not idleness. The first session sets the timer to the limit itself.
	idle := time.AfterFunc(max(s.config.Idle, handshakeTime), func() { end(fmt.Errorf("%w for %s", errIdle, s.config.Idle)) })
	client.SetValue(connectionKey{}, &connection{ctx, end, idle, s.config.Idle, conn})
	s.busy.Go(func() {
		select {
		case <-client.Done():
			end(errDropped)
		case <-ctx.Done():
		}
		select {
		case <-client.Done():
		case <-time.After(farewellTime):
		}
		_ = conn.Close()
		idle.Stop()
		s.mu.Lock()
		defer s.mu.Unlock()
		s.sockets--
	})
	return conn
}
