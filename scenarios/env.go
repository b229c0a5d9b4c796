package scenarios

import (
	"errors"
	"path/filepath"
	"time"

	"github.com/drayplan/drayplan/internal/files"
	"github.com/drayplan/drayplan/internal/settings"
)

// Env is what one user of drayplan can reach and may spend.
type Env struct {
	FS files.FS
	// Defaults is the built-in config.toml.
	Defaults []byte
	// ConfigDir holds the user's own config.toml; StateDir holds autosaves and the list of recent
	// work. Either may be empty, and nothing is then read or kept there.
	ConfigDir, StateDir string
	// MaxTime and MaxThreads, where positive, cap every solve, whatever the settings ask for.
	MaxTime    time.Duration
	MaxThreads int
}

// Settings are the built-in settings with the user's own laid over them.
func (e Env) Settings() (settings.Settings, error) {
	builtIn, err := settings.BuiltIn(e.Defaults)
	if err != nil || e.ConfigDir == "" {
		return builtIn, err
	}
	return withFolder(builtIn, e.FS, e.ConfigDir)
}

// SettingsFile is the path of the user's own settings.
func (e Env) SettingsFile() string { return filepath.Join(e.ConfigDir, settings.FileName) }

// SaveSetting sets one key or table in the user's own settings, and keeps the rest of their text.
func SaveSetting[T any](env Env, key []string, value T) error {
	if env.ConfigDir == "" {
		return errors.New("there is no folder for your own settings: set HOME or XDG_CONFIG_HOME")
	}
	builtIn, err := settings.BuiltIn(env.Defaults)
	if err != nil {
		return err
	}
	return settings.SaveKey(env.FS, env.SettingsFile(), builtIn, key, value)
}
