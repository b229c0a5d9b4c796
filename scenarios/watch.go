package scenarios

import (
	"context"
	"path/filepath"
	"slices"
	"time"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/exchange/input"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/scenarios/internal/saved"
)

// Sources are a day's files as they were read. They hold none of the day's memory.
type Sources struct {
	fsys files.FS
	day  string
	read []saved.Source
}

// Sources is empty for a built-in day, and for one that came from no file.
func (s Scenario) Sources() Sources {
	if s.origin.path == "" || isBuiltIn(s.origin.path) {
		return Sources{}
	}
	return Sources{s.env.FS, s.origin.path, s.origin.sources}
}

// Equal reports whether two readings found the same files with the same contents.
func (s Sources) Equal(other Sources) bool {
	return s.day == other.day && slices.Equal(s.read, other.read)
}

// Since lists the files that differ from an earlier reading, came or went.
func (s Sources) Since(earlier Sources) []string { return changedSources(earlier.read, s.read) }

// stamp is all that can be known of a file without reading it. That of a missing file has only the path.
type stamp struct {
	path           string
	size, modified int64
}

// Watch looks at the files at each tick until ctx ends, and reports those that differ from what was read whenever that list
// changes. A new table beside them counts too. It reads a file only after it was touched, and has then lain still for a tick.
func (s Sources) Watch(ctx context.Context, ticks <-chan time.Time, report func(changed []string)) {
	if s.day == "" {
		return
	}
	var seen, judged []stamp
	var reported []string
	unread := s.tablesBeside()
	for {
		select {
		case <-ctx.Done():
			return
		case <-ticks:
		}
		added := slices.DeleteFunc(s.tablesBeside(), func(path string) bool { return slices.Contains(unread, path) })
		now := s.stamps(added)
		if still := slices.Equal(now, seen); !still || slices.Equal(now, judged) {
			seen = now
			continue
		}
		judged = now
		if changed := append(s.changed(), added...); !slices.Equal(changed, reported) {
			reported = changed
			report(changed)
		}
	}
}

func (s Sources) changed() []string {
	var changed []string
	for _, source := range s.read {
		if !isBuiltIn(source.Path) && saved.DigestFile(s.fsys, source.Path) != source.Digest {
			changed = append(changed, source.Path)
		}
	}
	return changed
}

func (s Sources) stamps(paths []string) []stamp {
	var stamps []stamp
	for _, source := range s.read {
		paths = append(slices.Clip(paths), source.Path)
	}
	for _, path := range paths {
		mark := stamp{path: path}
		if info, err := s.fsys.Stat(path); err == nil {
			mark.size, mark.modified = info.Size(), info.ModTime().UnixNano()
		}
		stamps = append(stamps, mark)
	}
	return stamps
}

// tablesBeside lists the files in the day's folder that are named as a table or as settings, but were not read.
func (s Sources) tablesBeside() []string {
	folder, _ := folderOf(s.fsys, s.day)
	entries, _ := s.fsys.ReadDir(folder) // a folder that has gone shows in the files that were read
	var paths []string
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		wasRead := slices.ContainsFunc(s.read, func(source saved.Source) bool { return source.Path == path })
		if !wasRead && !entry.IsDir() && (entry.Name() == settings.FileName || input.IsNamedAsTable(path)) {
			paths = append(paths, path)
		}
	}
	return paths
}
