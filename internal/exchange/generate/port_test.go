package generate_test

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/exchange/generate"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
)

func portSettings(t *testing.T, features ...settings.Feature) settings.Settings {
	t.Helper()
	s, err := settings.BuiltIn(testday.Defaults(t))
	if err != nil {
		t.Fatal(err)
	}
	s.Generate.Orders, s.Generate.Trucks, s.Generate.Port.Customers, s.Generate.Port.With = 120, 16, 60, features
	return s
}

// reread writes a day and opens it, which must give no warning.
func reread(t *testing.T, day generate.PortDay) *model.Day {
	t.Helper()
	folder := t.TempDir()
	if err := generate.Write(files.OS{}, folder, day.Files()); err != nil {
		t.Fatal(err)
	}
	s, err := scenarios.Open(scenarios.Env{FS: files.OS{}, Defaults: testday.Defaults(t)}, folder)
	if err != nil || len(s.Warnings) > 0 {
		t.Fatal(err, s.Warnings)
	}
	read, err := s.Day()
	if err != nil {
		t.Fatal(err)
	}
	return read
}

func featuresOf(d *model.Day) (features []settings.Feature) {
	truck := d.Trucks[0]
	for feature, has := range map[settings.Feature]bool{
		settings.WithLegs: d.Legs().Any(),
		settings.WithRoster: slices.ContainsFunc(d.Trucks,
			func(t model.Truck) bool { return t.Shift != truck.Shift && t.Start != truck.Start }),
		settings.WithPay:       truck.Pay.Any(),
		settings.WithBreaks:    truck.Hours.HasBreakWindow(),
		settings.WithHours:     truck.Hours.BreakAfterDrive > 0 && truck.HoursRule == "",
		settings.WithHoursRule: truck.HoursRule != "",
		settings.WithSkills:    d.GuardsClass2,
		settings.WithWindows:   slices.ContainsFunc(d.Orders, func(o model.Order) bool { return len(o.Drop.Windows()) > 1 }),
		settings.WithTraffic:   len(d.Traffic) > 0,
	} {
		if has {
			features = append(features, feature)
		}
	}
	return features
}

func TestAPortDayHasTheFeaturesAskedFor(t *testing.T) {
	for _, feature := range settings.Features() {
		day := reread(t, generate.NewHinterland(portSettings(t, feature)).Day(1))
		got := featuresOf(day)
		if feature == settings.WithAll && len(got) != 8 || feature != settings.WithAll && !slices.Equal(got, []settings.Feature{feature}) {
			t.Errorf("with %s, the day has %v", feature, got)
		}
		replayer, drivable := model.NewReplayer(day), 0
		for order := range day.Orders {
			for truck := range day.Trucks {
				if len(replayer.Route(truck, replayer.Legs().Chain(order)).Faults) == 0 {
					drivable++
					break
				}
			}
		}
		if len(day.Orders) != 120 || len(day.Trucks) != 16 || drivable < 114 {
			t.Errorf("with %s, %d trucks can drive %d of %d orders", feature, len(day.Trucks), drivable, len(day.Orders))
		}
	}
}

func TestTheBuiltInPortDayIsGenerated(t *testing.T) {
	with := portSettings(t, "legs", "roster", "pay", "hours-rule", "skills", "windows", "traffic")
	for _, file := range generate.NewHinterland(with).Day(1).Files() {
		if built, err := os.ReadFile(filepath.Join("..", "..", "..", "scenarios", "samples", "port",
			file.Name)); string(built) != string(file.Data) {
			t.Errorf("%s differs (%v); docs/generate.md has the command that writes it", file.Name, err)
		}
	}
}

func TestEachHalfOfTheSuiteIsVaried(t *testing.T) {
	counts := map[string]int{}
	for _, day := range generate.Suite(portSettings(t)) {
		read, half := reread(t, day.PortDay), filepath.Dir(day.Folder)
		traits, features := strings.Split(filepath.Base(day.Folder), "-")[1:6], featuresOf(read)
		for _, trait := range traits {
			counts[half+" "+trait]++
		}
		if slices.ContainsFunc(features, func(f settings.Feature) bool { return f != settings.WithRoster }) {
			counts[half]++
		}
		if orders := len(read.Orders); orders < 150 || orders > 600 || slices.Contains(traits, "few") != (len(read.Sites) < orders/2) ||
			slices.Contains(traits, "unlike") != slices.Contains(features, settings.WithRoster) {
			t.Errorf("%s has %d orders, %d sites and %v", day.Folder, orders, len(read.Sites), features)
		}
	}
	for _, half := range []string{"tune", "test"} {
		for _, trait := range strings.Fields("few many short long tight loose like unlike scarce idle") {
			if counts[half+" "+trait] != 6 || counts[half] != 4 {
				t.Errorf("%s has %d %s days, and %d with features", half, counts[half+" "+trait], trait, counts[half])
			}
		}
	}
}

// Studies are resumed by their days' digests, so a seed must keep its days from release to release.
func TestASeedKeepsItsPaperDays(t *testing.T) {
	digest := sha256.New()
	for _, file := range generate.NewWorld(defaults(t), 5).Day(2).Files() {
		digest.Write(file.Data)
	}
	if got := fmt.Sprintf("%.8x", digest.Sum(nil)); got != "4ab96a7037472e64" {
		t.Errorf("the day's digest is %s", got)
	}
}
