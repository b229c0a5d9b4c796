package files

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"strings"
	"syscall"
)

// block is the least that a file or folder counts for, so that empty ones cannot fill the disk.
const block = 4 << 10

// deepest bounds a path's folders, and so the work of measuring a workspace.
const deepest = 32

var errTooDeep = plainError{fmt.Sprintf("more than %d folders deep", deepest), fs.ErrInvalid}

// writable is name's path within the workspace.
func (c *Confined) writable(name string) (string, error) {
	root, inner, err := c.locate(name)
	switch {
	case errors.Is(err, errReserved):
		return "", err
	case root != c.work:
		return "", errReadOnly
	case strings.Count(inner, "/") > deepest:
		return "", errTooDeep
	}
	return inner, nil
}

// measure counts the workspace afresh, since its keeper may have tidied it. Call it with mu held.
func (c *Confined) measure() {
	c.stored = 0
	_ = fs.WalkDir(c.work.FS(), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && name != "." && !isDraft(name) {
			if info, err := entry.Info(); err == nil {
				c.stored += weight(info)
			}
		}
		return nil
	})
}

// weight is what a file or folder counts for; nothing where it is nil.
func weight(info fs.FileInfo) int64 {
	switch {
	case info == nil:
		return 0
	case info.IsDir():
		return block
	}
	return max(info.Size(), block)
}

// uploadLimit leaves a tenth free, so that uploads never stop the workbench from saving.
func (c *Confined) uploadLimit() int64 { return c.limit - c.limit/10 }

// Space is the workspace's size and what is used of it, in bytes, and how much may still be uploaded.
func (c *Confined) Space() (size, used, available int64) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.measure()
	_, kept := c.keptVersions()
	used = min(c.stored+c.pending-kept, c.limit)
	return c.limit, used, max(0, c.uploadLimit()-used)
}

// room checks that the workspace may grow by so many bytes. Call it with mu held.
func (c *Confined) room(growth, limit int64) error {
	if lacking := growth - (limit - c.stored - c.pending); lacking <= 0 || c.dropKept(lacking) {
		return nil
	}
	return plainError{fmt.Sprintf("your workspace has no room for it (%.1f of %.1f MB used); remove some files with sftp",
		float64(c.stored)/1e6, float64(c.limit)/1e6), ErrFull}
}

// makeFolders makes dir and its parents. Call it with mu held.
func (c *Confined) makeFolders(dir string, limit int64) error {
	c.measure()
	var growth int64
	for missing := dir; missing != "."; missing = path.Dir(missing) {
		if _, err := c.work.Stat(missing); err == nil {
			break
		}
		growth += block
	}
	if growth == 0 {
		return c.work.MkdirAll(dir, 0o777)
	}
	if err := c.room(growth, limit); err != nil {
		return err
	}
	c.stored += growth
	return c.work.MkdirAll(dir, 0o777)
}

// change runs a change to the workspace while no other does.
func (c *Confined) change(name string, do func(inner string) error) error {
	inner, err := c.writable(name)
	if err != nil {
		return err
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	return do(inner)
}

// Mkdir makes a folder and its parents.
func (c *Confined) Mkdir(name string) error {
	return cannotWrite(name, c.change(name, func(inner string) error { return c.makeFolders(inner, c.uploadLimit()) }))
}

// Remove implements FS.
func (c *Confined) Remove(name string) error {
	return userError("remove", name, c.change(name, c.work.Remove))
}

// RemoveFile is Remove that leaves a folder alone.
func (c *Confined) RemoveFile(name string) error { return c.removeIf(name, false, syscall.EISDIR) }

// RemoveFolder is Remove that leaves a file alone.
func (c *Confined) RemoveFolder(name string) error { return c.removeIf(name, true, syscall.ENOTDIR) }

func (c *Confined) removeIf(name string, folder bool, otherwise error) error {
	return userError("remove", name, c.change(name, func(inner string) error {
		if info, err := c.work.Lstat(inner); err == nil && info.IsDir() != folder {
			return otherwise
		}
		return c.work.Remove(inner)
	}))
}

// Rename moves a file or folder within the workspace.
func (c *Confined) Rename(from, to string) error {
	target, err := c.writable(to)
	if err != nil {
		return cannotWrite(to, err)
	}
	return userError("rename", from, c.change(from, func(source string) error {
		// Otherwise moves could build a tree of any depth.
		if info, err := c.work.Stat(source); err == nil && info.IsDir() && c.depth(source)+strings.Count(target, "/") > deepest {
			return errTooDeep
		}
		return c.work.Rename(source, target)
	}))
}

// depth is how many levels lie below dir.
func (c *Confined) depth(dir string) (levels int) {
	_ = fs.WalkDir(c.work.FS(), dir, func(name string, _ fs.DirEntry, _ error) error {
		levels = max(levels, strings.Count(name[len(dir):], "/"))
		return nil
	})
	return levels
}

// WriteFile implements FS.
func (c *Confined) WriteFile(name string, data []byte) error {
	upload, err := c.create(name, c.limit)
	if err != nil {
		return err
	}
	_, _ = upload.WriteAt(data, 0) // Close reports a failure
	return upload.Close()
}
