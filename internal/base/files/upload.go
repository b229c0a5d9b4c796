package files

import (
	"errors"
	"io"
	"io/fs"
	"path"
	"syscall"
)

// Upload is a file on its way into the workspace. It appears whole on Close, or not at all.
type Upload struct {
	c     *Confined
	draft *draft
	name  string
	limit int64
	// The rest is guarded by c.mu. size is counted in c.pending, and replaces is the old file's weight.
	size, replaces int64
	failure        error
	closed         bool
	// keepsOld asks Close to keep the version before, and kept is where it did.
	keepsOld bool
	kept     string
}

// Create starts an upload, which keeps the file that it replaces in BeforeDir. With resume it starts
// from the file's present content.
func (c *Confined) Create(name string, resume bool) (*Upload, error) {
	upload, err := c.create(name, c.uploadLimit())
	if err != nil {
		return nil, err
	}
	upload.keepsOld = true
	if !resume || upload.replaces == 0 {
		return upload, nil
	}
	old, err := c.Open(name)
	if err == nil {
		_, err = io.Copy(io.NewOffsetWriter(upload, 0), old)
		_ = old.Close()
	}
	if err != nil {
		upload.Abort(err)
		return nil, upload.Close()
	}
	return upload, nil
}

func (c *Confined) create(name string, limit int64) (*Upload, error) {
	u := &Upload{c: c, name: name, limit: limit}
	err := c.change(name, func(inner string) error {
		if inner == "." {
			return syscall.EISDIR
		}
		if err := c.makeFolders(path.Dir(inner), limit); err != nil {
			return err
		}
		old, err := c.work.Stat(inner)
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		u.replaces = weight(old)
		if err := u.grow(block); err != nil {
			return err
		}
		if u.draft, err = newDraft(c.work, ".", inner, old); err != nil {
			c.pending -= u.size
		}
		return err
	})
	if err != nil {
		return nil, cannotWrite(name, err)
	}
	return u, nil
}

// grow reserves room for a file of this size. Call it with mu held.
func (u *Upload) grow(size int64) error {
	if size <= u.size {
		return nil
	}
	if err := u.fits(size); err != nil {
		return err
	}
	u.c.pending += size - u.size
	u.size = size
	return nil
}

// fits always lets a file be replaced by one no larger, if no other upload is under way.
func (u *Upload) fits(size int64) error {
	if size <= u.replaces && u.c.pending == u.size {
		return nil
	}
	return u.c.room(size-u.size-u.replaces, u.limit)
}

// WriteAt implements io.WriterAt. After one failure the upload is lost.
func (u *Upload) WriteAt(p []byte, at int64) (n int, err error) {
	err = u.extend(at, len(p), func() (err error) {
		n, err = u.draft.WriteAt(p, at)
		return err
	})
	return n, err
}

// Truncate sets the file's length.
func (u *Upload) Truncate(size int64) error {
	return u.extend(size, 0, func() error { return u.draft.Truncate(size) })
}

// extend runs a write that reaches length bytes past at, if there is room.
func (u *Upload) extend(at int64, length int, write func() error) error {
	u.c.mu.Lock()
	defer u.c.mu.Unlock()
	if u.closed {
		return cannotWrite(u.name, fs.ErrClosed)
	}
	if u.failure == nil {
		// min keeps a huge offset from overflowing.
		u.failure = u.grow(min(at, u.limit+u.replaces+1) + int64(length))
	}
	if u.failure == nil {
		u.failure = write()
	}
	return cannotWrite(u.name, u.failure)
}

// Stat describes the file so far.
func (u *Upload) Stat() (fs.FileInfo, error) {
	info, err := u.draft.Stat()
	return info, userError("stat", u.name, err)
}

// Kept is the path of the version before, once Close has kept one, or empty.
func (u *Upload) Kept() string { return u.kept }

// Abort makes Close drop the upload, and report why.
func (u *Upload) Abort(why error) {
	u.c.mu.Lock()
	defer u.c.mu.Unlock()
	if u.failure == nil {
		u.failure = why
	}
}

// Close puts the file in place, unless the upload failed.
func (u *Upload) Close() error {
	u.c.mu.Lock()
	defer u.c.mu.Unlock()
	if u.closed {
		return cannotWrite(u.name, u.failure)
	}
	// The file that this was to replace may have been moved away meanwhile.
	old, _ := u.c.work.Stat(u.draft.target)
	if u.failure == nil {
		u.replaces = weight(old)
		u.failure = u.fits(u.size)
	}
	if u.failure == nil && u.keepsOld {
		u.kept = u.keepOld(old)
	}
	if u.failure == nil {
		u.failure = u.draft.commit()
	}
	if u.failure == nil {
		u.c.stored += u.size - u.replaces
	} else {
		u.draft.discard()
	}
	u.c.pending -= u.size
	u.closed = true
	return cannotWrite(u.name, u.failure)
}
