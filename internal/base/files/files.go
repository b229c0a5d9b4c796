// Package files is the only way to users' files, so that a server can confine each user.
package files

import (
	"io/fs"
)

// FS is a file system as one user sees it. Names are paths as that user would type them.
type FS interface {
	Open(name string) (fs.File, error)
	Stat(name string) (fs.FileInfo, error)
	ReadDir(name string) ([]fs.DirEntry, error)
	// Abs is the name's full path, which stays valid in later runs.
	Abs(name string) (string, error)
	// WriteFile replaces the file whole or not at all, and makes missing folders.
	WriteFile(name string, data []byte) error
	Remove(name string) error
	// Lock claims the name until unlock is called or the process ends. It fails with ErrLocked.
	Lock(name string) (unlock func(), err error)
}
