package picker

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/exchange/input"
	"github.com/drayplan/drayplan/internal/settings"
)

// kind is what an entry is, in the words that the picker shows.
type kind string

const (
	parent   kind = "the folder above"
	folder   kind = "folder"
	shortcut kind = "shortcut"
	day      kind = "day"
	saved    kind = "saved work"
	file     kind = "file"
)

type entry struct {
	name, path string
	kind       kind
}

type listing struct {
	folder  string
	entries []entry
}

// mostExamined keeps a folder of thousands of folders quick to list. Past it they are not looked
// into, so they open in two steps.
const mostExamined = 300

// list is what can be opened in a folder, and the ways out of it.
func list(fsys files.FS, path string, places []string) (listing, error) {
	path, err := fsys.Abs(path)
	if err != nil {
		return listing{}, err
	}
	children, err := fsys.ReadDir(path)
	if err != nil {
		return listing{}, unreadable(path, err)
	}
	found := listing{folder: path}
	if slices.ContainsFunc(children, isTable) {
		found.entries = append(found.entries, entry{"this folder", path, day})
	}
	if above := filepath.Dir(path); above != path {
		found.entries = append(found.entries, entry{"..", above, parent})
	}
	for _, place := range places {
		if place != path && filepath.Dir(place) != path && place != filepath.Dir(path) {
			found.entries = append(found.entries, entry{place, place, shortcut})
		}
	}
	var folders, others []entry
	for _, child := range children {
		e := entry{child.Name(), filepath.Join(path, child.Name()), fileKind(child.Name())}
		switch {
		case strings.HasPrefix(e.name, "."):
		case child.IsDir() && len(folders) >= mostExamined:
			folders = append(folders, entry{e.name + "/", e.path, folder})
		case child.IsDir() || child.Type()&fs.ModeSymlink != 0 && e.kind == "":
			if inner, err := examine(fsys, e.path); err == nil && inner.kind != file {
				folders = append(folders, entry{e.name + "/", e.path, inner.kind})
			}
		case e.kind != "":
			others = append(others, e)
		}
	}
	found.entries = slices.Concat(found.entries, folders, others)
	return found, nil
}

// examine says what is at a path.
func examine(fsys files.FS, path string) (entry, error) {
	info, err := fsys.Stat(path)
	if err != nil {
		return entry{}, unreadable(path, err)
	}
	if !info.IsDir() {
		return entry{path: path, kind: cmp.Or(fileKind(path), file)}, nil
	}
	// A folder that cannot be read says so when it is entered.
	if children, _ := fsys.ReadDir(path); slices.ContainsFunc(children, isOrders) {
		return entry{path: path, kind: day}, nil
	}
	return entry{path: path, kind: folder}, nil
}

// fileKind is empty for a file that cannot be opened.
func fileKind(name string) kind {
	switch {
	case input.IsDayFile(name):
		return file
	case strings.EqualFold(filepath.Ext(name), ".toml") && filepath.Base(name) != settings.FileName:
		return saved
	}
	return ""
}

func isTable(e fs.DirEntry) bool { return !e.IsDir() && input.IsDayFile(e.Name()) }

func isOrders(e fs.DirEntry) bool {
	return isTable(e) && strings.HasPrefix(strings.ToLower(e.Name()), "orders.")
}

func unreadable(path string, err error) error {
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("there is nothing at %s", path)
	}
	return err
}
