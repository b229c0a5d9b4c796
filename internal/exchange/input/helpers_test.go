package input

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
)

// folder maps file names to contents.
type folder map[string]string

// with is the folder with some files replaced; empty content removes a file.
func (f folder) with(changes folder) folder {
	changed := maps.Clone(f)
	maps.Copy(changed, changes)
	maps.DeleteFunc(changed, func(name, _ string) bool { content, ok := changes[name]; return ok && content == "" })
	return changed
}

// memoryFS can be read but not written.
type memoryFS struct {
	files.FS
	content fstest.MapFS
}

func (m memoryFS) Open(name string) (fs.File, error)          { return m.content.Open(name) }
func (m memoryFS) Stat(name string) (fs.FileInfo, error)      { return m.content.Stat(name) }
func (m memoryFS) ReadDir(name string) ([]fs.DirEntry, error) { return m.content.ReadDir(name) }
func (m memoryFS) Abs(name string) (string, error)            { return path.Join("/monday", name), nil }

func (f folder) fs() memoryFS {
	m := memoryFS{content: fstest.MapFS{}}
	for name, content := range f {
		m.content[name] = &fstest.MapFile{Data: []byte(content)}
	}
	return m
}

// configured is the built-in settings with some TOML laid over them.
func configured(t testing.TB, toml string) settings.Settings {
	t.Helper()
	s, err := settings.BuiltIn(testday.Defaults(t))
	if err == nil {
		s, err = s.With(settings.Layer{Name: "test", Text: []byte(toml)})
	}
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func (f folder) loadAt(t testing.TB, path string, s settings.Settings) *Result {
	t.Helper()
	result, err := Load(f.fs(), path, s)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func (f folder) load(t testing.TB) *Result {
	t.Helper()
	return f.loadAt(t, ".", configured(t, ""))
}

func (f folder) failure(t testing.TB, path string, s settings.Settings) *Error {
	t.Helper()
	_, err := Load(f.fs(), path, s)
	return asError(t, err)
}

func asError(t testing.TB, err error) *Error {
	t.Helper()
	var failure *Error
	if !errors.As(err, &failure) {
		t.Fatalf("got %v, want an *Error", err)
	}
	return failure
}

func wantMention(t testing.TB, problems []Problem, phrase string) {
	t.Helper()
	if all := fmt.Sprint(problems); !strings.Contains(all, phrase) {
		t.Errorf("no mention of %q in %s", phrase, all)
	}
}

func drives(d *model.Day) []model.Leg {
	var legs []model.Leg
	for from := range model.SiteRef(len(d.Sites)) {
		for to := range model.SiteRef(len(d.Sites)) {
			legs = append(legs, d.Drive(from, to))
		}
	}
	return legs
}

func wantSameDay(t testing.TB, want, got *model.Day) {
	t.Helper()
	nearly := cmp.Options{cmpopts.IgnoreFields(model.Day{}, "Own", "Name", "Date", "Travel"), cmpopts.EquateApprox(0, 1e-9)}
	if diff := cmp.Diff(want, got, nearly) + cmp.Diff(drives(want), drives(got)); diff != "" {
		t.Errorf("the day differs (-want +got):\n%s", diff)
	}
}

func window(open, closing model.Minutes) model.Window {
	return model.Window{Open: open, Close: closing}
}

const (
	cleanOrders = `id,count,type,size,from,to,pickup_open,pickup_close,pickup_min,drop_open,drop_close,drop_min,own_cost,outsource_cost
A,,T1,40,P,W,08:00,10:30,15,,15:56,20,12.5,1250.75
B,2,T7,20,W,D,22:00,26:00,10,,,7.5,,80
`
	cleanSites = `id,name,kind,lat,lon,open,close
P,Tuas Port,port,1.25,103.625,,
W,Café Müller,warehouse,1.32,103.7,08:00,24:00
D,Empty depot,depot,1.35,103.95,,
`
	cleanTrucks = `id,count,start,end,shift_start,shift_end,fixed_cost,cost_per_km
T,2,D,D,18:00,30:00,140,0.7
`
	cleanTravel = `from,to,minutes,km
P,W,15.5,11
W,P,17,12
P,D,52,41
W,D,40,30.5
`
)

// clean is a small synthetic day in drayplan's own forms.
func clean() folder {
	return folder{"orders.csv": cleanOrders, "sites.csv": cleanSites, "trucks.csv": cleanTrucks, "travel.csv": cleanTravel}
}

// withOrders is the clean day with other orders.
func withOrders(lines ...string) folder {
	return clean().with(folder{"orders.csv": strings.Join(lines, "\n")})
}
