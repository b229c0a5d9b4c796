//go:build unix

package files

import (
	"io/fs"
	"os"
	"syscall"

	"github.com/gofrs/flock"
)

func diskFull(errno syscall.Errno) bool { return errno == syscall.ENOSPC || errno == syscall.EDQUOT }

// keepOwner gives a draft the group and owner of the file it replaces, as far as this user may.
func keepOwner(draft *os.File, old fs.FileInfo) {
	if stat, ok := old.Sys().(*syscall.Stat_t); ok {
		_ = draft.Chown(-1, int(stat.Gid))
		_ = draft.Chown(int(stat.Uid), -1)
	}
}

// release removes the lock file while it is still held, so that it is never another holder's.
func release(lock *flock.Flock) {
	_ = os.Remove(lock.Path())
	_ = lock.Unlock()
}
