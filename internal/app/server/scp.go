package server

import (
	"bufio"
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

	"github.com/drayplan/drayplan/internal/base/files"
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

	defer context.AfterFunc(ctx, func() { sess.fail(context.Cause(ctx)) })()
	if command[at-1] == "-t" {
		info, err := fsys.Stat(target)
		intoFolder := err == nil && info.IsDir() || slices.Contains(command, "-d") || strings.HasSuffix(typed, "/")
		return (&receiver{session: sess, input: bufio.NewReader(sess), target: target, intoFolder: intoFolder}).receive()
	}
	c := &copier{session: sess, files: fsys}
	inner := &scpSession{session: sess, command: append(command[:at], target)}
	scp.Middleware(c, nil)(nil)(inner)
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

// copier is an scp.CopyToClientHandler within a user's files.
type copier struct {
	session *session
	files   *files.Confined
	sent    int64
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
