package text

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Certainty says how the encoding of a text was settled.
type Certainty int

// The certainties. Under the last two, bytes that are not UTF-8 were read as Windows-1252.
const (
	Known Certainty = iota
	LooksWestern
	Unknown
)

// CodePage finds an encoding by any of its usual names. It is nil for an unknown name.
func CodePage(name string) encoding.Encoding {
	windows := map[string]string{"cp932": "shift_jis", "cp936": "gbk", "cp949": "euc-kr", "cp950": "big5", "cp874": "windows-874"}
	if standard, ok := windows[strings.ToLower(name)]; ok {
		name = standard
	}
	if page, err := htmlindex.Get(name); err == nil {
		return page
	}
	page, _ := ianaindex.IANA.Encoding(name)
	return page
}

// Decode returns data as UTF-8 without a byte-order mark. The code page, which may be nil,
// applies only to data that is not Unicode.
func Decode(data []byte, page encoding.Encoding) (string, Certainty) {
	if wide := wideEncoding(data); wide != nil {
		return strings.TrimLeft(convert(data, wide), "\uFEFF"), Known
	}
	for bytes.HasPrefix(data, []byte("\uFEFF")) {
		data = data[len("\uFEFF"):]
	}
	if utf8.Valid(data) {
		return string(data), Known
	}
	switch {
	case isMostlyUTF8(data):
		return mendUTF8(data), LooksWestern
	case page != nil:
		return convert(data, page), Known
	case looksWestern(data):
		return convert(data, charmap.Windows1252), LooksWestern
	}
	return convert(data, charmap.Windows1252), Unknown
}

// convert cannot fail: decoders write U+FFFD for what they cannot read.
func convert(data []byte, from encoding.Encoding) string {
	decoded, _ := from.NewDecoder().Bytes(data)
	return string(decoded)
}

// wideEncoding recognises UTF-16 and UTF-32 by their marks, and UTF-16 also by its zero bytes.
func wideEncoding(data []byte) encoding.Encoding {
	head := data[:min(len(data), 512)]
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch quarter := len(head) / 4; {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xff\xfe"), starts("\xfe\xff"), zeros[1] > quarter && zeros[0] < quarter/4:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case zeros[0] > quarter && zeros[1] < quarter/4:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// isMostlyUTF8 finds files into which a few letters were pasted from a code page. East Asian code
// pages form valid sequences by chance, but leave their invalid bytes next to others.
func isMostlyUTF8(data []byte) bool {
	valid, stray := 0, 0
	for i := 0; i < len(data); {
		r, size := utf8.DecodeRune(data[i:])
		if size > 1 {
			valid++
		} else if r == utf8.RuneError {
			if i > 0 && data[i-1] >= utf8.RuneSelf || i+1 < len(data) && data[i+1] >= utf8.RuneSelf {
				return false
			}
			stray++
		}
		i += size
	}
	return valid >= stray
}

func mendUTF8(data []byte) string {
	var mended strings.Builder
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(data[0])
		}
		mended.WriteRune(r)
		data = data[size:]
	}
	return mended.String()
}

// looksWestern holds where accented letters stand singly or in pairs among plain ones.
// Other scripts fill whole words, or use bytes that Western text has no use for.
func looksWestern(data []byte) bool {
	high, inWords, run := 0, 0, 0
	for _, b := range data {
		if b < utf8.RuneSelf {
			run = 0
			continue
		}
		if strings.IndexByte("\x81\x82\x83\x8d\x8f\x90\x9d", b) >= 0 {
			return false
		}
		high++
		if run++; run >= 3 {
			inWords++
		}
	}
	return inWords*10 <= high
}

// UnixLines makes every line end a line feed, and drops the end-of-file mark of DOS.
func UnixLines(s string) string {
	s = strings.TrimSuffix(s, "\x1a")
	if !strings.Contains(s, "\r") {
		return s
	}
	return strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(s)
}
