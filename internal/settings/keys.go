package settings

import (
	"encoding"
	"errors"
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"strings"
	"time"

	"github.com/BurntSushi/toml"
	"github.com/agnivade/levenshtein"
)

// keysOf maps a struct's TOML keys to its fields.
func keysOf(t reflect.Type) map[string]reflect.StructField {
	keys := map[string]reflect.StructField{}
	for _, field := range reflect.VisibleFields(t) {
		key, _, _ := strings.Cut(field.Tag.Get("toml"), ",")
		if !field.IsExported() || key == "-" || key == "" && field.Anonymous {
			continue
		}
		if key == "" {
			key = strings.ToLower(field.Name)
		}
		keys[key] = field
	}
	return keys
}

func decodesItself(t reflect.Type) bool {
	pointer := reflect.PointerTo(t)
	return pointer.Implements(reflect.TypeFor[toml.Unmarshaler]()) ||
		pointer.Implements(reflect.TypeFor[encoding.TextUnmarshaler]())
}

func isSection(t reflect.Type) bool { return t.Kind() == reflect.Struct && !decodesItself(t) }

// keyCheck compares what a file states with the struct that it will be read into.
type keyCheck struct {
	root reflect.Type
	errs []error
}

func checkKeys(tree Tree, t reflect.Type) error {
	check := keyCheck{root: t}
	check.value(nil, tree, t)
	return errors.Join(check.errs...)
}

func (c *keyCheck) value(path toml.Key, value any, t reflect.Type) {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	if want := expected(value, t); want != "" {
		c.errs = append(c.errs, fmt.Errorf("%s must be %s", path, want))
		return
	}
	switch {
	case t == reflect.TypeFor[Traffic]():
		if err := new(Traffic).UnmarshalTOML(value); err != nil {
			c.errs = append(c.errs, fmt.Errorf("%s %w", path, err))
		}
	case decodesItself(t):
	case t.Kind() == reflect.Struct || t.Kind() == reflect.Map:
		c.table(path, value.(Tree), t)
	case t.Kind() == reflect.Slice || t.Kind() == reflect.Array:
		for _, item := range reflect.ValueOf(value).Seq2() {
			c.value(path, item.Interface(), t.Elem())
		}
	}
}

func (c *keyCheck) table(path toml.Key, table Tree, t reflect.Type) {
	var fields map[string]reflect.StructField
	if t.Kind() == reflect.Struct {
		fields = keysOf(t)
	}
	for _, key := range slices.Sorted(maps.Keys(table)) {
		inner := append(slices.Clone(path), key)
		if t.Kind() == reflect.Map {
			c.value(inner, table[key], t.Elem())
		} else if field, known := fields[key]; known {
			c.value(inner, table[key], field.Type)
		} else {
			c.errs = append(c.errs, fmt.Errorf("unknown key %s; the nearest known one is %s", inner, c.nearest(inner, table[key], t)))
		}
	}
}

// nearest prefers a key of the same table, unless one elsewhere is closer: a key under the wrong
// heading is as common as a misspelt one.
func (c *keyCheck) nearest(unknown toml.Key, value any, table reflect.Type) toml.Key {
	var best toml.Key
	least, name := math.MaxInt, strings.ToLower(unknown[len(unknown)-1])
	var consider func(path toml.Key, t reflect.Type, penalty int)
	consider = func(path toml.Key, t reflect.Type, penalty int) {
		fields := keysOf(t)
		for _, key := range slices.Sorted(maps.Keys(fields)) {
			known := append(slices.Clone(path), key)
			d := distance(name, key) + penalty
			if expected(value, fields[key].Type) != "" {
				d++ // between two like names, the one that takes such a value
			}
			if d < least {
				best, least = known, d
			}
			if isSection(fields[key].Type) {
				consider(known, fields[key].Type, 1)
			}
		}
	}
	consider(unknown[:len(unknown)-1], table, 0)
	consider(nil, c.root, 1)
	return best
}

// distance counts as very near a name that only lacks its unit, such as speed for speed_kmh, or has
// its letters out of order.
func distance(typed, known string) int {
	d := levenshtein.ComputeDistance(typed, known)
	if strings.HasPrefix(known, typed+"_") || strings.HasPrefix(typed, known+"_") ||
		slices.Equal(slices.Sorted(slices.Values([]byte(typed))), slices.Sorted(slices.Values([]byte(known)))) {
		return min(d, 1)
	}
	return d
}

// expected says what a value of type t looks like, or is empty where the value is one.
func expected(value any, t reflect.Type) string {
	unless := func(fits bool, want string) string {
		if fits {
			return ""
		}
		return want
	}
	zero, kind := reflect.Zero(t), reflect.ValueOf(value).Kind()
	whole, isWhole := value.(int64)
	switch {
	case t == reflect.TypeFor[time.Duration]():
		text, _ := value.(string)
		_, err := time.ParseDuration(text)
		return unless(err == nil, `a length of time with its unit, in quotes, such as "10s" or "2m"`)
	case t == reflect.TypeFor[time.Time]():
		_, isDate := value.(time.Time)
		return unless(isDate, "a date without quotes, such as 2026-03-02")
	case decodesItself(t):
		return ""
	case zero.CanFloat():
		number, isFloat := value.(float64)
		return unless(isWhole || isFloat && !math.IsNaN(number), "a number without quotes, such as 12.5")
	case zero.CanInt():
		return unless(isWhole, "a whole number without quotes")
	case zero.CanUint():
		return unless(isWhole && whole >= 0, "a whole number, zero or more, without quotes")
	}
	switch t.Kind() {
	case reflect.String:
		return unless(kind == reflect.String, "text in quotes")
	case reflect.Bool:
		return unless(kind == reflect.Bool, "true or false, without quotes")
	case reflect.Slice, reflect.Array:
		return unless(kind == reflect.Slice, "a list in square brackets")
	case reflect.Struct, reflect.Map:
		return unless(kind == reflect.Map, "a table, under a heading in square brackets")
	}
	return ""
}
