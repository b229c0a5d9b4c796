package settings

import (
	"errors"
	"io/fs"
	"path/filepath"
	"reflect"
	"time"

	"github.com/drayplan/drayplan/internal/base/files"
)

// FileName is the name of the user's own settings, and of those beside a day.
const FileName = "config.toml"

// Layer is one source of settings.
type Layer struct {
	// Name stands for the layer in messages.
	Name string
	// Dir is the folder from which the layer's table paths start.
	Dir  string
	Text []byte
}

// Stated is a layer that has been read: those of Values that Keys names.
type Stated struct {
	Name   string
	Values Settings
	Keys   Tree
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

// With reads a layer and lays it over s.
func (s Settings) With(layer Layer) (Settings, error) {
	stated := Stated{Name: layer.Name}
	var err error
	if stated.Keys, err = Decode(layer.Name, layer.Text, &stated.Values); err != nil {
		return s, err
	}
	for _, path := range stated.Values.Tables.Paths() {
		*path = Resolve(layer.Dir, *path)
	}
	return s.Under(stated)
}

// Under lays a layer over s, which stays as it is. Sections merge key by key; a list, or an entry
// of a map such as one rule, is replaced whole.
func (s Settings) Under(layer Stated) (Settings, error) {
	merged := s
	overlay(reflect.ValueOf(&merged).Elem(), reflect.ValueOf(layer.Values), layer.Keys)
	// TOML gives a date the machine's time zone, which must not decide which day it is.
	year, month, day := merged.Date.Date()
	merged.Date = time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
	if err := merged.Validate(); err != nil {
		return s, within(layer.Name, err)
	}
	return merged, nil
}

// Paths gives access to each table's path.
func (t *Tables) Paths() []*string {
	return []*string{&t.Sites, &t.Fleet, &t.Travel, &t.Carriers, &t.Rates, &t.History}
}

// Resolve finds a path as written in a file that lies in dir.
func Resolve(dir, path string) string {
	path = filepath.FromSlash(path)
	if path == "" || filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(dir, path)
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
			for name, entry := range old.Seq2() {
				both.SetMapIndex(name, entry)
			}
			for name, entry := range fresh.Seq2() {
				if _, found := table[name.String()]; found {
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
