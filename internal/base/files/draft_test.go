package files

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
)

func TestAFileThatVanishesWhileItIsReplacedIsWrittenAnew(t *testing.T) {
	dir := t.TempDir()
	target := filepath.Join(dir, "partial.json")
	written := os.WriteFile(target, []byte("old"), 0o600)
	seen, err := os.Stat(target)
	if err = errors.Join(written, err, os.Remove(target)); err != nil {
		t.Fatal(err)
	}
	draft, err := newDraft(machine{}, dir, target, seen)
	if err != nil {
		t.Fatal(err)
	}
	_, err = draft.WriteString("new")
	if err = errors.Join(err, draft.commit()); err != nil {
		t.Fatal(err)
	}
	if text, err := os.ReadFile(target); string(text) != "new" {
		t.Errorf("got %q, %v", text, err)
	}
}
