package settings

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/drayplan/drayplan/internal/base/files"
)

const ruleFormat = 1

// savedRule is a rule in a file of its own, which is named after it.
type savedRule struct {
	Format int    `toml:"format"`
	About  string `toml:"about,omitempty"`
	Steps  []Step `toml:"steps"`
}

var ruleName = regexp.MustCompile(`^[\pL\pN][\pL\pN_-]{0,39}$`)

// CheckRuleName says why a rule cannot be saved under a name.
func CheckRuleName(name string) error {
	if !ruleName.MatchString(name) {
		return fmt.Errorf("%q cannot name a rule: use up to 40 letters, digits, - and _", name)
	}
	return nil
}

// RulePath is the file of a saved rule, given the folder of the config.toml that it goes with.
func RulePath(folder, name string) string { return filepath.Join(folder, "rules", name+".toml") }

// SaveRule writes a rule where SavedRules finds it. One that it replaces is kept as NAME.toml.old.
func SaveRule(fsys files.FS, folder, name string, rule Rule) error {
	if err := CheckRuleName(name); err != nil {
		return err
	}
	if folder == "" {
		return errors.New("there is no folder for your own rules: set HOME or XDG_CONFIG_HOME")
	}
	text, err := Encode(savedRule{ruleFormat, rule.About, rule.Steps})
	if err != nil {
		return err
	}
	path := RulePath(folder, name)
	if old, err := fs.ReadFile(fsys, path); err == nil && !bytes.Equal(old, text) {
		if err := fsys.WriteFile(path+".old", old); err != nil {
			return err
		}
	}
	return fsys.WriteFile(path, text)
}

// SavedRules reads the rules that were learned or edited, from the folder rules beside a config.toml.
func SavedRules(fsys files.FS, folder string) (map[string]Rule, error) {
	entries, err := fsys.ReadDir(filepath.Join(folder, "rules"))
	if err != nil {
		if info, statErr := fsys.Stat(filepath.Join(folder, "rules")); statErr != nil || !info.IsDir() {
			return nil, nil //nolint:nilerr // without such a folder there are no saved rules
		}
		return nil, err
	}
	saved := map[string]Rule{}
	var errs []error
	for _, entry := range entries {
		name, isTOML := strings.CutSuffix(entry.Name(), ".toml")
		if !isTOML || entry.IsDir() || strings.HasPrefix(name, ".") {
			continue
		}
		path := RulePath(folder, name)
		rule, err := readRule(fsys, path)
		if err != nil {
			errs = append(errs, err)
			continue
		}
		saved[name] = rule
	}
	return saved, errors.Join(errs...)
}

func readRule(fsys files.FS, path string) (Rule, error) {
	text, err := ReadText(fsys, path)
	if err != nil {
		return Rule{}, err
	}
	tree, _ := Parse(path, text) // Decode reports the same mistakes
	if format, _ := tree["format"].(int64); format > ruleFormat {
		return Rule{}, fmt.Errorf("%s: was saved by a newer drayplan; upgrade, or move the file out of the folder", path)
	}
	var saved savedRule
	_, err = Decode(path, text, &saved)
	return Rule{saved.About, saved.Steps}, err
}
