package settings_test

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/unicode"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/internal/testday"
)

func layered(t *testing.T, texts ...string) settings.Settings {
	t.Helper()
	s, err := settings.BuiltIn(testday.Defaults(t))
	for i := 0; err == nil && i < len(texts); i++ {
		s, err = s.With(settings.Layer{Name: "mine.toml", Text: []byte(texts[i])})
	}
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestLaterLayersWinKeyByKey(t *testing.T) {
	s := layered(t, "[travel]\nspeed_kmh = 55\nroad_factor = 1.1\n", "date = 2026-03-02\n[travel]\nroad_factor = 1.5\ntrailer_swap_min = 0\n")
	want := settings.Travel{SpeedKmh: 55, RoadFactor: 1.5, TrafficPercent: 100, TypicalTraffic: s.Travel.TypicalTraffic}
	if s.Travel != want {
		t.Errorf("travel is %+v, want %+v", s.Travel, want)
	}
	if s.Date != time.Date(2026, 3, 2, 0, 0, 0, 0, time.UTC) {
		t.Errorf("date is %v", s.Date)
	}
}

func TestALayerReplacesAWholeRuleAndLeavesTheOneBeneathAlone(t *testing.T) {
	base := layered(t)
	s, err := base.With(settings.Layer{Text: []byte("[rules.b]\nsteps = [{ sort = \"longest\" }]\n")})
	if err != nil {
		t.Fatal(err)
	}
	if want := (settings.Rule{Steps: []settings.Step{{Sort: settings.Longest}}}); !reflect.DeepEqual(s.Rules["b"], want) {
		t.Errorf("rule b is %+v", s.Rules["b"])
	}
	if len(s.Rules) != len(base.Rules) || !reflect.DeepEqual(base, layered(t)) {
		t.Error("the other rules, or the layer beneath, changed")
	}
}

func TestMistakesAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		"[travel]\nspead_kmh = 1":                   "mine.toml: unknown key travel.spead_kmh; the nearest known one is travel.speed_kmh",
		"[travel]\nspeed = 1":                       "nearest known one is travel.speed_kmh",
		"[solver]\nspeed_kmh = 1":                   "nearest known one is travel.speed_kmh",
		"trucks = 3":                                "nearest known one is fleet.trucks",
		"[travle]\nspeed_kmh = 1":                   "unknown key travle; the nearest known one is travel",
		"[Travel]\nspeed_kmh = 1":                   "unknown key Travel; the nearest known one is travel",
		"[rules.x]\nsteps = [{ srot = \"a\" }]":     "unknown key rules.x.steps.srot; the nearest known one is rules.x.steps.sort",
		"[solver]\ntime = 10":                       `solver.time must be a length of time with its unit`,
		"[solver]\nseed = -1":                       "solver.seed must be a whole number, zero or more",
		"[solver]\nobjective = \"cheap\"":           `solver.objective is "cheap"; choose one of`,
		"[travel]\nspeed_kmh = \"40\"":              "travel.speed_kmh must be a number",
		"[travel]\nspeed_kmh = nan":                 "travel.speed_kmh must be a number",
		"[travel]\nspeed_kmh = inf":                 "travel.speed_kmh is +Inf",
		"[preselect]\npercent = 140":                "mine.toml: preselect.percent is 140; it must be from 0 to 100",
		"date = \"2026-03-02\"":                     "date must be a date without quotes",
		"[tables]\nsites = \"C:\\data\"":            "write a path with / or in 'single quotes'",
		"[tables]\nsites = \"C:\\Users\"":           "write a path with / or in 'single quotes'",
		"# caf\xe9\n":                               "save the file as UTF-8",
		"[solver]\nmethod = \"taboo\"":              `mine.toml: solver.method: unknown method "taboo"`,
		"travel = 3":                                "travel must be a table",
		"[late]\nlimit_min = 1,5":                   "mine.toml, line 2: ",
		"[late]\nlimit_min = -1\ncost_per_min = -2": "\nmine.toml: late.cost_per_min is -2",
	} {
		_, err := layered(t).With(settings.Layer{Name: "mine.toml", Text: []byte(text)})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestFilesInAnyEncodingNameTablesFromTheirOwnFolder(t *testing.T) {
	const text = "[tables]\r\nsites = \"../sités.csv\"\r\n"
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	for _, content := range []string{text, "\ufeff" + text, wide, strings.ReplaceAll(text, "\n", "")} {
		path := filepath.Join(dir, "config.toml")
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
		s, err := layered(t).WithFile(files.OS{}, path)
		if want := filepath.Join(filepath.Dir(dir), "sités.csv"); err != nil || s.Tables.Sites != want {
			t.Errorf("%q: sites are %q (%v), want %q", content, s.Tables.Sites, err, want)
		}
	}
}

func TestChangesCarryOverToAnotherBase(t *testing.T) {
	before := layered(t)
	mine := layered(t, "[late]\nlimit_min = 20\n[rules.x]\nsteps = [{ cargo = \"empty\" }]\n")
	after := layered(t, "[late]\nlimit_min = 5\ncost_per_min = 3\n[rules.b]\nabout = \"new\"\nsteps = [{}]\n")
	got, err := after.Under(settings.Stated{Values: mine, Keys: mine.Changes(before)})
	if err != nil {
		t.Fatal(err)
	}
	if got.Late != (settings.Late{LimitMin: 20, CostPerMin: 3}) || len(got.Rules["x"].Steps) != 1 || got.Rules["b"].About != "new" {
		t.Errorf("got %+v, with rules x %+v and b %+v", got.Late, got.Rules["x"], got.Rules["b"])
	}
}
