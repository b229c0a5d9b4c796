package source

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
)

// checkEncoding speaks up where a file's code page was guessed, or could not be.
func (o *Files) checkEncoding(doc *Document) {
	if doc.certainty == text.Known || doc.Err != nil || doc.IsJSON() {
		return
	}
	at, sample := report.Spot{File: doc.Path}, []byte(nil)
	for line := range bytes.Lines(doc.undecoded) {
		at.Row++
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
		o.log.Warn(at, "the file is not UTF-8, and was read as Windows-1252: "+text.Quote(readAs("windows-1252")),
			"if that is wrong, "+remedy)
		return
	}
	var options []report.Option
	for _, page := range [][2]string{{"windows-1251", "Cyrillic"}, {"gbk", "Simplified Chinese"}, {"big5", "Traditional Chinese"},
		{"shift_jis", "Japanese"},
		{"euc-kr", "Korean"}, {"windows-1253", "Greek"}, {"windows-1256", "Arabic"}, {"windows-1255", "Hebrew"}, {"windows-874", "Thai"},
		{"windows-1250", "Central European"}, {"windows-1254", "Turkish"}, {"windows-1252", "Western European"}, {"ibm850", "DOS"},
		{"macintosh", "Mac"}} {
		if preview := readAs(page[0]); !strings.ContainsRune(preview, utf8.RuneError) {
			options = append(options, report.Option{Label: page[1] + " (" + page[0] + ")", Preview: []string{preview},
				Answer: report.Answer{Key: []string{report.InputSection, report.EncodingKey}, Value: page[0]}})
		}
	}
	o.log.Ask(at, "the file is not UTF-8, and its code page cannot be told", remedy, "Which of these is the text of the file?", options)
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
