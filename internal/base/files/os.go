package files

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"sync"
	"syscall"

	"github.com/gofrs/flock"
)

// OS is the machine's file system.
type OS struct{}

// Open implements FS.
func (OS) Open(name string) (fs.File, error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	return file, nil
}

// Stat implements FS.
func (OS) Stat(name string) (fs.FileInfo, error) { return os.Stat(name) }

// ReadDir implements FS.
func (OS) ReadDir(name string) ([]fs.DirEntry, error) { return os.ReadDir(name) }

// Abs implements FS.
func (OS) Abs(name string) (string, error) { return filepath.Abs(name) }

// Remove implements FS.
func (OS) Remove(name string) error { return os.Remove(name) }

// WriteFile implements FS. It writes through a symbolic link, and keeps a file's permissions.
// A device, a pipe or the process's own output is written to, not replaced.
func (OS) WriteFile(name string, data []byte) error { return cannotWrite(name, write(name, data)) }

func write(name string, data []byte) error {
	old, err := os.Stat(name)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if old != nil {
		if written, err := writeStream(name, old, data); written {
			return err
		}
	}
	target, err := prepareTarget(name)
	if err != nil {
		return err
	}
	draft, err := newDraft(machine{}, filepath.Dir(target), target, old)
	if err != nil {
		return err
	}
	if _, err := draft.Write(data); err != nil {
		draft.discard()
		return err
	}
	return draft.commit()
}

// writeStream writes to what must not be replaced. /dev/stdout may lead to an ordinary file.
func writeStream(name string, info fs.FileInfo, data []byte) (isStream bool, err error) {
	for _, stream := range []*os.File{os.Stdout, os.Stderr} {
		if own, err := stream.Stat(); err == nil && os.SameFile(own, info) {
			_, err = stream.Write(data)
			return true, err
		}
	}
	if info.Mode().IsRegular() || info.IsDir() {
		return false, nil
	}
	file, err := os.OpenFile(name, os.O_WRONLY, 0)
	if err != nil {
		return true, err
	}
	_, err = file.Write(data)
	return true, cmp.Or(err, file.Close())
}

// prepareTarget follows symbolic links to the file that name stands for, which need not exist
// yet, and makes its folder.
func prepareTarget(name string) (string, error) {
	const mostLinks = 40
	for range mostLinks {
		// Split and not Dir: cleaning link/.. would lead to another folder than the system does.
		dir, base := filepath.Split(name)
		if base == "" {
			return "", syscall.EISDIR
		}
		dir = cmp.Or(dir, ".")
		if err := os.MkdirAll(dir, 0o777); err != nil {
			return "", err
		}
		if resolved, err := filepath.EvalSymlinks(dir); err == nil {
			dir = resolved
		}
		name = filepath.Join(dir, base)
		link, err := os.Readlink(name)
		switch {
		case err != nil:
			return name, nil //nolint:nilerr // not a link
		case filepath.IsAbs(link):
			name = link
		default:
			name = dir + string(filepath.Separator) + link
		}
	}
	return "", syscall.ELOOP
}

// Lock implements FS, with a hidden file beside the named one that unlock removes. One left by a
// killed process holds nothing, and goes with the next unlock.
func (OS) Lock(name string) (func(), error) {
	target, err := prepareTarget(name)
	if err != nil {
		return nil, cannotWrite(name, err)
	}
	path, err := filepath.Abs(filepath.Join(filepath.Dir(target), "."+filepath.Base(target)+".lock"))
	if err != nil {
		return nil, err
	}
	const tries = 100
	for range tries {
		lock := flock.New(path, flock.SetPermissions(0o666))
		held, err := lock.TryLock()
		if err != nil {
			return nil, cannotWrite(name, err)
		}
		if !held {
			break
		}
		if stillThere(lock) {
			return sync.OnceFunc(func() { release(lock) }), nil
		}
		_ = lock.Unlock()
	}
	return nil, ErrLocked
}

// stillThere is false where the last holder removed the file between our opening and locking it.
func stillThere(lock *flock.Flock) bool {
	held, err := lock.Stat()
	if err != nil {
		return false
	}
	current, err := os.Stat(lock.Path())
	return err == nil && os.SameFile(held, current)
}

// machine is the folder that holds everything.
type machine struct{ OS }

func (machine) OpenFile(name string, flag int, perm fs.FileMode) (*os.File, error) {
	return os.OpenFile(name, flag, perm)
}

func (machine) Rename(from, to string) error { return os.Rename(from, to) }
