// Package batch runs a sweep on each of many days. Results are kept in a folder as they come, so the work can be
// resumed or shared out.
package batch

import (
	"encoding/json"
	"io/fs"
	"path/filepath"

	"github.com/drayplan/drayplan/internal/base/files"
)

// Format is the version of every file in a folder of results.
const Format = 1

// Folder holds a design and its results. Each file is written whole, and holds the same or as good whoever
// writes it, so any number of processes may share the folder without locks. With no Path, nothing is kept.
type Folder struct {
	FS   files.FS
	Path string
}

// Read gives the text of one of the folder's files.
func (f Folder) Read(name string) ([]byte, error) {
	if f.Path == "" {
		return nil, fs.ErrNotExist
	}
	return fs.ReadFile(f.FS, filepath.Join(f.Path, name))
}

// Write keeps a value as JSON.
func Write[T any](f Folder, name string, value T) error {
	data, err := json.Marshal(value)
	if err != nil || f.Path == "" {
		return err
	}
	return f.FS.WriteFile(filepath.Join(f.Path, name), append(data, '\n'))
}

// Ledger is a folder's results for the design with this ID.
type Ledger struct {
	Folder
	ID string
}

// stamped is a result, with the design that it belongs to.
type stamped[T any] struct {
	Format int    `json:"format"`
	Design string `json:"study"`
	Result T      `json:"result"`
}

// Save keeps a result.
func Save[T any](l Ledger, name string, result T) error {
	return Write(l.Folder, name, stamped[T]{Format, l.ID, result})
}

// Load counts a result that is damaged, or another design's, as missing: it is worked out again.
func Load[T any](l Ledger, name string) (result T, found bool) {
	var file stamped[T]
	data, err := l.Read(name)
	if err != nil || json.Unmarshal(data, &file) != nil || file.Format != Format || file.Design != l.ID {
		return result, false
	}
	return file.Result, true
}
