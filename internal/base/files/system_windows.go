package files

import (
	"io/fs"
	"os"
	"syscall"

	"github.com/gofrs/flock"
)

func diskFull(errno syscall.Errno) bool {
	const handleDiskFull, full, quotaExceeded = 39, 112, 1295
	return errno == handleDiskFull || errno == full || errno == quotaExceeded
}

// keepOwner has nothing to do: a draft inherits its folder's access list.
func keepOwner(*os.File, fs.FileInfo) {}

// release closes the lock file first. Windows refuses to remove it once another holder has it open.
func release(lock *flock.Flock) {
	_ = lock.Unlock()
	_ = os.Remove(lock.Path())
}
