package settings

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"reflect"
	"strings"

	"github.com/BurntSushi/toml"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/drayplan/drayplan/internal/base/files"
)

// maxFileBytes leaves room for a saved plan of the largest day.
const maxFileBytes = 32 << 20

// ReadText reads a settings file, saved work or a plan as UTF-8, whatever its byte-order mark says it is.
func ReadText(fsys files.FS, path string) ([]byte, error) {
	return ReadTextUpTo(fsys, path, maxFileBytes)
}

// ReadTextUpTo is ReadText with another limit on the file's size.
func ReadTextUpTo(fsys files.FS, path string, mostBytes int64) ([]byte, error) {
	file, err := fsys.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	text, err := io.ReadAll(io.LimitReader(file, mostBytes+1))
	if err != nil {
		return nil, err
	}
	if int64(len(text)) > mostBytes {
		return nil, fmt.Errorf("%s: is larger than %d MB, which no settings or plan need", path, mostBytes>>20)
	}
	return plainText(text), nil
}

func plainText(text []byte) []byte {
	if decoded, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), text); err == nil {
		text = decoded
	}
	if !bytes.Contains(text, []byte("\n")) {
		text = bytes.ReplaceAll(text, []byte("\r"), []byte("\n"))
	}
	return text
}

// Tree is a TOML table of no fixed shape.
type Tree = map[string]any

// Parse reads TOML without regard to what its keys mean.
func Parse(name string, text []byte) (Tree, error) {
	tree := Tree{}
	err := toml.Unmarshal(plainText(text), &tree)
	if parse := (toml.ParseError{}); errors.As(err, &parse) {
		return nil, fmt.Errorf("%s, line %d: %s%s", name, parse.Position.Line, parse.Message, remedy(parse.Message))
	}
	return tree, within(name, err)
}

// remedy covers the two ways in which Windows most often spoils a TOML file.
func remedy(message string) string {
	switch {
	case strings.Contains(message, "invalid UTF-8"):
		return "; save the file as UTF-8"
	case strings.Contains(message, "escape") || strings.Contains(message, "hexadecimal digits"):
		return "; write a path with / or in 'single quotes'"
	}
	return ""
}

// Decode reads TOML into a struct. It reports every unknown key and ill-typed value at once, and
// returns what the text states.
func Decode[T any](name string, text []byte, into *T) (Tree, error) {
	tree, err := Parse(name, text)
	if err != nil {
		return nil, err
	}
	if err := checkKeys(tree, reflect.TypeFor[T]()); err != nil {
		return nil, within(name, err)
	}
	return tree, within(name, toml.Unmarshal(plainText(text), into))
}

// within puts a file's name before each of the errors that err joins.
func within(name string, err error) error {
	if err == nil {
		return nil
	}
	joined, many := err.(interface{ Unwrap() []error })
	if !many {
		return fmt.Errorf("%s: %w", name, err)
	}
	var errs []error
	for _, one := range joined.Unwrap() {
		errs = append(errs, within(name, one))
	}
	return errors.Join(errs...)
}

// Encode writes a struct or Tree as TOML.
func Encode[T any](value T) ([]byte, error) {
	var text bytes.Buffer
	encoder := toml.NewEncoder(&text)
	encoder.Indent = ""
	err := encoder.Encode(value)
	return text.Bytes(), err
}
