package server

import (
	"context"
	"errors"
	"io/fs"
	"time"
)

// keyCheckInterval is how often the keys of open sessions are looked up again.
const keyCheckInterval = time.Second

// watchKeys ends the connections whose keys no longer allow what they do. A key must be missed twice
// running, since an editor may empty the file for a moment while it saves.
func (s *Server) watchKeys(ctx context.Context) {
	ticker := time.NewTicker(keyCheckInterval)
	defer ticker.Stop()
	var missed map[*session]bool
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
		earlier := missed
		missed = map[*session]bool{}
		open := s.openSessions()
		if len(open) == 0 {
			continue
		}
		grants, err := s.keys.current()
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			continue // a failing disk is no reason to end everyone's work
		}
		for _, sess := range open {
			refusal := sess.allowedBy(grants)
			if missed[sess] = refusal != nil; missed[sess] && earlier[sess] {
				sess.conn.end(refusal)
			}
		}
	}
}

func (s *Server) openSessions() (open []*session) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, u := range s.users {
		open = append(open, u.sessions...)
	}
	return open
}

// allowedBy says why the session may not go on, or is nil.
func (s *session) allowedBy(grants []grant) error {
	g, err := grantFor(grants, s.PublicKey(), clientAddress(s.Context()))
	switch {
	case err != nil:
		return errRevoked
	case g.noTerminal && s.kind == workbenchKind:
		return errTransferKey
	}
	return nil
}

// stillAllowed looks the key up at once, so that a transfer changes nothing after its removal.
func (s *session) stillAllowed() error {
	grants, _ := s.keys.current() // an unreadable file allows nobody
	return s.allowedBy(grants)
}
