package server

import (
	"fmt"
	"io"
	"log/slog"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// NewLog writes JSON lines that are safe to read on a terminal, whatever users call their files and keys.
func NewLog(out io.Writer) *slog.Logger { return slog.New(slog.NewJSONHandler(escaping{out}, nil)) }

// escaping spells out the controls and invisible characters that JSON lets through. Each write is a whole line.
type escaping struct{ out io.Writer }

func (e escaping) Write(line []byte) (int, error) {
	safe := make([]byte, 0, len(line))
	for _, r := range string(line) {
		if r == '\n' || unicode.IsGraphic(r) {
			safe = utf8.AppendRune(safe, r)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			safe = fmt.Appendf(safe, `\u%04x`, unit)
		}
	}
	_, err := e.out.Write(safe)
	return len(line), err
}
