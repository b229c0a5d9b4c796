package settings_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/settings"
)

func afterSaving[T any](t *testing.T, before string, key []string, value T) (string, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "config.toml")
	if before != "" {
		if err := os.WriteFile(path, []byte(before), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	saving := settings.SaveKey(files.OS{}, path, layered(t), key, value)
	after, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(after), saving
}

func TestSaveKeyKeepsTheUsersText(t *testing.T) {
	for _, c := range []struct{ before, want string }{
		{"", "[late]\nlimit_min = 20.0\n"},
		{"# mine\n[fleet]\ntrucks = 3", "# mine\n[fleet]\ntrucks = 3\n\n[late]\nlimit_min = 20.0\n"},
		{
			"[late] # ours\n# why\nlimit_min = 5  # agreed\ncost_per_min = 2\n",
			"[late] # ours\n# why\nlimit_min = 20.0  # agreed\ncost_per_min = 2\n",
		},
		{
			"[late]\r\ncost_per_min = 2\r\n[fleet]\r\ntrucks = 3\r\n",
			"[late]\r\nlimit_min = 20.0\r\ncost_per_min = 2\r\n[fleet]\r\ntrucks = 3\r\n",
		},
		{
			"late = { limit_min = 5, cost_per_min = 2 } # ours\n",
			"# ours\n\n[late]\ncost_per_min = 2\nlimit_min = 20.0\n",
		},
		{
			"late.limit_min = 5\n[fleet]\ntrucks = 3\n",
			"[fleet]\ntrucks = 3\n\n[late]\nlimit_min = 20.0\n",
		},
		{
			"[rules.x]\nabout = \"\"\"\n[late]\n\"\"\"\nsteps = [{}]\n",
			"[rules.x]\nabout = \"\"\"\n[late]\n\"\"\"\nsteps = [{}]\n\n[late]\nlimit_min = 20.0\n",
		},
	} {
		if got, err := afterSaving(t, c.before, []string{"late", "limit_min"}, 20.0); err != nil || got != c.want {
			t.Errorf("%q became\n%q (%v), want\n%q", c.before, got, err, c.want)
		}
	}
}

func TestSaveKeyReplacesAWholeTable(t *testing.T) {
	before := "# top\n[rules.x]\nabout = \"old\"\nsteps = [\n  { cargo = \"empty\" },\n]\n\n# next\n[fleet]\ntrucks = 3\n"
	want := "# top\n[rules.x]\n\n[[rules.x.steps]]\nsort = \"longest\"\n\n# next\n[fleet]\ntrucks = 3\n"
	got, err := afterSaving(t, before, []string{"rules", "x"}, settings.Rule{Steps: []settings.Step{{Sort: settings.Longest}}})
	if err != nil || got != want {
		t.Errorf("got %q (%v), want %q", got, err, want)
	}
}

func TestSaveKeyQuotesAKeyWithSpaces(t *testing.T) {
	got, err := afterSaving(t, "[columns.orders]\n\"Job No.\" = \"to\"\n", []string{"columns", "orders", "Job No."}, "id")
	if want := "[columns.orders]\n\"Job No.\" = \"id\"\n"; err != nil || got != want {
		t.Errorf("got %q (%v), want %q", got, err, want)
	}
}

func TestSaveKeyLeavesTheFileAloneRatherThanSpoilIt(t *testing.T) {
	for before, value := range map[string]float64{"[late\n": 5, "[late]\nlimit_min = 5\n": -1} {
		if got, err := afterSaving(t, before, []string{"late", "limit_min"}, value); err == nil || got != before {
			t.Errorf("%q became %q, with error %v", before, got, err)
		}
	}
}
