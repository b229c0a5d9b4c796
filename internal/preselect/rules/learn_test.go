package rules_test

import (
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/preselect/rules"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

func learned() rules.Tally {
	day := road(move("kept", "T7", 20, 0, 5, 50), move("short", "T1", 40, 0, 6, 50), move("long", "T1", 40, 0, 30, 50),
		move("export", "T3", 20, 40, 0, 50), move("pinned", "T7", 20, 0, 4, 50), move("untyped", "", 20, 0, 50, 50))
	day.Orders[4].Pin.Kind = model.PinCarrier
	return rules.TallyOf(nil, model.Check(day, model.Plan{Routes: []model.Route{{Truck: "T", Orders: []string{"kept", "short"}}}}), 0)
}

func TestTallyCountsOnlyWhatTheSolverDecided(t *testing.T) {
	cell := func(kind model.OrderType, size model.Size, trip settings.Trip, out int) rules.Cell {
		return rules.Cell{Class: rules.Class{Type: kind, Size: size, Trip: trip}, Count: rules.Count{Orders: 2, Outsourced: out}}
	}
	want := rules.Tally{cell("T1", 40, "short", 0), cell("T1", 40, "long", 2), cell("T3", 20, "long", 2), cell("T7", 20, "short", 0)}
	if diff := cmp.Diff(want, rules.Sum(learned(), learned())); diff != "" {
		t.Error(diff)
	}
}

func TestLearnedRulesFollowTheDaysAndNotThePaper(t *testing.T) {
	var groups []string
	for _, step := range learned().RuleB("a test").Steps {
		groups = append(groups, step.Name[:2])
	}
	// G3 was never seen, and takes the share of all orders.
	if got := strings.Join(groups, " "); got != "G2 G3 G4 G1" {
		t.Errorf("the groups rank %s", got)
	}
	a := learned().RuleA("a test")
	day := road(move("empty", "T7", 40, 0, 30, 50), move("unseen", "T2", 20, 0, 5, 50), move("long import", "T1", 40, 0, 30, 50))
	if got := strings.Join(ranked(t, day, a, 10), ", "); got != "long import, unseen, empty" || len(a.Steps) != 28 {
		t.Errorf("rule A has %d classes, and ranks %s", len(a.Steps), got)
	}
}

func TestSavedRulesOpenAsTheyWere(t *testing.T) {
	folder, fsys := t.TempDir(), files.OS{}
	first, second := learned().RuleA("a test"), ruleFrom(t, `{min_margin = 0, share = 0}`)
	for _, rule := range []settings.Rule{first, second} {
		if err := settings.SaveRule(fsys, folder, "mine", rule); err != nil {
			t.Fatal(err)
		}
		saved, err := settings.SavedRules(fsys, folder)
		if diff := cmp.Diff(map[string]settings.Rule{"mine": rule}, saved); err != nil || diff != "" {
			t.Errorf("%v\n%s", err, diff)
		}
	}
	if old, err := os.ReadFile(settings.RulePath(folder, "mine") + ".old"); !strings.Contains(string(old), first.About) {
		t.Errorf("the rule that was replaced is lost: %v", err)
	}
	if err := settings.SaveRule(fsys, folder, "../outside", first); err == nil {
		t.Error("a path is accepted as a name")
	}
	for text, want := range map[string]string{"format = 2\nnew = 1": "newer drayplan", "[[steps]]\ntype = []": "types"} {
		if err := fsys.WriteFile(settings.RulePath(folder, "mine"), []byte(text)); err != nil {
			t.Fatal(err)
		}
		if _, err := settings.SavedRules(fsys, folder); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v", text, err)
		}
	}
}

func TestARuleOfFormat1StillOpens(t *testing.T) {
	saved, err := settings.SavedRules(files.OS{}, "testdata")
	if err != nil || len(saved["format-1"].Steps) != 2 {
		t.Fatal(saved, err)
	}
	want := "50% of T5/T7 20 ft long empty containers from port to depot at S1 5 to 30 km window ≥15 min margin ≤40, longest first"
	if got := rules.Describe(saved["format-1"].Steps[0]); got != want || !saved["format-1"].Steps[1].Tied {
		t.Errorf("its first step is %q", got)
	}
}
