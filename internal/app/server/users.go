package server

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/base/memory"
	"github.com/drayplan/drayplan/internal/base/turns"
)

// workspaces is the folder, within the data folder, that holds one for each key.
const workspaces = "workspaces"

// user is what all the sessions of one key share, so that opening more gains no room, cores or memory.
type user struct {
	id     string
	files  *files.Confined
	gate   turns.Gate
	budget *memory.Budget
	// sessions is guarded by the server's mutex.
	sessions []*session
}

// enter counts a session against the limits. Its errors are for the user to read.
func (s *Server) enter(id string, sess *session) (*user, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	u := s.users[id]
	switch {
	case s.stopping:
		return nil, errStopping
	case s.sessions >= s.config.Connections:
		return nil, fmt.Errorf("the server is full (connections: %d); try again later", s.sessions)
	case u != nil && len(u.sessions) >= s.config.ConnectionsPerKey:
		return nil, fmt.Errorf("your key is at its limit (connections: %d); close one first", len(u.sessions))
	case u == nil:
		fsys, err := files.Confine(s.config.Days, filepath.Join(s.config.Data, workspaces, id), int64(s.config.WorkspaceMB)*1e6)
		if err != nil {
			s.log.Error("cannot open a workspace", "workspace", id, "error", err.Error())
			return nil, errors.New("your workspace cannot be opened; the server's log says why")
		}
		u = &user{id: id, files: fsys, gate: s.pool.NewGate(), budget: s.memory.NewBudget()}
		s.users[id] = u
	}
	u.sessions = append(u.sessions, sess)
	s.sessions++
	s.busy.Add(1)
	return u, nil
}

func (s *Server) leave(sess *session) {
	s.mu.Lock()
	defer s.mu.Unlock()
	defer close(sess.left)
	u := sess.user
	s.sessions--
	if u.sessions = slices.DeleteFunc(u.sessions, func(other *session) bool { return other == sess }); len(u.sessions) == 0 {
		delete(s.users, u.id)
		_ = u.files.Close()
	}
}

// dropSilent ends those of a user's workbenches whose clients no longer answer. TCP takes minutes to
// notice a lost network, and until then the user who reconnects would not be offered their work.
func (s *Server) dropSilent(id string) {
	var probes sync.WaitGroup
	defer probes.Wait()
	s.mu.Lock()
	defer s.mu.Unlock()
	u := s.users[id]
	if u == nil {
		return
	}
	for _, sess := range u.sessions {
		if sess.terminal == nil {
			continue
		}
		probes.Go(func() {
			hangUp := time.AfterFunc(answerTime, func() { _ = sess.conn.socket.Close() })
			_, err := sess.SendRequest("keepalive@openssh.com", true, nil)
			if hangUp.Stop() && err == nil {
				return
			}
			select {
			case <-sess.left:
			case <-time.After(savingTime):
			}
		})
	}
}
