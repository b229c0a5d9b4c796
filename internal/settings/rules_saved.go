package settings

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/BurntSushi/toml"

	"github.com/drayplan/drayplan/internal/files"
)

const (
	ruleFormat   = 1
	maxRuleBytes = 1 << 20
)

// savedRule is a rule in a file of its own, which is named after it.
type savedRule struct {
	Format int `toml:"format"`
	Rule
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

// SaveRule writes a rule where SavedRules finds it.
func SaveRule(fsys files.FS, folder, name string, rule Rule) error {
	if err := CheckRuleName(name); err != nil {
		return err
	}
	var text bytes.Buffer
	encoder := toml.NewEncoder(&text)
	encoder.Indent = ""
	if err := encoder.Encode(savedRule{ruleFormat, rule}); err != nil {
		return err
	}
	return fsys.WriteFile(RulePath(folder, name), text.Bytes())
}

// SavedRules reads the rules that were learned or edited, from the folder rules beside a config.toml.
func SavedRules(fsys files.FS, folder string) (map[string]Rule, error) {
	entries, err := fsys.ReadDir(filepath.Join(folder, "rules"))
	if err != nil {
		if info, statErr := fsys.Stat(filepath.Join(folder, "rules")); statErr != nil || !info.IsDir() {
			return nil, nil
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
			errs = append(errs, fmt.Errorf("%s: %w", path, err))
			continue
		}
		saved[name] = rule
	}
	return saved, errors.Join(errs...)
}

func readRule(fsys files.FS, path string) (Rule, error) {
	if info, err := fsys.Stat(path); err == nil && info.Size() > maxRuleBytes {
		return Rule{}, errors.New("is over 1 MB, too large for a rule; move it out of the folder")
	}
	data, err := fs.ReadFile(fsys, path)
	if err != nil {
		return Rule{}, err
	}
	var saved savedRule
	meta, err := toml.Decode(string(data), &saved)
	switch {
	case saved.Format > ruleFormat:
		return Rule{}, errors.New("was saved by a newer drayplan; upgrade, or move the file out of the folder")
	case err != nil:
		return Rule{}, err
	case len(meta.Undecoded()) > 0:
		return Rule{}, fmt.Errorf("unknown key %s; docs/rules.md lists a rule's keys", meta.Undecoded()[0])
	}
	return saved.Rule, nil
}
