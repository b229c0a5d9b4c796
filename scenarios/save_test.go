package scenarios_test

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/scenarios"
)

func (d desk) keeper() *scenarios.Keeper {
	k := scenarios.NewKeeper(d.env)
	d.Cleanup(k.Close)
	return k
}

// saveAs saves in a workbench that then ends.
func (d desk) saveAs(s scenarios.Scenario, name string) string {
	d.Helper()
	k := d.keeper()
	defer k.Close()
	s, err := k.Save(s, filepath.Join(d.root, "work", name))
	d.must(err)
	return s.File()
}

func (d desk) sameWork(got, want scenarios.Scenario) {
	d.Helper()
	if diff := cmp.Diff(want.Settings, got.Settings) + cmp.Diff(want.Plan, got.Plan); diff != "" {
		d.Error(diff)
	}
	if a, b := d.dayOf(got), d.dayOf(want); !reflect.DeepEqual(a, b) {
		d.Errorf("the day is\n%+v, want\n%+v", a, b)
	}
}

func elaborate(d desk) scenarios.Scenario {
	s := d.monday(everyEdit(d)...).WithPlan(planOf("D C", "B"))
	s.Settings.Late.LimitMin, s.Settings.Methods.Tabu.Lambda = 12.5, 1
	s.Settings.Date = time.Date(2026, 3, 2, 0, 0, 0, 0, time.UTC)
	s, err := s.Reload(nil)
	d.must(err)
	return s
}

func TestSavedWorkReopensTheSameUnderOtherSettings(t *testing.T) {
	d := newDesk(t)
	s := elaborate(d)
	path := d.saveAs(s, "friday")
	d.write(d.env.SettingsFile(), "[travel]\npad_percent = 30\n[fleet]\ntrucks = 1\n[tables]\nsites = \"gone.csv\"\n")
	reopened := d.open(path)
	d.sameWork(reopened, s)
	if filepath.Base(reopened.File()) != "friday.toml" || len(reopened.Warnings) > 0 {
		t.Errorf("file %s, warnings %v", reopened.File(), reopened.Warnings)
	}
	if d.read(d.saveAs(reopened, "again")) != d.read(path) {
		t.Error("saving it again gives another text")
	}
}

// The fixture was written by the first release. Never change it: add another for a later format.
func TestWorkSavedInFormat1StillOpens(t *testing.T) {
	d := newDesk(t)
	got, want := d.open(filepath.Join("testdata", "desk", "format-1.toml")), elaborate(d)
	if !reflect.DeepEqual(d.dayOf(got), d.dayOf(want)) || !reflect.DeepEqual(got.Plan, want.Plan) || got.Settings.Methods.Tabu.Lambda != 1 {
		t.Errorf("got %+v with plan %v", d.dayOf(got), got.Plan)
	}
}

func TestSavedWorkCarriesItsOwnRule(t *testing.T) {
	d := newDesk(t)
	d.must(scenarios.SaveSetting(d.env, []string{"rules", "mine"}, settings.Rule{Steps: []settings.Step{{Sort: settings.Dearest}}}))
	s := d.monday()
	s.Settings.Preselect.Rule, s.Settings.Preselect.Percent = "mine", 30
	path := d.saveAs(s, "a")
	d.must(os.Remove(d.env.SettingsFile()))
	if got := outsourced(d.solve(d.open(path))); got != "A B" {
		t.Errorf("outsources %q", got)
	}
}

func TestSavedWorkSurvivesMoves(t *testing.T) {
	for name, move := range map[string][3]string{
		"its folder":                  {"work", "deep/er", "deep/er/monday/a.toml"},
		"the day's folder, renamed":   {"work/monday", "work/tuesday", "work/tuesday/a.toml"},
		"itself, out of its day":      {"work/monday/a.toml", "deep/b.toml", "deep/b.toml"},
		"its day, without the trucks": {"work/monday", "deep/monday", "deep/monday/a.toml"},
	} {
		t.Run(name, func(t *testing.T) {
			d := newDesk(t)
			at := func(path string) string { return filepath.Join(d.root, path) }
			d.must(errors.Join(os.Mkdir(at("deep"), 0o700), os.Rename(at("work/monday/trucks.csv"), at("work/fleet.csv"))))
			d.write(at("work/monday/config.toml"), "[tables]\nfleet = \"../fleet.csv\"\n")
			d.saveAs(d.monday(scenarios.CancelOrder("A")), "monday/a.toml")
			d.must(os.Rename(at(move[0]), at(move[1])))
			if s := d.open(at(move[2])); outsourced(d.solve(s)) != "F" || len(s.Warnings) > 0 {
				t.Errorf("outsources %q, with warnings %v", outsourced(d.solve(s)), s.Warnings)
			}
		})
	}
}

