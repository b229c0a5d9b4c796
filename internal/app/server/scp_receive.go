package server

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"strconv"
	"strings"
)

// scpEntry announces a file (C) or a folder (D), with its mode, size and name.
var scpEntry = regexp.MustCompile(`^([CD])[0-7]{4} (\d+) (.+)$`)

var errSenderFailed = errors.New("the client could not read all of it")

// receiver takes files from scp -O. Wish's own refuses dates before 2001, and keeps a file that its
// sender could not read to the end.
type receiver struct {
	session *session
	input   *bufio.Reader
	target  string
	// intoFolder is false where the target is the new name, as in scp a.csv host:b.csv.
	intoFolder bool
	// folders are those that have been entered and not left.
	folders []string
}

func (r *receiver) receive() error {
	for answer := true; ; {
		if answer {
			if _, err := r.session.Write([]byte{0}); err != nil {
				return err
			}
		}
		line, err := r.input.ReadSlice('\n')
		if errors.Is(err, io.EOF) && len(line) == 0 {
			return nil
		} else if err != nil {
			return fmt.Errorf("cannot read scp's request: %w", err)
		}
		// The client tells its user of a file that it had to skip, and awaits no answer.
		if answer = line[0] != 1; answer {
			if err := r.follow(string(line[:len(line)-1])); err != nil {
				return err
			}
		}
	}
}

func (r *receiver) follow(request string) error {
	entry := scpEntry.FindStringSubmatch(request)
	switch {
	case strings.HasPrefix(request, "T"):
		return nil // dates are not kept
	case request == "E" && len(r.folders) > 0:
		r.folders = r.folders[:len(r.folders)-1]
		return nil
	case entry == nil:
		return fmt.Errorf("scp sent %q, which is not understood", request)
	}
	name, err := r.destination(entry[3])
	if err != nil {
		return err
	}
	if entry[1] == "C" {
		return r.file(name, entry[2])
	}
	if err := r.session.stillAllowed(); err != nil {
		return err
	}
	r.folders = append(r.folders, name)
	return r.session.user.files.Mkdir(name)
}

func (r *receiver) destination(name string) (string, error) {
	switch {
	case name == ".." || strings.ContainsAny(name, `/\`):
		return "", fmt.Errorf("%q is not a plain file name", name)
	case len(r.folders) > 0:
		return path.Join(r.folders[len(r.folders)-1], name), nil
	case r.intoFolder:
		return path.Join(r.target, name), nil
	}
	return r.target, nil
}

func (r *receiver) file(name, statedSize string) error {
	size, err := strconv.ParseInt(statedSize, 10, 64)
	if err != nil {
		return fmt.Errorf("%s is too large", name)
	}
	upload, err := r.session.user.files.Create(name, false)
	if err != nil {
		return err
	}
	if err := r.content(io.NewOffsetWriter(upload, 0), size); err != nil {
		upload.Abort(err)
	}
	return r.session.finishUpload(name, upload)
}

func (r *receiver) content(into io.Writer, size int64) error {
	if _, err := r.session.Write([]byte{0}); err != nil {
		return err
	}
	if _, err := io.CopyN(into, r.input, size); err != nil {
		return err
	}
	status, err := r.input.ReadByte()
	if err == nil && status != 0 {
		return errSenderFailed
	}
	return err
}
