package settings_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/internal/testday"
)

func TestOtherModulesGetTheSameDefaults(t *testing.T) {
	want, err := settings.BuiltIn(testday.Defaults(t))
	if err != nil {
		t.Fatal(err)
	}
	got, err := settings.BuiltIn(nil)
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Errorf("config.toml has changed: run go generate ./internal/settings\n%v\n%s", err, diff)
	}
}