func TestSavedWorkSaysWhatHappenedToItsSources(t *testing.T) {
	d := newDesk(t)
	path := d.saveAs(d.monday(), "a")
	d.rewriteOrders(func(text string) string { return text + "N,P,,,60,10,85,\n" })
	if w := d.open(path).Warnings; len(w) != 1 || !strings.Contains(w[0].String(), "orders.csv: has changed since this work was saved") {
		t.Errorf("warnings are %v", w)
	}
	d.must(os.RemoveAll(d.day))
	_, err := scenarios.Open(d.env, path)
	d.refused(err, "its day is no longer at")
}

func TestFaultySavedWorkIsRefusedAndNeverWrittenOver(t *testing.T) {
	d := newDesk(t)
	path := filepath.Join(d.root, "work", "a.toml")
	const start = "format = 1\nday = \"monday\"\n"
	for text, want := range map[string]string{
		"format = 3\nday = \"monday\"\nnovelty = 1\n":       "saved by a newer drayplan (format 3",
		"[travel]\nspeed_kmh = 50\n":                        "is not saved work",
		start + "[edits\n":                                  "a.toml, line",
		start + "[settings.late]\nlimit = 5\n":              "nearest known one is settings.late.limit_min",
		start + "[edits.pins]\nA = \"T/1\"\n":               `"T/1" is not a pin`,
		start + "[edits.shifts]\n\"T/1\" = \"9:00-8:00\"\n": "T/1's shift ends at 08:00",
		start + "[edits.truck_counts]\nT = 2000000000\n":    "the count of T is 2000000000",
	} {
		d.write(path, text)
		_, err := scenarios.Open(d.env, path)
		d.refused(err, want)
		if !strings.HasPrefix(text, start) {
			_, err = d.keeper().Save(d.monday(), path)
			d.refused(err, want)
			if d.read(path) != text {
				t.Errorf("%q was written over", text)
			}
		}
	}
	_, err := d.keeper().Save(d.monday(), filepath.Join(d.day, "config.toml"))
	d.refused(err, "the name of a settings file")
}

func TestTwoWorkbenchesOnOneFileLoseNothing(t *testing.T) {
	d := newDesk(t)
	path := d.saveAs(d.monday(), "a")
	first, second, mine, theirs := d.keeper(), d.keeper(), d.open(path), d.open(path)
	d.must(first.Opened(mine))
	d.refused(second.Opened(theirs), "in use by another workbench")
	_, err := second.Save(theirs, path)
	d.refused(err, "in use by another workbench")

	for _, id := range []string{"A", "B"} {
		mine, err = first.Save(d.apply(mine, scenarios.CancelOrder(id)), path)
		d.must(err)
	}
	first.Close()
	_, err = second.Save(theirs, path)
	d.refused(err, "was changed elsewhere since you opened it")
	d.sameWork(d.open(path), mine)
	_, err = second.Save(theirs, path+".b")
	d.must(err)
}

func TestUnsavedWorkIsOfferedBack(t *testing.T) {
	d := newDesk(t)
	lost, s := d.keeper(), elaborate(d)
	d.must(errors.Join(lost.Opened(s), lost.Autosave(s)))
	if live := scenarios.Recoverable(d.env); len(live) != 0 {
		t.Fatalf("a running workbench's work is offered: %v", live)
	}
	lost.Close()
	offered := scenarios.Recoverable(d.env)
	if len(offered) != 1 || offered[0].Name != "monday" || offered[0].About != "6 orders, 3 trucks, 13 edits" {
		t.Fatalf("offered %+v", offered)
	}

	k := d.keeper()
	back, err := k.Recover(offered[0])
	d.must(errors.Join(err, k.Opened(back)))
	d.sameWork(back, s)
	_, err = d.keeper().Recover(offered[0])
	d.refused(err, "in use by another workbench")
	if back.File() != "" || !k.Unsaved(back) {
		t.Errorf("recovered work counts as saved, in %q", back.File())
	}
	back, err = k.Save(back, filepath.Join(d.root, "kept"))
	d.must(err)
	k.Close()
	if left := scenarios.Recoverable(d.env); len(left) != 0 || k.Unsaved(back) || !k.Unsaved(back.WithPlan(planOf("D C"))) {
		t.Errorf("after saving, unsaved is %v, and there remains %v", k.Unsaved(back), left)
	}
}

