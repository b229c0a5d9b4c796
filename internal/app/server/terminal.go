package server

import (
	"cmp"

	tea "charm.land/bubbletea/v2"
	"charm.land/ssh"
)

// A screen's memory grows with its area, and the client states the size.
const mostColumns, mostRows = 600, 200

// terminal is the client's, as it described it.
type terminal struct {
	name string
	size tea.WindowSizeMsg
	// resizes holds the latest size that nobody has taken yet.
	resizes chan tea.WindowSizeMsg
	// closed is closed with the session's channel, which a connection may outlive.
	closed chan struct{}
}

type terminalKey struct{ ssh.Session }

// terminalOf is nil where the client asked for none.
func terminalOf(sess ssh.Session) *terminal {
	t, _ := sess.Context().Value(terminalKey{sess}).(*terminal)
	return t
}

// watchTerminals follows each terminal from the moment it is asked for, since the SSH library stalls
// a session whose resizes nobody reads.
func watchTerminals(server *ssh.Server) error {
	emulate := server.PtyHandler
	server.PtyHandler = func(ctx ssh.Context, sess ssh.Session, pty ssh.Pty) (func() error, error) {
		closer, err := emulate(ctx, sess, pty)
		if err != nil {
			return nil, err
		}
		_, windows, _ := sess.Pty()
		t := &terminal{pty.Term, sizeOf(<-windows), make(chan tea.WindowSizeMsg, 1), make(chan struct{})}
		ctx.SetValue(terminalKey{sess}, t)
		go t.follow(windows)
		return closer, nil
	}
	return nil
}

func (t *terminal) follow(windows <-chan ssh.Window) {
	defer close(t.closed)
	for window := range windows {
		select {
		case <-t.resizes:
		default:
		}
		t.resizes <- sizeOf(window)
	}
}

// sizeOf takes a client that knows no size, as ssh -tt in a script, for 80 by 24.
func sizeOf(w ssh.Window) tea.WindowSizeMsg {
	return tea.WindowSizeMsg{
		Width:  min(cmp.Or(max(w.Width, 0), 80), mostColumns),
		Height: min(cmp.Or(max(w.Height, 0), 24), mostRows),
	}
}
