package input

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/tabular"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
)

// document is one file: text, a workbook, or the reason why it is neither.
type document struct {
	path string
	text string
	book *tabular.Workbook
	err  error

	certainty text.Certainty
	// undecoded is kept while the code page is in doubt.
	undecoded []byte
}

// source is where one table is kept: a text file, or a sheet.
type source struct {
	spot
	doc   *document
	sheet tabular.Sheet
}

// path is empty for a table that was not found.
func (s *source) path() string {
	if s == nil {
		return ""
	}
	return s.doc.path
}

func (d *document) sources() []*source {
	if d.book == nil {
		return []*source{{spot: spot{file: d.path}, doc: d}}
	}
	var sheets []*source
	for _, sheet := range d.book.Sheets {
		sheets = append(sheets, &source{spot{file: d.path, sheet: sheet.Name}, d, sheet})
	}
	return sheets
}

// name is the sheet's, or the file's without its ending.
func (s *source) name() string {
	if s.doc.book != nil {
		return s.sheet.Name
	}
	return stem(s.file)
}

func (s *source) grid(limits tabular.Limits) (*tabular.Grid, error) {
	switch {
	case s.doc.err != nil:
		return &tabular.Grid{}, s.doc.err
	case s.doc.book != nil:
		return s.doc.book.Read(s.sheet, limits)
	}
	return tabular.Delimited(s.doc.text, limits)
}

// isJSON looks past the fence that a chat window leaves around pasted text.
func (d *document) isJSON() bool {
	return d.text != "" && d.err == nil && (ending(d.path) == ".json" || strings.HasPrefix(unfence(d.text), "{"))
}

func unfence(content string) string {
	content = strings.TrimSpace(content)
	if strings.HasPrefix(content, "```") {
		_, content, _ = strings.Cut(strings.TrimSuffix(content, "```"), "\n")
	}
	return strings.TrimSpace(content)
}

// open reads a file once, whatever its ending claims it to be.
func (l *loader) open(path string) *document {
	if doc, ok := l.documents[path]; ok {
		return doc
	}
	doc := &document{path: path}
	l.documents[path] = doc
	data, err := l.readFile(path)
	switch {
	case err != nil:
		doc.err = err
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		doc.book, doc.err = tabular.OpenWorkbook(data, maxUnpackedBytes, l.takeCells)
		if doc.err == nil && len(doc.book.Sheets) == 0 {
			doc.book, doc.err = nil, &tabular.Error{Cause: "the workbook has no worksheets", Remedy: "choose the file that holds the table"}
		}
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		doc.err = &tabular.Error{Cause: "this is an old .xls workbook, or one with a password", Remedy: "save it as .xlsx without a password, or as .csv"}
	default:
		doc.decode(data, l.settings.Input.Encoding)
	}
	return doc
}

func (d *document) decode(data []byte, codePage string) {
	var page encoding.Encoding
	if codePage != "" {
		page = text.CodePage(codePage)
	}
	if d.text, d.certainty = text.Decode(data, page); d.certainty != text.Known {
		d.undecoded = data
	}
	start := strings.TrimSpace(d.text)
	switch start = strings.ToLower(start[:min(len(start), 4096)]); {
	case start == "":
		d.err = &tabular.Error{Cause: "the file is empty", Remedy: "export it again; a table without rows still needs its header"}
	case strings.HasPrefix(start, "%pdf") || isBinary(start):
		d.err = &tabular.Error{Cause: "this is neither text nor a workbook", Remedy: "export the table as .csv or .xlsx"}
	case strings.HasPrefix(start, "<?xml"), strings.HasPrefix(start, "<!doctype"), strings.HasPrefix(start, "<html"), strings.HasPrefix(start, "<table"):
		d.err = &tabular.Error{Cause: "this is a web page or XML, whatever its name says", Remedy: "open it in a spreadsheet and save it as .xlsx or .csv"}
	}
}

func isBinary(start string) bool {
	controls := 0
	for _, r := range start {
		if r < ' ' && !strings.ContainsRune("\t\n\r\f\x1b", r) {
			controls++
		}
	}
	return controls > 4 && controls*20 > len(start)
}

