package tabular

import (
	"bufio"
	"bytes"
	"fmt"
	"html"
	"io"
	"net/url"
	"path"
	"regexp"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
)

// partKey is the same for every spelling of a part's name.
func partKey(name string) string {
	if unescaped, err := url.PathUnescape(name); err == nil {
		name = unescaped
	}
	return strings.ToLower(path.Clean("/" + strings.ReplaceAll(name, `\`, "/")))
}

func (w *Workbook) has(name string) bool { return w.parts[partKey(name)] != nil }

// read hands a part to use as UTF-8.
func (w *Workbook) read(name string, use func(io.Reader) error) error {
	if !w.has(name) {
		return fmt.Errorf("no part %s", name)
	}
	part, err := w.parts[partKey(name)].Open()
	if err != nil {
		return err
	}
	defer part.Close()
	content := bufio.NewReader(pacedReader{part, w.pace})
	start, _ := content.Peek(256) // a fault comes again in the reading
	switch from, err := xmlEncoding(start); {
	case err != nil:
		return err
	case from != nil:
		return use(from.NewDecoder().Reader(content))
	}
	return use(content)
}

// pacedReader calls Pace as it reads, so that even a part of which nothing is kept can yield and be stopped.
type pacedReader struct {
	io.Reader
	pace Pace
}

func (r pacedReader) Read(p []byte) (int, error) {
	r.pace.note(0)
	return r.Reader.Read(p)
}

var declaredEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)`)

// xmlEncoding is nil for UTF-8. The first bytes count for more than the declaration, which writers often get wrong.
func xmlEncoding(start []byte) (encoding.Encoding, error) {
	begins := func(marked, bare string) bool {
		return bytes.HasPrefix(start, []byte(marked)) || bytes.HasPrefix(start, []byte(bare))
	}
	switch {
	case begins("\xff\xfe\x00\x00", "<\x00\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), nil
	case begins("\x00\x00\xfe\xff", "\x00\x00\x00<"):
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM), nil
	case begins("\xff\xfe", "<\x00"):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), nil
	case begins("\xfe\xff", "\x00<"):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM), nil
	}
	declared := declaredEncoding.FindSubmatch(start)
	if declared == nil || bytes.HasPrefix(bytes.ToLower(declared[1]), []byte("utf")) {
		return nil, nil
	}
	if page := text.CodePage(string(declared[1])); page != nil {
		return page, nil
	}
	return nil, fmt.Errorf("the encoding %s is not known", declared[1])
}

// scan hands each token of a part to visit. Of content that is given twice, for an extension
// and as a fallback, it hands on the fallback.
func (w *Workbook) scan(name string, visit func(token) error) error {
	choices := 0
	return w.read(name, func(content io.Reader) error {
		return scanXML(content, func(t token) error {
			switch {
			case t.is(opening, "Choice"):
				choices++
			case t.is(closing, "Choice"):
				choices--
			case choices == 0:
				return visit(t)
			}
			return nil
		})
	})
}

// text is an attribute's value with its entities resolved.
func (t token) text(name string) string { return html.UnescapeString(string(t.attribute(name))) }

// flag is false where the attribute is missing.
func (t token) flag(name string) bool {
	value := t.attribute(name)
	return string(value) == "1" || bytes.EqualFold(value, []byte("true")) || string(value) == "on"
}

// relationship leads from one part to another.
type relationship struct{ id, kind, target string }

// maxEntries bounds a workbook's lists of parts, sheets and styles.
const maxEntries = 200_000

var errTooManyEntries = &Error{Cause: "the workbook has too many sheets or styles", Remedy: "copy the tables into a new workbook"}

// relationships are those of a part, or of the whole package for "".
func (w *Workbook) relationships(of string) ([]relationship, error) {
	folder, name := path.Split(of)
	var all []relationship
	err := w.scan(folder+"_rels/"+name+".rels", func(t token) error {
		if !t.is(opening, "Relationship") || t.text("TargetMode") == "External" {
			return nil
		}
		target := strings.ReplaceAll(t.text("Target"), `\`, "/")
		// Some writers count from the root without saying so.
		if !strings.HasPrefix(target, "/") && (w.has(folder+target) || !w.has(target)) {
			target = path.Join(folder, target)
		}
		if all = append(all, relationship{t.text("Id"), path.Base(t.text("Type")), target}); len(all) > maxEntries {
			return errTooManyEntries
		}
		return nil
	})
	return all, err
}

// related is the part of a kind, or else the one under the usual name; empty where there is neither.
func (w *Workbook) related(links []relationship, kind, usual string) string {
	for _, link := range links {
		if strings.EqualFold(link.kind, kind) && w.has(link.target) {
			return link.target
		}
	}
	if w.has(usual) {
		return usual
	}
	return ""
}
