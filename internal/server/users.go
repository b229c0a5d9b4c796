package server

import (
	"errors"
	"fmt"
	"path/filepath"

	"github.com/drayplan/drayplan/internal/files"
	"github.com/drayplan/drayplan/internal/turns"
)

// workspaces is the folder, within the data folder, that holds one for each key.
const workspaces = "workspaces"

// user is what all the sessions of one key share, so that opening more gains neither room nor cores.
type user struct {
	id       string
	files    *files.Confined
	gate     turns.Gate
	sessions int
}

// enter counts a session against the limits. Its errors are for the user to read.
func (s *Server) enter(id string) (*user, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	u := s.users[id]
	switch {
	case s.stopping:
		return nil, errStopping
	case s.sessions >= s.config.Connections:
		return nil, fmt.Errorf("the server is full (connections: %d); try again later", s.sessions)
	case u != nil && u.sessions >= s.config.ConnectionsPerKey:
		return nil, fmt.Errorf("your key is at its limit (connections: %d); close one first", u.sessions)
	case u == nil:
		fsys, err := files.Confine(s.config.Days, filepath.Join(s.config.Data, workspaces, id), int64(s.config.WorkspaceMB)*1e6)
		if err != nil {
			s.log.Error("cannot open a workspace", "workspace", id, "error", err.Error())
			return nil, errors.New("your workspace cannot be opened; the server's log says why")
		}
		u = &user{id: id, files: fsys, gate: s.pool.NewGate()}
		s.users[id] = u
	}
	u.sessions++
	s.sessions++
	s.busy.Add(1)
	return u, nil
}

func (s *Server) leave(u *user) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.sessions--
	if u.sessions--; u.sessions == 0 {
		delete(s.users, u.id)
		_ = u.files.Close()
	}
}