// sizeLimit is larger for a file that is known to hold the drives between all sites.
func (l *loader) sizeLimit(path string) int64 {
	isNamed := travelRole.fit(stem(path)) != unfit || distancesRole.fit(stem(path)) != unfit || ending(path) == ".vrp"
	if isNamed || path == l.settings.Tables.Travel {
		return maxTravelBytes
	}
	return maxFileBytes
}

func (l *loader) readFile(path string) ([]byte, error) {
	limit := l.sizeLimit(path)
	tooLarge := &tabular.Error{Cause: fmt.Sprintf("the file is larger than the limit of %d MB", limit/megabyte),
		Remedy: "export only the day to be planned"}
	info, err := l.fsys.Stat(path)
	switch {
	case errors.Is(err, files.ErrOutside):
		return nil, &tabular.Error{Cause: "the path leads outside " + files.WorkDir + " and " + files.DaysDir + ", which are all that this server has", Remedy: "copy the file in with scp or sftp, and name it there"}
	case errors.Is(err, fs.ErrNotExist):
		return nil, &tabular.Error{Cause: "there is no such file or folder", Remedy: "check the path"}
	case err != nil:
		return nil, withoutPath(err)
	case !info.Mode().IsRegular():
		return nil, &tabular.Error{Cause: "this is a folder, a pipe or a device", Remedy: "name a file"}
	case info.Size() > limit:
		return nil, tooLarge
	}
	l.takeFile(info.Size())
	file, err := l.fsys.Open(path)
	if err != nil {
		return nil, withoutPath(err)
	}
	defer file.Close()
	data := bytes.NewBuffer(make([]byte, 0, info.Size()))
	if _, err := io.Copy(l.turn.Writer(data), io.LimitReader(file, limit+1)); err != nil {
		return nil, withoutPath(err)
	}
	if int64(data.Len()) > limit {
		return nil, tooLarge
	}
	return data.Bytes(), nil
}

// withoutPath drops what a problem's place already says.
func withoutPath(err error) error {
	if inner := (*fs.PathError)(nil); errors.As(err, &inner) {
		return inner.Err
	}
	return err
}

// checkEncoding speaks up where a file's code page was guessed, or could not be.
func (l *loader) checkEncoding(doc *document) {
	if doc.certainty == text.Known || doc.err != nil || doc.isJSON() {
		return
	}
	at, sample := spot{file: doc.path}, []byte(nil)
	for line := range bytes.Lines(doc.undecoded) {
		at.row++
		if !utf8.Valid(line) {
			sample = foreignCell(line)
			break
		}
	}
	readAs := func(page string) string {
		decoded, _ := text.CodePage(page).NewDecoder().Bytes(sample)
		return text.Shorten(text.Clean(string(decoded)))
	}
	const remedy = `save the file as UTF-8, or name its code page in config.toml: [input] encoding = "windows-1251"`
	if doc.certainty == text.LooksWestern {
		l.warn(at, "the file is not UTF-8, and was read as Windows-1252: "+text.Quote(readAs("windows-1252")), "if that is wrong, "+remedy)
		return
	}
	var options []Option
	for _, page := range [][2]string{{"windows-1251", "Cyrillic"}, {"gbk", "Simplified Chinese"}, {"big5", "Traditional Chinese"}, {"shift_jis", "Japanese"},
		{"euc-kr", "Korean"}, {"windows-1253", "Greek"}, {"windows-1256", "Arabic"}, {"windows-1255", "Hebrew"}, {"windows-874", "Thai"},
		{"windows-1250", "Central European"}, {"windows-1254", "Turkish"}, {"windows-1252", "Western European"}, {"ibm850", "DOS"}, {"macintosh", "Mac"}} {
		if preview := readAs(page[0]); !strings.ContainsRune(preview, utf8.RuneError) {
			options = append(options, Option{page[1] + " (" + page[0] + ")", []string{preview}, Answer{[]string{inputSection, encodingKey}, page[0]}})
		}
	}
	l.ask(at, "the file is not UTF-8, and its code page cannot be told", remedy, "Which of these is the text of the file?", options)
}

// foreignCell is the first piece of a line that is not UTF-8.
func foreignCell(line []byte) []byte {
	for piece := range bytes.FieldsFuncSeq(line, func(r rune) bool { return strings.ContainsRune(",;\t\r\n\"", r) }) {
		if !utf8.Valid(piece) {
			return piece[:min(len(piece), 200)]
		}
	}
	return nil
}
