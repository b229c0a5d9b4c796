package settings

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"reflect"

	"github.com/BurntSushi/toml"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/drayplan/drayplan/internal/files"
)

// FileName is the name of the user's own settings, and of those beside a day.
const FileName = "config.toml"

// maxFileBytes leaves room for a saved plan of the largest day.
const maxFileBytes = 32 << 20

// Layer is one source of settings.
type Layer struct {
	// Name stands for the layer in messages.
	Name string
	// Dir is the folder from which the layer's table paths start.
	Dir  string
	Text []byte
}

// BuiltIn reads the built-in config.toml.
func BuiltIn(defaults []byte) (Settings, error) {
	return Settings{}.With(Layer{Name: "the built-in " + FileName, Text: defaults})
}

// WithFile lays a file over s. A file that does not exist changes nothing.
func (s Settings) WithFile(fsys files.FS, path string) (Settings, error) {
	text, err := ReadText(fsys, path)
	if errors.Is(err, fs.ErrNotExist) {
		return s, nil
	}
	if err != nil {
		return s, err
	}
	dir, err := fsys.Abs(filepath.Dir(path))
	if err != nil {
		return s, err
	}
	return s.With(Layer{Name: path, Dir: dir, Text: text})
}

// With lays a layer over s, which stays as it is. Sections merge key by key; a list, or an entry
// of a map such as one rule, is replaced whole.
func (s Settings) With(layer Layer) (Settings, error) {
	var stated Settings
	tree, err := Decode(layer.Name, layer.Text, &stated)
	if err != nil {
		return s, err
	}
	for _, path := range stated.Tables.Paths() {
		*path = Resolve(layer.Dir, *path)
	}
	merged := s
	overlay(reflect.ValueOf(&merged).Elem(), reflect.ValueOf(stated), tree)
	if err := merged.Validate(); err != nil {
		return s, within(layer.Name, err)
	}
	return merged, nil
}

// Paths gives access to each table's path.
func (t *Tables) Paths() []*string { return []*string{&t.Sites, &t.Fleet, &t.Travel} }

// Resolve finds a path as written in a file that lies in dir.
func Resolve(dir, path string) string {
	path = filepath.FromSlash(path)
	if path == "" || filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(dir, path)
}

// ReadText reads a TOML file as UTF-8, whatever its byte-order mark says it is.
func ReadText(fsys files.FS, path string) ([]byte, error) {
	file, err := fsys.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	text, err := io.ReadAll(io.LimitReader(file, maxFileBytes+1))
	if err != nil {
		return nil, err
	}
	if len(text) > maxFileBytes {
		return nil, fmt.Errorf("%s: is larger than %d MB, which no settings file or scenario needs", path, maxFileBytes>>20)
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
		return nil, fmt.Errorf("%s, line %d: %s", name, parse.Position.Line, parse.Message)
	}
	return tree, within(name, err)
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

// overlay copies what tree states from one struct into another, sharing no map that it changes.
func overlay(into, from reflect.Value, tree Tree) {
	for key, field := range keysOf(into.Type()) {
		stated, found := tree[key]
		if !found {
			continue
		}
		old, fresh := into.FieldByIndex(field.Index), from.FieldByIndex(field.Index)
		table, _ := stated.(Tree)
		switch {
		case isSection(field.Type):
			overlay(old, fresh, table)
		case field.Type.Kind() == reflect.Map:
			both := reflect.MakeMap(field.Type)
			for _, entries := range []reflect.Value{old, fresh} {
				for name, entry := range entries.Seq2() {
					both.SetMapIndex(name, entry)
				}
			}
			old.Set(both)
		default:
			old.Set(fresh)
		}
	}
}

// Changes is the layer that turns base into s.
func (s Settings) Changes(base Settings) Tree {
	return changes(reflect.ValueOf(base), reflect.ValueOf(s))
}

func changes(base, now reflect.Value) Tree {
	tree := Tree{}
	for key, field := range keysOf(now.Type()) {
		old, fresh := base.FieldByIndex(field.Index), now.FieldByIndex(field.Index)
		switch {
		case reflect.DeepEqual(old.Interface(), fresh.Interface()):
		case isSection(field.Type):
			tree[key] = changes(old, fresh)
		case field.Type.Kind() == reflect.Map:
			entries := Tree{}
			for name, entry := range fresh.Seq2() {
				if was := old.MapIndex(name); !was.IsValid() || !reflect.DeepEqual(was.Interface(), entry.Interface()) {
					entries[name.String()] = entry.Interface()
				}
			}
			tree[key] = entries
		default:
			tree[key] = fresh.Interface()
		}
	}
	return tree
}

// Encode writes a struct or Tree as TOML.
func Encode[T any](value T) ([]byte, error) {
	var text bytes.Buffer
	encoder := toml.NewEncoder(&text)
	encoder.Indent = ""
	err := encoder.Encode(value)
	return text.Bytes(), err
}
