package source

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/limits"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/tabular"
	"github.com/drayplan/drayplan/internal/settings"
)

// Files opens a day's files, each once, and notes which of them the day is read from.
type Files struct {
	fsys      files.FS
	settings  settings.Settings
	log       *report.Log
	budget    *limits.Budget
	documents map[string]*Document
	used      []string
}

// NewFiles has opened nothing yet.
func NewFiles(fsys files.FS, s settings.Settings, log *report.Log, budget *limits.Budget) *Files {
	return &Files{fsys: fsys, settings: s, log: log, budget: budget, documents: map[string]*Document{}}
}

// Used lists the files that were given to Use.
func (o *Files) Used() []string { return o.used }

// Open reads a file once, whatever its ending claims it to be.
func (o *Files) Open(path string) *Document {
	if doc, ok := o.documents[path]; ok {
		return doc
	}
	doc := &Document{Path: path}
	o.documents[path] = doc
	data, err := o.readFile(path)
	switch {
	case err != nil:
		doc.Err = err
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		doc.book, doc.Err = tabular.OpenWorkbook(data, limits.MaxUnpackedBytes, o.budget.TakeCells)
		if doc.Err == nil && len(doc.book.Sheets) == 0 {
			doc.book, doc.Err = nil, &tabular.Error{Cause: "the workbook has no worksheets", Remedy: "choose the file that holds the table"}
		}
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		doc.Err = &tabular.Error{Cause: "this is an old .xls workbook, or one with a password",
			Remedy: "save it as .xlsx without a password, or as .csv"}
	default:
		doc.decode(data, o.settings.Input.Encoding)
	}
	return doc
}

// sizeLimit is larger for a file that is known to hold the drives between all sites.
func (o *Files) sizeLimit(path string) int64 {
	isNamed := travelRole.fit(Stem(path)) != unfit || distancesRole.fit(Stem(path)) != unfit || ending(path) == ".vrp"
	if isNamed || path == o.settings.Tables.Travel {
		return limits.MaxTravelBytes
	}
	return limits.MaxFileBytes
}

func (o *Files) readFile(path string) ([]byte, error) {
	limit := o.sizeLimit(path)
	tooLarge := &tabular.Error{Cause: fmt.Sprintf("the file is larger than the limit of %d MB", limit/limits.Megabyte),
		Remedy: "export only the day to be planned"}
	info, err := o.fsys.Stat(path)
	switch {
	case errors.Is(err, files.ErrOutside):
		return nil, &tabular.Error{Cause: "the path leads outside " + files.WorkDir + " and " + files.DaysDir +
			", which are all that this server has", Remedy: "copy the file in with scp or sftp, and name it there"}
	case errors.Is(err, fs.ErrNotExist):
		return nil, &tabular.Error{Cause: "there is no such file or folder", Remedy: "check the path"}
	case err != nil:
		return nil, withoutPath(err)
	case !info.Mode().IsRegular():
		return nil, &tabular.Error{Cause: "this is a folder, a pipe or a device", Remedy: "name a file"}
	case info.Size() > limit:
		return nil, tooLarge
	}
	o.budget.TakeFile(info.Size())
	file, err := o.fsys.Open(path)
	if err != nil {
		return nil, withoutPath(err)
	}
	defer file.Close()
	data := bytes.NewBuffer(make([]byte, 0, info.Size()))
	if _, err := io.Copy(o.budget.Turn.Writer(data), io.LimitReader(file, limit+1)); err != nil {
		return nil, withoutPath(err)
	}
	if int64(data.Len()) > limit {
		return nil, tooLarge
	}
	return data.Bytes(), nil
}

// Use notes a file as one of the day's sources.
func (o *Files) Use(doc *Document) {
	if slices.Contains(o.used, doc.Path) {
		return
	}
	o.used = append(o.used, doc.Path)
	o.checkEncoding(doc)
	o.doubtWhole(doc)
}

// doubtWhole warns of a text file that an interrupted upload may have left. Its last row need not show that.
func (o *Files) doubtWhole(doc *Document) {
	if info, err := o.fsys.Stat(doc.Path); err == nil && doc.Err == nil && doc.book == nil && files.EndsOnBlock(info.Size()) {
		o.log.WarnOfCause(report.Spot{File: doc.Path},
			"the file may be cut short: it has "+report.Count(int(info.Size()))+" bytes, as an interrupted upload would leave",
			"check its last row, and copy it again if rows are missing; if it is whole, add an empty line")
	}
}

// withoutPath drops what a problem's place already says.
func withoutPath(err error) error {
	if inner := (*fs.PathError)(nil); errors.As(err, &inner) {
		return inner.Err
	}
	return err
}
