package files

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"syscall"
)

// ErrLocked says that another workbench holds the file.
var ErrLocked = errors.New("in use by another workbench")

// ErrFull says that the disk or the workspace has no room for a file.
var ErrFull = errors.New("no room")

// plainError gives a cause in a user's words, and stays that cause for errors.Is.
type plainError struct {
	text string
	kind error
}

func (e plainError) Error() string { return e.text }
func (e plainError) Unwrap() error { return e.kind }

// cannotWrite names the user's file rather than a draft of it, and says what to do. It keeps nil.
func cannotWrite(name string, err error) error {
	if err == nil {
		return nil
	}
	err = cause(err)
	errno, _ := err.(syscall.Errno) //nolint:errorlint // a cause that is already in plain words stays as it is
	switch {
	case diskFull(errno):
		err = plainError{"the disk is full; free some space or choose another place", ErrFull}
	case errno == syscall.EROFS || errno.Is(fs.ErrPermission):
		err = plainError{"the file or its folder is read-only; choose another place or change the permissions", fs.ErrPermission}
	case errno == syscall.EISDIR:
		err = plainError{"it is a folder; give a file's name", errno}
	case errno == syscall.ENOTDIR:
		err = plainError{"part of the path is a file, not a folder", errno}
	}
	return fmt.Errorf("cannot write %s: %w", name, err)
}

// cause strips the paths that package os adds to an error, and rewords one that os.Root does not export.
func cause(err error) error {
	if path, ok := errors.AsType[*fs.PathError](err); ok {
		return cause(path.Err)
	}
	if link, ok := errors.AsType[*os.LinkError](err); ok {
		return cause(link.Err)
	}
	if err != nil && err.Error() == "path escapes from parent" {
		return errLinkOut
	}
	return err
}
