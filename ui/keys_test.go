package ui_test

import (
	"flag"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/ui/internal/kit/keys"
)

var update = flag.Bool("update", false, "rewrite the tables of docs/keys.md from the bindings")

const tablesMark = "<!-- The tables below are made from the bindings: go test ./ui -run KeysPage -update -->\n"

func allBindings(t *testing.T) []keys.Group {
	t.Helper()
	u := openSmall(t)
	if err := u.Leave(); err != nil {
		t.Fatal(err)
	}
	return u.Shell().AllBindings()
}

func TestTheKeysPageMatchesTheBindings(t *testing.T) {
	var tables strings.Builder
	for _, group := range allBindings(t) {
		fmt.Fprintf(&tables, "\n## %s\n\n| keys | action |\n| --- | --- |\n", group.Title)
		for _, binding := range group.Bindings {
			fmt.Fprintf(&tables, "| `%s` | %s |\n", strings.Join(binding.Labels(false), "` `"), binding.Help)
		}
	}
	docs := filepath.Join(testday.Root(), "docs")
	introduction, written, _ := strings.Cut(read(t, filepath.Join(docs, "keys.md")), tablesMark)
	if *update {
		write(t, docs, "keys.md", introduction+tablesMark+tables.String())
	} else if difference := cmp.Diff(written, tables.String()); difference != "" {
		t.Errorf("docs/keys.md is out of date; run go test ./ui -run KeysPage -update\n%s", difference)
	}
}

func TestNoKeyIsBoundTwiceWhereOrdersAreSelected(t *testing.T) {
	panes := []string{"What if", "Timeline", "Routes", "Orders", "Map"}
	groups := allBindings(t)
	for _, pane := range panes {
		bound := map[string]string{}
		for _, group := range groups {
			otherPane := group.Title != pane && slices.Contains(panes, group.Title)
			selection := pane == "What if" && strings.HasPrefix(group.Title, "The selected")
			if otherPane || selection || strings.HasPrefix(group.Title, "Compare") || group.Title == "Rules" {
				continue
			}
			for _, binding := range group.Bindings {
				for _, key := range binding.Keys {
					if first, twice := bound[key]; twice {
						t.Errorf("in %s, %s is both %q and %q", pane, key, first, binding.Help)
					}
					bound[key] = binding.Help
				}
			}
		}
	}
}
