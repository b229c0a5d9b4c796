package handout

import (
	"bytes"
	"encoding/json"
	"fmt"
	"regexp"

	"github.com/drayplan/drayplan/internal/base/turns"
)

// unescapedControls are those that encoding/json lets through, and a terminal may obey.
var unescapedControls = regexp.MustCompile(`[\x{7f}-\x{9f}\x{202a}-\x{202e}\x{2066}-\x{2069}]`)

// Marshal writes indented JSON that is safe to print.
func Marshal[T any](value T) ([]byte, error) { return marshal(nil, value) }

// JSONFile is the text of the report's JSON.
func (r Report) JSONFile() ([]byte, error) { return marshal(r.turn, r.JSON()) }

func marshal[T any](turn *turns.Turn, value T) ([]byte, error) {
	var compact []byte
	var indented bytes.Buffer
	if err := turns.Aside(turn, func() (err error) {
		compact, err = json.Marshal(value)
		return err
	}); err != nil {
		return nil, err
	}
	if err := turns.Aside(turn, func() error { return json.Indent(&indented, compact, "", "  ") }); err != nil {
		return nil, err
	}
	text := make([]byte, 0, indented.Len()+1)
	for line := range bytes.Lines(indented.Bytes()) {
		turn.Tick()
		if bytes.ContainsFunc(line, func(r rune) bool { return r >= 0x7f }) {
			line = unescapedControls.ReplaceAllFunc(line, func(control []byte) []byte {
				return fmt.Appendf(nil, `\u%04x`, bytes.Runes(control)[0])
			})
		}
		text = append(text, line...)
	}
	return append(text, '\n'), nil
}
