package files

import (
	"io/fs"
	"path"
	"slices"
	"strings"
)

// BeforeDir holds, under its own path, the version of each file that an upload last replaced.
// These give way, the oldest first, to anything else that needs their room.
const BeforeDir = WorkDir + "/" + before

const before = ".before"

// sftpBlock is how much OpenSSH's sftp sends at a time.
const sftpBlock = 32 << 10

// EndsOnBlock reports whether a file has a size that an interrupted upload leaves. SFTP tells a server
// neither a file's size nor that its user gave up, so this is the only sign. Few whole files show it.
func EndsOnBlock(size int64) bool { return size%sftpBlock == 0 }

func isKept(inner string) bool { return inner == before || strings.HasPrefix(inner, before+"/") }

// keepOld keeps the file that the upload is about to replace, where there is room, and returns the
// path of the version before. Call it with mu held.
func (u *Upload) keepOld(old fs.FileInfo) (kept string) {
	c, target := u.c, u.draft.target
	if old == nil || isKept(target) {
		return ""
	}
	kept = path.Join(before, target)
	// A second interrupted upload must not push out the last whole version.
	if earlier, err := c.work.Stat(kept); err == nil && earlier.Mode().IsRegular() && EndsOnBlock(old.Size()) {
		return fullPath(kept)
	}
	// What is now a folder may have been a file, and the other way round.
	for dir := path.Dir(kept); dir != "."; dir = path.Dir(dir) {
		if info, err := c.work.Lstat(dir); err == nil && !info.IsDir() && dir != before {
			_ = c.work.Remove(dir)
		}
	}
	_ = c.work.RemoveAll(kept)
	c.measure()
	folders := int64(strings.Count(kept, "/")) * block
	if c.room(folders, c.limit) != nil || c.makeFolders(path.Dir(kept), c.limit) != nil {
		return ""
	}
	if c.work.Link(target, kept) != nil && c.copyFile(target, kept) != nil {
		return ""
	}
	c.stored += weight(old)
	return fullPath(kept)
}

// copyFile is for disks without hard links.
func (c *Confined) copyFile(from, to string) error {
	data, err := c.work.ReadFile(from)
	if err != nil {
		return err
	}
	if err = c.work.WriteFile(to, data, 0o666); err != nil {
		_ = c.work.Remove(to)
	}
	return err
}

type keptVersion struct {
	name string
	info fs.FileInfo
}

// keptVersions lists them, the oldest first, with the room that they and their folders take.
func (c *Confined) keptVersions() (versions []keptVersion, room int64) {
	if info, err := c.work.Lstat(before); err != nil || !info.IsDir() {
		return nil, 0
	}
	_ = fs.WalkDir(c.work.FS(), before, func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return nil //nolint:nilerr // what cannot be listed cannot be dropped either
		}
		if info, err := entry.Info(); err == nil {
			room += weight(info)
			if !info.IsDir() {
				versions = append(versions, keptVersion{name, info})
			}
		}
		return nil
	})
	slices.SortFunc(versions, func(a, b keptVersion) int { return a.info.ModTime().Compare(b.info.ModTime()) })
	return versions, room
}

// dropKept frees so many bytes by removing kept versions, or removes none if that would not do. Call it with mu held.
func (c *Confined) dropKept(bytes int64) bool {
	versions, room := c.keptVersions()
	if room < bytes {
		return false
	}
	wanted := c.stored - bytes
	for _, version := range versions {
		if c.stored > wanted && c.work.Remove(version.name) == nil {
			c.stored -= weight(version.info)
		}
	}
	if c.stored > wanted {
		_ = c.work.RemoveAll(before)
		c.measure()
	}
	return c.stored <= wanted
}