func TestOpeningAnotherDayKeepsTheEarlierAutosave(t *testing.T) {
	d := newDesk(t)
	k := d.keeper()
	for _, id := range []string{"A", "B"} {
		s := d.monday()
		d.must(k.Opened(s))
		if k.Unsaved(s) {
			t.Error("a day that was only opened counts as unsaved")
		}
		d.must(k.Autosave(d.apply(s, scenarios.CancelOrder(id))))
	}
	d.must(k.Discard())
	offered := scenarios.Recoverable(d.env)
	if len(offered) != 1 || d.open(offered[0].Path).Edits()[0].Text != "A cancelled" {
		t.Fatalf("offered %+v", offered)
	}
	d.must(scenarios.Forget(d.env, offered[0]))
	d.refused(scenarios.Forget(d.env, scenarios.Work{Path: filepath.Join(d.day, "orders.csv")}), "is not an autosave")
	if left := scenarios.Recoverable(d.env); len(left) != 0 {
		t.Errorf("there remains %v", left)
	}
}

// failing is a disk on which nothing can be written under one folder.
type failing struct {
	files.OS
	under string
	err   error
}

func (f failing) WriteFile(name string, data []byte) error {
	if strings.HasPrefix(name, f.under) {
		return f.err
	}
	return f.OS.WriteFile(name, data)
}

func TestAFailedSaveKeepsTheFileAndTheAutosave(t *testing.T) {
	for _, failure := range []error{files.ErrFull, fs.ErrPermission} {
		d := newDesk(t)
		path := d.saveAs(d.monday(), "a")
		before := d.read(path)
		d.env.FS = failing{under: filepath.Dir(path), err: failure}
		k, s := d.keeper(), d.apply(d.open(path), scenarios.CancelOrder("A"))
		d.must(errors.Join(k.Opened(s), k.Autosave(s)))
		if _, err := k.Save(s, path); !errors.Is(err, failure) || !k.Unsaved(s) || d.read(path) != before {
			t.Errorf("saving gave %v, and unsaved is %v", err, k.Unsaved(s))
		}
		k.Close()
		back, err := d.keeper().Recover(scenarios.Recoverable(d.env)[0])
		d.must(err)
		d.sameWork(back, s)
		if back.File() != path {
			t.Errorf("it belongs in %q", back.File())
		}
		d.env.FS = failing{under: d.root, err: failure}
		d.refused(d.keeper().Autosave(s), "your work is not being saved as you go")
	}
}

func TestRecentWork(t *testing.T) {
	d := newDesk(t)
	names := func() (names []string) {
		for _, work := range scenarios.Recent(d.env) {
			names = append(names, work.Name)
		}
		return names
	}
	list := filepath.Join(d.env.StateDir, "recent.toml")
	d.write(list, strings.ReplaceAll(d.read(filepath.Join("testdata", "recent-1.toml")), "DAY", filepath.ToSlash(d.day)))
	d.same("from format 1", names(), []string{"monday"})
	path := d.saveAs(d.monday(), "a")
	d.same("after saving", names(), []string{"a.toml", "monday"})
	d.must(errors.Join(d.keeper().Opened(d.monday()), d.keeper().Opened(d.open(""))))
	d.same("after opening", names(), []string{"monday", "a.toml"})
	d.must(os.Remove(path))
	d.same("after removing", names(), []string{"monday"})

	d.write(list, "format = 2\nnovelty = 1\n")
	d.must(d.keeper().Opened(d.monday()))
	if d.read(list) != "format = 2\nnovelty = 1\n" {
		t.Error("a newer list was written over")
	}
}
