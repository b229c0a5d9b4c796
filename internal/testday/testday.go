// Package testday gives tests the built-in settings, seeded random days and their exact optimum.
package testday

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

// Root is the top folder of the checkout.
func Root() string {
	_, file, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(file), "..", "..")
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
