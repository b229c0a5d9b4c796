package server

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"sync"
	"sync/atomic"

	"charm.land/wish/v2"
	"github.com/pkg/sftp"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/display/words"
)

// mostOpenFiles keeps one session from using up the server's file descriptors.
const mostOpenFiles = 64

var errTooManyFiles = errors.New("too many files are open")

// serveSFTP serves sftp, and scp from OpenSSH 9 on.
func serveSFTP(ctx context.Context, sess *session) error {
	t := &transfers{session: sess, files: sess.user.files}
	server := sftp.NewRequestServer(sess, sftp.Handlers{FileGet: t, FilePut: t, FileCmd: t, FileList: t},
		sftp.WithStartDirectory(files.WorkDir))
	defer context.AfterFunc(ctx, func() { sess.fail(context.Cause(ctx)) })()
	if err := server.Serve(); !errors.Is(err, io.EOF) {
		return err
	}
	return nil
}

// transfers answers one session's SFTP requests.
type transfers struct {
	session *session
	files   *files.Confined
	open    atomic.Int32
	// uploads holds each open *upload by its path, which is all that a request about it carries.
	uploads sync.Map
}

// status turns an error into SFTP's code. Clients print only that code's name, so a reason that it
// cannot carry goes to their standard error.
func (t *transfers) status(err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, fs.ErrNotExist):
		return sftp.ErrSSHFxNoSuchFile
	case errors.Is(err, fs.ErrPermission):
		return sftp.ErrSSHFxPermissionDenied
	case errors.Is(err, files.ErrFull), errors.Is(err, errRevoked):
		wish.Errorf(t.session, "drayplan: %s\r\n", words.Plain(err.Error()))
	}
	return err
}

// Fileread implements sftp.FileReader.
func (t *transfers) Fileread(r *sftp.Request) (io.ReaderAt, error) {
	if t.open.Load() >= mostOpenFiles {
		return nil, errTooManyFiles
	}
	if err := t.session.stillAllowed(); err != nil {
		return nil, t.status(err)
	}
	file, err := t.files.Open(r.Filepath)
	if err != nil {
		return nil, t.status(err)
	}
	reader, ok := file.(io.ReaderAt)
	if !ok {
		return nil, errors.Join(sftp.ErrSSHFxFailure, file.Close())
	}
	t.open.Add(1)
	t.session.log.Info("download", "file", r.Filepath)
	return download{reader, file, t}, nil
}

type download struct {
	io.ReaderAt
	file fs.File
	t    *transfers
}

func (d download) Close() error {
	d.t.open.Add(-1)
	return d.file.Close()
}

// Filewrite implements sftp.FileWriter.
func (t *transfers) Filewrite(r *sftp.Request) (io.WriterAt, error) {
	if t.open.Load() >= mostOpenFiles {
		return nil, errTooManyFiles
	}
	if _, err := t.files.Stat(r.Filepath); err == nil && r.Pflags().Excl {
		return nil, fs.ErrExist
	}
	file, err := t.files.Create(r.Filepath, !r.Pflags().Trunc)
	if err != nil {
		return nil, t.status(err)
	}
	t.open.Add(1)
	u := &upload{file, r.Filepath, t}
	t.uploads.Store(r.Filepath, u)
	return u, nil
}

type upload struct {
	*files.Upload
	name string
	t    *transfers
}

// TransferError implements sftp.TransferError: half a file must not pass for a day's orders.
func (u *upload) TransferError(err error) { u.Abort(err) }

func (u *upload) Close() error {
	u.t.open.Add(-1)
	u.t.uploads.CompareAndDelete(u.name, u)
	info, unknown := u.Stat()
	err := u.t.session.finishUpload(u.name, u.Upload)
	if err == nil && unknown == nil && files.EndsOnBlock(info.Size()) && (info.Size() > 0 || u.Kept() != "") {
		u.doubt(info.Size())
	}
	return u.t.status(err)
}

// doubt warns of an upload that may have been interrupted: after Ctrl-C, sftp closes the file as if it were whole.
func (u *upload) doubt(size int64) {
	u.t.session.log.Warn("upload may be cut short", "file", u.name, "bytes", size, "before", u.Kept())
	advice := "If it was interrupted, send it again"
	if u.Kept() != "" {
		advice += "; the version before is " + u.Kept()
	}
	warning := fmt.Sprintf("%s may be cut short, at %s bytes. %s", u.name, words.Number(float64(size), 0), advice)
	wish.Errorf(u.t.session, "drayplan: %s\r\n", words.Plain(warning))
}

// finishUpload puts the file in place, unless the upload failed or its key has been removed meanwhile.
func (s *session) finishUpload(name string, upload *files.Upload) error {
	if err := s.stillAllowed(); err != nil {
		upload.Abort(err)
	}
	if err := upload.Close(); err != nil {
		s.log.Warn("upload failed", "file", name, "reason", err.Error())
		return err
	}
	s.log.Info("upload", "file", name)
	return nil
}

// Filecmd implements sftp.FileCmder. Links cannot be made.
func (t *transfers) Filecmd(r *sftp.Request) error {
	if err := t.session.stillAllowed(); err != nil {
		return t.status(err)
	}
	switch r.Method {
	case "Setstat":
		return t.status(t.setAttributes(r))
	case "Mkdir":
		return t.status(t.files.Mkdir(r.Filepath))
	case "Remove":
		return t.status(t.files.RemoveFile(r.Filepath))
	case "Rmdir":
		return t.status(t.files.RemoveFolder(r.Filepath))
	case "Rename":
		return t.status(t.files.Rename(r.Filepath, r.Target))
	}
	return sftp.ErrSSHFxOpUnsupported
}

// StatVFS implements sftp.StatVFSFileCmder, so that df shows the workspace.
func (t *transfers) StatVFS(*sftp.Request) (*sftp.StatVFS, error) {
	const unit = 1024
	size, used, available := t.files.Space()
	return &sftp.StatVFS{
		Bsize: unit, Frsize: unit, Blocks: uint64(size / unit), Bfree: uint64((size - used) / unit), Bavail: uint64(available / unit),
		Namemax: 255,
	}, nil
}

// setAttributes ignores modes, owners and dates, which mean nothing in a workspace. The size
// matters: scp overwrites a file, and then cuts it to length.
func (t *transfers) setAttributes(r *sftp.Request) error {
	if !r.AttrFlags().Size {
		return nil
	}
	open, found := t.uploads.Load(r.Filepath)
	attributes := r.Attributes()
	if !found || attributes == nil {
		return sftp.ErrSSHFxOpUnsupported
	}
	return open.(*upload).Truncate(int64(attributes.Size))
}

// Filelist implements sftp.FileLister.
func (t *transfers) Filelist(r *sftp.Request) (sftp.ListerAt, error) {
	switch r.Method {
	case "Stat":
		if open, found := t.uploads.Load(r.Filepath); found {
			info, err := open.(*upload).Stat()
			return listing{info}, t.status(err)
		}
		info, err := t.files.Stat(r.Filepath)
		return listing{info}, t.status(err)
	case "List":
		entries, err := t.files.ReadDir(r.Filepath)
		var infos listing
		for _, entry := range entries {
			if info, err := entry.Info(); err == nil {
				infos = append(infos, info)
			}
		}
		return infos, t.status(err)
	}
	return nil, sftp.ErrSSHFxOpUnsupported
}

type listing []fs.FileInfo

// ListAt implements sftp.ListerAt.
func (l listing) ListAt(into []fs.FileInfo, from int64) (int, error) {
	if from >= int64(len(l)) {
		return 0, io.EOF
	}
	return copy(into, l[from:]), nil
}
