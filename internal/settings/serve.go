package settings

import "time"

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
}
