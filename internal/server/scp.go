package server

import (
	"bytes"
	"context"
	"errors"
	"io"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"charm.land/ssh"
	"charm.land/wish/v2/scp"

	"github.com/drayplan/drayplan/internal/files"
)

func isSCP(command []string) bool { return scp.GetInfo(command).Op != 0 }

// serveSCP speaks the older protocol of scp -O, and of OpenSSH before version 9.
func serveSCP(ctx context.Context, sess *session) error {
	fsys := sess.user.files
	command := slices.DeleteFunc(sess.Command(), func(word string) bool { return word == "--" })
	if !isSCP(command) {
		return errCommand
	}
	// No shell stands between to expand ~, and an unquoted name with spaces arrives in pieces.
	at := slices.IndexFunc(command, func(word string) bool { return word == "-t" || word == "-f" }) + 1
	typed := strings.Join(command[at:], " ")
	if typed == "~" || strings.HasPrefix(typed, "~/") {
		typed = files.WorkDir + typed[1:]
	}
	target, _ := fsys.Abs(typed)
	target = filepath.ToSlash(target)
	info, err := fsys.Stat(target)
	c := &copier{session: sess, files: fsys, target: target}
	c.intoFolder = err == nil && info.IsDir() || slices.Contains(command, "-d") || strings.HasSuffix(typed, "/")

	defer context.AfterFunc(ctx, func() { sess.fail(context.Cause(ctx)) })()
	inner := &scpSession{session: sess, command: append(command[:at], target)}
	scp.Middleware(c, c)(nil)(inner)
	if inner.failure.Len() > 0 {
		return errors.New(inner.failure.String())
	}
	// Wish sends files without waiting for the client's replies; leaving now would cut those off.
	// One comes at the start, and two for each file or folder.
	if c.sent > 0 {
		_, _ = io.CopyN(io.Discard, sess, 1+2*c.sent)
	}
	return nil
}

// scpSession shows Wish the resolved command, and keeps its error to be logged and told like any other.
type scpSession struct {
	*session
	command []string
	failure bytes.Buffer
}

func (s *scpSession) Command() []string     { return s.command }
func (s *scpSession) Stderr() io.ReadWriter { return &s.failure }
func (s *scpSession) Exit(int) error        { return nil }
func (s *scpSession) Close() error          { return nil }

// copier is an scp.Handler within a user's files.
type copier struct {
	session    *session
	files      *files.Confined
	target     string
	intoFolder bool
	sent       int64
}

// destination corrects Wish, which takes every target for a folder: in scp a.csv host:b.csv it is the new name.
func (c *copier) destination(name string) string {
	name = filepath.ToSlash(name)
	if c.intoFolder {
		return name
	}
	_, below, _ := strings.Cut(strings.TrimPrefix(name, c.target+"/"), "/")
	return path.Join(c.target, below)
}

func (c *copier) Mkdir(_ ssh.Session, dir *scp.DirEntry) error {
	return c.files.Mkdir(c.destination(dir.Filepath))
}

func (c *copier) Write(_ ssh.Session, file *scp.FileEntry) (int64, error) {
	name := c.destination(file.Filepath)
	upload, err := c.files.Create(name, false)
	if err != nil {
		return 0, err
	}
	written, err := io.CopyN(io.NewOffsetWriter(upload, 0), file.Reader, file.Size)
	if err != nil {
		upload.Abort(err)
	}
	err = upload.Close()
	c.session.logUpload(name, err)
	return written, err
}

func (c *copier) Glob(_ ssh.Session, pattern string) ([]string, error) {
	if _, err := c.files.Stat(pattern); err == nil {
		return []string{pattern}, nil
	}
	return fs.Glob(c.files, pattern)
}

func (c *copier) WalkDir(_ ssh.Session, root string, visit fs.WalkDirFunc) error {
	return fs.WalkDir(c.files, root, visit)
}

func (c *copier) NewDirEntry(_ ssh.Session, name string) (*scp.DirEntry, error) {
	c.sent++
	return &scp.DirEntry{Name: path.Base(name), Filepath: name, Mode: 0o755}, nil
}

// NewFileEntry opens nothing yet: Wish lists a whole tree before it sends the first file.
func (c *copier) NewFileEntry(_ ssh.Session, name string) (*scp.FileEntry, func() error, error) {
	info, err := c.files.Stat(name)
	if err != nil {
		return nil, nil, err
	}
	if info.IsDir() {
		return nil, nil, errors.New(name + " is a folder; copy it with scp -r")
	}
	c.sent++
	return &scp.FileEntry{Name: path.Base(name), Filepath: name, Mode: 0o644, Size: info.Size(), Reader: unopened{c, name, info}}, nil, nil
}

// unopened is a file that io.Copy opens when its turn comes.
type unopened struct {
	*copier
	name   string
	listed fs.FileInfo
}

func (unopened) Read([]byte) (int, error) { return 0, errors.ErrUnsupported }

func (u unopened) WriteTo(w io.Writer) (int64, error) {
	file, err := u.files.Open(u.name)
	if err != nil {
		return 0, err
	}
	defer file.Close()
	if info, err := file.Stat(); err != nil || info.Size() != u.listed.Size() {
		return 0, errors.New("it changed meanwhile; try again")
	}
	u.session.log.Info("download", "file", u.name)
	return io.CopyN(w, file, u.listed.Size())
}
