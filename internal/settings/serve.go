package settings

import (
	"errors"
	"fmt"
	"net"
	"time"
)

// Serve configures the SSH server. Only the config.toml of whoever starts it counts.
type Serve struct {
	Listen            string        `toml:"listen"`
	Data              string        `toml:"data"`
	AuthorizedKeys    string        `toml:"authorized_keys"`
	Days              string        `toml:"days"`
	Connections       int           `toml:"connections"`
	ConnectionsPerKey int           `toml:"connections_per_key"`
	Idle              time.Duration `toml:"idle"`
	MaxSolve          time.Duration `toml:"max_solve"`
	Cores             int           `toml:"cores"`
	WorkspaceMB       int           `toml:"workspace_mb"`
	MemoryMB          int           `toml:"memory_mb"`
	MemoryMBPerKey    int           `toml:"memory_mb_per_key"`
}

// Validate lists every value that is out of range.
func (s Serve) Validate() error {
	const year = 365 * 24 * time.Hour
	_, _, err := net.SplitHostPort(s.Listen)
	if err != nil {
		err = fmt.Errorf("serve.listen is %q; write HOST:PORT, such as 127.0.0.1:2222, or :2222 for every address", s.Listen)
	}
	return errors.Join(err,
		Between("serve.connections", s.Connections, 1, 10_000),
		Between("serve.connections_per_key", s.ConnectionsPerKey, 1, 10_000),
		Between("serve.idle", s.Idle, time.Millisecond, year),
		Between("serve.max_solve", s.MaxSolve, time.Millisecond, year),
		Between("serve.cores", s.Cores, 0, maxThreads),
		Between("serve.workspace_mb", s.WorkspaceMB, 1, 1e9),
		Between("serve.memory_mb", s.MemoryMB, 1, 1e9),
		Between("serve.memory_mb_per_key", s.MemoryMBPerKey, 1, 1e9))
}
