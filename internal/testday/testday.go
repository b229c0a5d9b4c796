// Package testday gives tests the built-in settings, seeded random days and their exact optimum.
package testday

import (
	"os"
	"path/filepath"
	"testing"
)

// Root is the top folder of the checkout.
func Root() string { return root }

// root is found before any test can change the working folder. Source paths would not do under -trimpath.
var root = moduleAbove()

func moduleAbove() string {
	dir, _ := os.Getwd()
	for dir != filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			break
		}
		dir = filepath.Dir(dir)
	}
	return dir
}

// Defaults is the built-in config.toml, which only the main package can embed.
func Defaults(t testing.TB) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(Root(), "config.toml"))
	if err != nil {
		t.Fatal(err)
	}
	return data
}
