package scenarios

import (
	"embed"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"

	"github.com/drayplan/drayplan/internal/files"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/scenarios/internal/saved"
)

//go:embed samples
var samples embed.FS

const builtInPrefix = saved.BuiltIn

// SamplePath opens the built-in sample: a synthetic day of 300 orders.
const SamplePath = builtInPrefix + "sample"

func isBuiltIn(path string) bool { return strings.HasPrefix(path, builtInPrefix) }

// locate returns the file system that holds the day at path.
func (e Env) locate(path string) (files.FS, error) {
	if !isBuiltIn(path) {
		return e.FS, nil
	}
	entries, err := samples.ReadDir("samples")
	if err != nil {
		return nil, err
	}
	var names []string
	for _, entry := range entries {
		if path == builtInPrefix+entry.Name() {
			return withSamples{e.FS}, nil
		}
		if entry.IsDir() {
			names = append(names, builtInPrefix+entry.Name())
		}
	}
	return nil, fmt.Errorf("there is no %s; the built-in days are %s", path, strings.Join(names, ", "))
}

// forBuiltIn sets aside those of the user's settings that describe their own files, which would
// make a built-in day unreadable.
func (e Env) forBuiltIn(user settings.Settings) (settings.Settings, error) {
	builtIn, err := settings.BuiltIn(e.Defaults)
	user.Date, user.Tables, user.Input, user.Columns = builtIn.Date, builtIn.Tables, builtIn.Input, builtIn.Columns
	user.Fleet, user.Preselect.Percent = builtIn.Fleet, builtIn.Preselect.Percent
	return user, err
}

// withSamples is a user's file system with the built-in days added.
type withSamples struct{ files.FS }

func embedded(name string) string {
	return "samples/" + filepath.ToSlash(strings.TrimPrefix(name, builtInPrefix))
}

func (w withSamples) Open(name string) (fs.File, error) {
	if isBuiltIn(name) {
		return samples.Open(embedded(name))
	}
	return w.FS.Open(name)
}

func (w withSamples) Stat(name string) (fs.FileInfo, error) {
	if isBuiltIn(name) {
		return fs.Stat(samples, embedded(name))
	}
	return w.FS.Stat(name)
}

func (w withSamples) ReadDir(name string) ([]fs.DirEntry, error) {
	if isBuiltIn(name) {
		return samples.ReadDir(embedded(name))
	}
	return w.FS.ReadDir(name)
}

func (w withSamples) Abs(name string) (string, error) {
	if isBuiltIn(name) {
		return name, nil
	}
	return w.FS.Abs(name)
}
