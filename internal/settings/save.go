package settings

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"reflect"
	"slices"
	"strings"

	"github.com/BurntSushi/toml"

	"github.com/drayplan/drayplan/internal/base/files"
)

// SaveKey sets one key or table in a settings file, which need not exist, and keeps the rest of its
// text, comments included. It refuses a change that base would not accept as a layer.
func SaveKey[T any](fsys files.FS, path string, base Settings, key []string, value T) error {
	old, err := ReadText(fsys, path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	text, err := setKey(path, old, key, value)
	if err != nil {
		return err
	}
	if _, err := base.With(Layer{Name: path, Text: text}); err != nil {
		return err
	}
	return fsys.WriteFile(path, text)
}

func setKey[T any](name string, text []byte, key toml.Key, value T) ([]byte, error) {
	want, err := Parse(name, text)
	if err != nil {
		return nil, err
	}
	encoded, err := Encode(map[string]T{"value": value})
	if err != nil {
		return nil, err
	}
	plain, err := Parse(name, encoded)
	if err != nil {
		return nil, err
	}
	tableAt(want, key[:len(key)-1])[key[len(key)-1]] = plain["value"]

	windows := bytes.Contains(text, []byte("\r\n"))
	parts := statements(strings.ReplaceAll(string(text), "\r\n", "\n"))
	// Where the key lies within an inline table or dotted keys, the table around it is written anew.
	for ; len(key) > 0; key = key[:len(key)-1] {
		edited, err := replace(parts, key, tableAt(want, key[:len(key)-1])[key[len(key)-1]])
		if err != nil {
			return nil, err
		}
		if windows {
			edited = strings.ReplaceAll(edited, "\n", "\r\n")
		}
		if got, err := Parse(name, []byte(edited)); err == nil && reflect.DeepEqual(got, want) {
			return []byte(edited), nil
		}
	}
	return nil, fmt.Errorf("%s: cannot be changed without disturbing its other settings; edit it by hand", name)
}

// tableAt finds a table within tree, and makes it where it is missing.
func tableAt(tree Tree, key toml.Key) Tree {
	for _, name := range key {
		inner, found := tree[name].(Tree)
		if !found {
			inner = Tree{}
			tree[name] = inner
		}
		tree = inner
	}
	return tree
}

// statement is a heading, a key with its value, or (without a key) a comment or blank line.
type statement struct {
	text    string
	key     toml.Key
	heading bool
}

// statements splits sound TOML. A statement ends at the first line with which it parses.
func statements(text string) []statement {
	var all []statement
	var table toml.Key
	pending := ""
	for line := range strings.Lines(text) {
		pending += strings.TrimSuffix(line, "\n") + "\n"
		meta, err := toml.Decode(pending, &Tree{})
		if err != nil {
			continue
		}
		next := statement{text: pending, heading: strings.HasPrefix(strings.TrimSpace(pending), "[")}
		keys := meta.Keys()
		if next.heading {
			table, next.key = keys[0], keys[0]
		} else if len(keys) > 0 {
			next.key = slices.Concat(table, slices.MinFunc(keys, func(a, b toml.Key) int { return len(a) - len(b) }))
		}
		all, pending = append(all, next), ""
	}
	return all
}

// remark is the comment at the end of the statement, with the spaces before it.
func (s statement) remark() string {
	text := strings.TrimSuffix(s.text, "\n")
	for at := strings.LastIndexByte(text, '\n') + 1; at < len(text); at++ {
		if text[at] == '#' && toml.Unmarshal([]byte(text[:at]), &Tree{}) == nil {
			return text[len(strings.TrimRight(text[:at], " \t")):]
		}
	}
	return ""
}

// replace drops the statements at or under key, and writes value in their place.
func replace(parts []statement, key toml.Key, value any) (string, error) {
	parent := key[:len(key)-1]
	fresh, err := written(key, value)
	if err != nil {
		return "", err
	}
	var kept []string
	at, isTable := -1, fresh[0].heading
	if len(parent) == 0 && !isTable {
		at = 0
	}
	for _, part := range parts {
		if len(part.key) < len(key) || !slices.Equal(part.key[:len(key)], key) {
			kept = append(kept, part.text)
			if !isTable && part.heading && slices.Equal(part.key, parent) {
				at = len(kept)
			}
			continue
		}
		remark := part.remark()
		if slices.Equal(part.key, key) && part.heading == isTable && (!isTable || at < 0) {
			at = len(kept)
			fresh[0].text = strings.TrimSuffix(fresh[0].text, "\n") + remark + "\n"
		} else if remark != "" {
			kept = append(kept, strings.TrimSpace(remark)+"\n")
		}
	}
	if at < 0 {
		if len(kept) > 0 && strings.TrimSpace(kept[len(kept)-1]) != "" {
			kept = append(kept, "\n")
		}
		if !isTable {
			kept = append(kept, "["+parent.String()+"]\n")
		}
		at = len(kept)
	}
	text := ""
	for _, part := range fresh {
		text += part.text
	}
	return strings.Join(slices.Insert(kept, at, text), ""), nil
}

// written is the statements that give key its value, without the headings of the tables around it.
func written(key toml.Key, value any) ([]statement, error) {
	tree := Tree{}
	tableAt(tree, key[:len(key)-1])[key[len(key)-1]] = value
	text, err := Encode(tree)
	if err != nil {
		return nil, err
	}
	parts := statements(string(text))
	first := slices.IndexFunc(parts, func(part statement) bool { return len(part.key) >= len(key) })
	if first < 0 {
		return nil, fmt.Errorf("%s has no value to save", key)
	}
	return parts[first:], nil
}
