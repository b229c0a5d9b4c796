package scenarios

import (
	"context"
	"errors"
	"path/filepath"
	"time"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
)

// Env is what one user of drayplan can reach and may spend.
type Env struct {
	FS FS
	// Defaults, where not nil, is the text of a whole config.toml to use in place of the built-in one.
	Defaults []byte
	// ConfigDir holds the user's own config.toml; StateDir holds autosaves and the list of recent
	// work. Either may be empty, and nothing is then read or kept there.
	ConfigDir, StateDir string
	// MaxTime and MaxThreads, where positive, cap every solve, whatever the settings ask for.
	MaxTime    time.Duration
	MaxThreads int
	// Clock, where not nil, tells the time that sheets are stamped with.
	Clock func() time.Time
}

// Now is the time by the Clock, or by the machine's, to the second.
func (e Env) Now() time.Time {
	if e.Clock != nil {
		return e.Clock().Truncate(time.Second)
	}
	return time.Now().Truncate(time.Second)
}

// Local is this machine's files, with the built-in settings and no caps. It reads no settings of the
// user's own, and keeps no autosaves, until it is given a ConfigDir and a StateDir.
func Local() Env { return Env{FS: files.OS{}} }

// Settings are the built-in settings with the user's own laid over them.
func (e Env) Settings() (Settings, error) {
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

// Solve is solve.Solve within MaxTime, which also ends a search that is limited by iterations.
func (e Env) Solve(ctx context.Context, day *model.Day, options solve.Options, progress func(solve.Result)) (solve.Result, error) {
	if e.MaxTime > 0 && (options.Iterations > 0 || options.Time > e.MaxTime) {
		var cancel context.CancelFunc
		ctx, cancel = e.capped(ctx)
		defer cancel()
	}
	return solve.Solve(ctx, day, options, progress)
}

// capped ends ctx after MaxTime, where there is one.
func (e Env) capped(ctx context.Context) (context.Context, context.CancelFunc) {
	if e.MaxTime > 0 {
		return context.WithTimeout(ctx, e.MaxTime)
	}
	return context.WithCancel(ctx)
}
