package scenarios_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
)

// desk is a user with empty folders, and a copy of testdata/desk/monday. There, each order takes an
// hour at one site, and each of the trucks T/1 and T/2 has time for two. The carriers' prices fall
// from A's 100 to F's 50, and each order costs 10 in-house: the best plan drives A to D, for 150.
type desk struct {
	*testing.T
	env       scenarios.Env
	root, day string
}

func newDesk(t *testing.T) desk {
	t.Helper()
	root := t.TempDir()
	d := desk{T: t, root: root, day: filepath.Join(root, "work", "monday"), env: scenarios.Env{
		FS: files.OS{}, Defaults: testday.Defaults(t), ConfigDir: filepath.Join(root, "config"), StateDir: filepath.Join(root, "state"),
	}}
	d.must(os.CopyFS(d.day, os.DirFS(filepath.Join("testdata", "desk", "monday"))))
	return d
}

func (d desk) must(err error) {
	d.Helper()
	if err != nil {
		d.Fatal(err)
	}
}

func (d desk) refused(err error, want string) {
	d.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		d.Errorf("got error %v, want %q", err, want)
	}
}

func (d desk) write(path, text string) {
	d.Helper()
	d.must(files.OS{}.WriteFile(path, []byte(text)))
}

func (d desk) read(path string) string {
	d.Helper()
	text, err := os.ReadFile(path)
	d.must(err)
	return string(text)
}

func (d desk) rewriteOrders(change func(string) string) {
	d.Helper()
	path := filepath.Join(d.day, "orders.csv")
	d.write(path, change(d.read(path)))
}

func (d desk) open(path string, overrides ...scenarios.Override) scenarios.Scenario {
	d.Helper()
	s, err := scenarios.Open(d.env, path, overrides...)
	d.must(err)
	return s
}

func quickly(s *settings.Settings) { s.Solver.Iterations, s.Solver.Threads = 300, 1 }

func (d desk) monday(edits ...scenarios.Edit) scenarios.Scenario {
	d.Helper()
	return d.apply(d.open(d.day, quickly), edits...)
}

func (d desk) apply(s scenarios.Scenario, edits ...scenarios.Edit) scenarios.Scenario {
	d.Helper()
	for _, edit := range edits {
		var err error
		s, err = s.Apply(edit)
		d.must(err)
	}
	return s
}

func (d desk) dayOf(s scenarios.Scenario) *model.Day {
	d.Helper()
	day, err := s.Day()
	d.must(err)
	return day
}

func (d desk) order(s scenarios.Scenario, id string) model.Order {
	d.Helper()
	day := d.dayOf(s)
	return day.Orders[day.OrderIndex()[id]]
}

func (d desk) solve(s scenarios.Scenario) solve.Result {
	d.Helper()
	result, err := s.Solve(d.Context(), nil, nil)
	d.must(err)
	return result
}

func (d desk) replay(s scenarios.Scenario, plan model.Plan) solve.Result {
	d.Helper()
	result, err := s.Replay(plan)
	d.must(err)
	d.must(result.Schedule.Err())
	return result
}

func (d desk) same(what string, got, want []string) {
	d.Helper()
	if !slices.Equal(got, want) {
		d.Errorf("%s:\n got %q\nwant %q", what, got, want)
	}
}

func (d desk) trucksAre(s scenarios.Scenario, want string) {
	d.Helper()
	var ids []string
	for _, truck := range d.dayOf(s).Trucks {
		ids = append(ids, truck.ID)
	}
	d.same("trucks", ids, strings.Fields(want))
}

func outsourced(r solve.Result) string {
	var ids []string
	for _, order := range r.Schedule.Outsourced {
		ids = append(ids, r.Schedule.Day.Orders[order].ID)
	}
	return strings.Join(ids, " ")
}

// planOf gives T/1, T/2 and so on each its orders, such as "A B".
func planOf(routes ...string) model.Plan {
	var plan model.Plan
	for i, route := range routes {
		plan.Routes = append(plan.Routes, model.Route{Truck: "T/" + string(rune('1'+i)), Orders: strings.Fields(route)})
	}
	return plan
}

func pin(kind model.PinKind) model.Pin { return model.Pin{Kind: kind} }

func toTruck(id string) model.Pin { return model.Pin{Kind: model.PinTruck, Truck: id} }
