package files

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing/fstest"
)

// The two folders that a confined user sees. Relative names start from WorkDir.
const (
	DaysDir = "/days"
	WorkDir = "/work"
)

// ErrOutside is the fs.ErrNotExist of a path that leaves the two folders.
var ErrOutside error = plainError{"no such file: this server has only " + WorkDir + " and " + DaysDir, fs.ErrNotExist}

var (
	errReadOnly = plainError{"read-only on this server; your own files go in " + WorkDir, fs.ErrPermission}
	errLinkOut  = plainError{"a link on this path is absolute or leads outside its folder; ask for a copy of the file instead",
		fs.ErrPermission}
	errNotPlain = plainError{"neither a file nor a folder", fs.ErrInvalid}
	errReserved = plainError{"names that start with " + draftPrefix + " are reserved", fs.ErrPermission}
)

// Confined is one user's view of a server: shared days to read, and a workspace of limited size.
// No path or symbolic link leads outside them, and no error names their place on the machine.
// It must be the workspace's only writer, so all of a user's connections share one.
type Confined struct {
	days, work *os.Root
	limit      int64

	mu sync.Mutex
	// stored is the workspace's size when last measured; pending is what open uploads add to it.
	stored, pending int64
	locked          map[string]bool
}

// Confine opens a workspace of at most limit bytes, making it if need be. days may be empty.
func Confine(days, workspace string, limit int64) (*Confined, error) {
	if err := os.MkdirAll(workspace, 0o700); err != nil {
		return nil, cannotWrite(workspace, err)
	}
	work, err := os.OpenRoot(workspace)
	if err != nil {
		return nil, err
	}
	c := &Confined{work: work, limit: limit, locked: map[string]bool{}}
	if days != "" {
		if c.days, err = os.OpenRoot(days); err != nil {
			return nil, errors.Join(err, work.Close())
		}
	}
	abandoned, _ := fs.Glob(work.FS(), draftPrefix+"*")
	for _, name := range abandoned {
		_ = work.Remove(name)
	}
	return c, nil
}

// Close releases the two folders.
func (c *Confined) Close() error {
	if c.days == nil {
		return c.work.Close()
	}
	return errors.Join(c.days.Close(), c.work.Close())
}

func fullPath(name string) string {
	if name = filepath.ToSlash(name); path.IsAbs(name) {
		return path.Clean(name)
	}
	return path.Join(WorkDir, name)
}

// locate finds the folder that holds name, and the path within it. It is nil for "/".
func (c *Confined) locate(name string) (root *os.Root, inner string, err error) {
	first, inner, _ := strings.Cut(fullPath(name)[1:], "/")
	if isDraft(inner) {
		return nil, "", errReserved
	}
	inner = path.Clean(inner)
	switch top := "/" + first; {
	case top == "/":
		return nil, inner, nil
	case top == WorkDir:
		return c.work, inner, nil
	case top == DaysDir && c.days != nil:
		return c.days, inner, nil
	}
	return nil, "", ErrOutside
}

// isDraft ignores case, as some disks do.
func isDraft(name string) bool { return strings.HasPrefix(strings.ToLower(name), draftPrefix) }

// top is the listing of "/".
func (c *Confined) top() fs.FS {
	top := fstest.MapFS{WorkDir[1:]: {Mode: fs.ModeDir | 0o755}}
	if c.days != nil {
		top[DaysDir[1:]] = &fstest.MapFile{Mode: fs.ModeDir | 0o555}
	}
	return top
}

// userError puts the user's name for a file in place of the machine's. It keeps nil.
func userError(op, name string, err error) error {
	if err == nil {
		return nil
	}
	return &fs.PathError{Op: op, Path: name, Err: cause(err)}
}

// Stat implements FS.
func (c *Confined) Stat(name string) (fs.FileInfo, error) {
	root, inner, err := c.locate(name)
	if err != nil {
		return nil, userError("stat", name, err)
	}
	if root == nil {
		return fs.Stat(c.top(), inner)
	}
	info, err := root.Stat(inner)
	return info, userError("stat", name, err)
}

// Open implements FS. An ordinary file is also an io.ReaderAt and an io.Seeker.
func (c *Confined) Open(name string) (fs.File, error) {
	root, inner, err := c.locate(name)
	if err != nil {
		return nil, userError("open", name, err)
	}
	if root == nil {
		return c.top().Open(inner)
	}
	// Opening a pipe would wait for ever.
	if info, err := root.Stat(inner); err == nil && !info.IsDir() && !info.Mode().IsRegular() {
		return nil, userError("open", name, errNotPlain)
	}
	file, err := root.Open(inner)
	if err != nil {
		return nil, userError("open", name, err)
	}
	return confinedFile{file, name}, nil
}

// ReadDir implements FS. It lists a link as its target, and leaves out what cannot be opened.
func (c *Confined) ReadDir(name string) ([]fs.DirEntry, error) {
	root, inner, err := c.locate(name)
	if err != nil {
		return nil, userError("open", name, err)
	}
	if root == nil {
		return fs.ReadDir(c.top(), inner)
	}
	if info, err := root.Stat(inner); err == nil && !info.IsDir() {
		return nil, userError("open", name, syscall.ENOTDIR)
	}
	all, err := fs.ReadDir(root.FS(), inner)
	if err != nil {
		return nil, userError("open", name, err)
	}
	entries := make([]fs.DirEntry, 0, len(all))
	for _, entry := range all {
		info, err := c.Stat(path.Join(fullPath(name), entry.Name()))
		if err == nil && (info.IsDir() || info.Mode().IsRegular()) {
			entries = append(entries, fs.FileInfoToDirEntry(renamed{info, entry.Name()}))
		}
	}
	return entries, nil
}

// Abs implements FS.
func (c *Confined) Abs(name string) (string, error) { return filepath.FromSlash(fullPath(name)), nil }

// Lock implements FS.
func (c *Confined) Lock(name string) (func(), error) {
	inner, err := c.writable(name)
	if err != nil {
		return nil, cannotWrite(name, err)
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.locked[inner] {
		return nil, ErrLocked
	}
	c.locked[inner] = true
	return sync.OnceFunc(func() {
		c.mu.Lock()
		defer c.mu.Unlock()
		delete(c.locked, inner)
	}), nil
}

type renamed struct {
	fs.FileInfo
	name string
}

func (r renamed) Name() string { return r.name }

// confinedFile keeps the machine's path out of read errors.
type confinedFile struct {
	file *os.File
	name string
}

func (f confinedFile) Stat() (fs.FileInfo, error) { return f.file.Stat() }
func (f confinedFile) Close() error               { return userError("close", f.name, f.file.Close()) }

func (f confinedFile) Read(p []byte) (int, error) { return f.result(f.file.Read(p)) }

func (f confinedFile) ReadAt(p []byte, at int64) (int, error) { return f.result(f.file.ReadAt(p, at)) }

func (f confinedFile) Seek(offset int64, whence int) (int64, error) {
	at, err := f.file.Seek(offset, whence)
	return at, userError("seek", f.name, err)
}

func (f confinedFile) result(n int, err error) (int, error) {
	if errors.Is(err, io.EOF) {
		return n, io.EOF
	}
	return n, userError("read", f.name, err)
}
