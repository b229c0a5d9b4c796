package saved

import (
	"crypto/sha256"
	"encoding/hex"
	"io"
	"path/filepath"
	"strings"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/settings"
)

// BuiltIn begins the path of a day that is part of the program.
const BuiltIn = "builtin:"

// Source is one of a day's files, with the digest of what it held.
type Source struct {
	Path   string `toml:"path"`
	Digest string `toml:"sha256"`
}

// Digest identifies a text.
func Digest(text []byte) string {
	sum := sha256.Sum256(text)
	return hex.EncodeToString(sum[:])
}

// DigestFile is empty for what is not an ordinary file that can be read: a pipe gives its text only once.
func DigestFile(fsys files.FS, path string) string {
	if info, err := fsys.Stat(path); err != nil || !info.Mode().IsRegular() {
		return ""
	}
	file, err := fsys.Open(path)
	if err != nil {
		return ""
	}
	defer file.Close()
	hash := sha256.New()
	if _, err := io.Copy(hash, file); err != nil {
		return ""
	}
	return hex.EncodeToString(hash.Sum(nil))
}

// relative writes a full path from dir, with forward slashes so that it reads on any system.
func relative(dir, path string) string {
	if short, err := filepath.Rel(dir, path); err == nil && filepath.IsAbs(path) {
		path = short
	}
	return filepath.ToSlash(path)
}

// finder looks for files from the folder where the work lies now, and then from where it was
// saved: the first finds what moved with it, the second what stayed behind.
type finder struct {
	fsys        files.FS
	dir, before string
}

func (f finder) folderFor(path string) string {
	if !f.exists(f.dir, path) && filepath.IsAbs(f.before) && f.exists(f.before, path) {
		return f.before
	}
	return f.dir
}

func (f finder) exists(dir, path string) bool {
	_, err := f.fsys.Stat(settings.Resolve(dir, path))
	return err == nil
}

func from(dir, path string) string {
	if strings.HasPrefix(path, BuiltIn) {
		return path
	}
	return settings.Resolve(dir, path)
}

func (f finder) findAll(work *Work, day string, sources []Source) {
	// A day's folder is known by its orders: "." exists wherever the work is put.
	home := f.folderFor(day)
	if len(sources) > 0 && (day == sources[0].Path || day == filepath.ToSlash(filepath.Dir(sources[0].Path))) {
		home = f.folderFor(sources[0].Path)
	}
	work.Day = from(home, day)
	elsewhere := map[string]string{}
	for _, table := range work.Settings.Values.Tables.Paths() {
		if written := *table; written != "" {
			*table = from(f.folderFor(written), written)
			elsewhere[written] = *table
		}
	}
	for _, source := range sources {
		path, found := elsewhere[source.Path]
		if !found {
			path = from(home, source.Path)
		}
		work.Sources = append(work.Sources, Source{path, source.Digest})
	}
}
