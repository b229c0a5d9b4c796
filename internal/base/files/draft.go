package files

import (
	"cmp"
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

const draftPrefix = ".drayplan-draft-"

// folder is what a draft needs of os.Root, and of the machine as a whole.
type folder interface {
	OpenFile(name string, flag int, perm fs.FileMode) (*os.File, error)
	Rename(from, to string) error
	Remove(name string) error
}

// draft is a new file that takes its target's place in one step, or not at all.
type draft struct {
	*os.File
	in           folder
	name, target string
}

// newDraft starts a draft in dir, which must be on the target's disk. old is nil for a new target.
func newDraft(in folder, dir, target string, old fs.FileInfo) (*draft, error) {
	perm := fs.FileMode(0o666)
	if old != nil {
		if err := checkWritable(in, target, old); err != nil {
			return nil, err
		}
		perm = old.Mode().Perm()
	}
	name := filepath.Join(dir, draftPrefix+rand.Text())
	file, err := in.OpenFile(name, os.O_RDWR|os.O_CREATE|os.O_EXCL, perm)
	if err != nil {
		return nil, err
	}
	if old != nil {
		keepOwner(file, old)
		_ = file.Chmod(perm) // undoes the umask; some network disks have no modes
	}
	return &draft{file, in, name, target}, nil
}

// checkWritable is needed because renaming would replace even a read-only file.
func checkWritable(in folder, target string, old fs.FileInfo) error {
	if old.IsDir() {
		return syscall.EISDIR
	}
	if !old.Mode().IsRegular() {
		return errNotPlain
	}
	file, err := in.OpenFile(target, os.O_WRONLY, 0)
	if errors.Is(err, fs.ErrNotExist) {
		// Another process has removed it since it was seen.
		return nil
	}
	if err != nil {
		return err
	}
	return file.Close()
}

// commit puts the draft on the disk and in the target's place.
func (d *draft) commit() error {
	err := cmp.Or(d.Sync(), d.Close())
	if err == nil {
		err = d.in.Rename(d.name, d.target)
	}
	if err != nil {
		d.discard()
		return err
	}
	// The rename survives a power cut only once its folder is synced. Not every system can.
	if dir, err := d.in.OpenFile(filepath.Dir(d.target), os.O_RDONLY, 0); err == nil {
		_ = dir.Sync()
		_ = dir.Close()
	}
	return nil
}

func (d *draft) discard() {
	_ = d.Close()
	_ = d.in.Remove(d.name)
}
