package changes_test

import (
	"encoding/json"
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/BurntSushi/toml"

	"github.com/drayplan/drayplan/internal/analysis/changes"
	"github.com/drayplan/drayplan/model"
)

func smallDay() *model.Day {
	stop := model.Stop{Window: model.Window{Open: 480, Close: 600}}
	site := model.Site{ID: "P", Hours: stop.Window, Position: model.Position{Frame: model.Plane}}
	other := site
	other.ID = "W"
	return &model.Day{
		Sites:    []model.Site{site, other},
		Orders:   []model.Order{{ID: "A", Pickup: stop, Drop: stop, Received: model.Receipt{Stated: true}}},
		Trucks:   []model.Truck{{ID: "T", Row: "T", Shift: stop.Window, Hours: model.DriverHours{BreakWindow: stop.Window}}},
		Carriers: []model.Carrier{{ID: "NORD"}},
	}
}

func listed(before, after *model.Day) []string {
	record := func(day *model.Day) changes.Record {
		return changes.Record{Tables: changes.TablesOf(day, changes.Reported{})}
	}
	var lines []string
	for _, entry := range changes.Since(record(before), record(after), record(after).Tables).Entries {
		lines = append(lines, entry.String())
	}
	return lines
}

// eachField calls try once for each plain field within a value, with that field alone changed.
func eachField(name string, value reflect.Value, try func(name string)) {
	if !value.CanSet() {
		return
	}
	was := reflect.ValueOf(value.Interface())
	defer value.Set(was)
	switch {
	case value.Kind() == reflect.Struct:
		for i := range value.NumField() {
			eachField(name+"."+value.Type().Field(i).Name, value.Field(i), try)
		}
		return
	case value.Kind() == reflect.Bool:
		value.SetBool(!value.Bool())
	case value.Kind() == reflect.String:
		value.SetString(value.String() + "x")
	case value.CanInt():
		value.SetInt(value.Int() + 1)
	case value.CanFloat():
		value.SetFloat(value.Float() + 1)
	default:
		return
	}
	try(name)
}

func TestEveryFieldThatAFileCanStateIsCompared(t *testing.T) {
	statedByNoFile := []string{"Order.Pin.Promised", "Order.Agreed.", "Truck.Row", "Truck.Guessed.", "Truck.Resumes."}
	before, after := smallDay(), smallDay()
	tried := 0
	for name, row := range map[string]reflect.Value{
		"Order": reflect.ValueOf(&after.Orders[0]), "Truck": reflect.ValueOf(&after.Trucks[0]),
		"Site": reflect.ValueOf(&after.Sites[0]), "Carrier": reflect.ValueOf(&after.Carriers[0]),
	} {
		eachField(name, row.Elem(), func(field string) {
			tried++
			isExempt := slices.ContainsFunc(statedByNoFile, func(prefix string) bool { return strings.HasPrefix(field, prefix) })
			if !isExempt && len(listed(before, after)) == 0 {
				t.Errorf("a change of %s is not listed", field)
			}
		})
	}
	if tried < 50 || len(listed(before, after)) > 0 {
		t.Errorf("tried %d fields, and like days differ by %q", tried, listed(before, after))
	}
}

func TestOwnColumnsRatesAndListsOfWindowsAreCompared(t *testing.T) {
	with := func(container string, price model.Money, windows ...model.Window) *model.Day {
		day := smallDay()
		day.Own.Orders = model.NewTextColumns("Container")
		day.Own.Orders.Add([]string{container}, "A")
		day.Carriers[0].Rates = map[model.Lane]model.Money{{From: 0, To: 1, Size: 40}: price}
		day.Orders[0].Drop.Window, day.Orders[0].Drop.Pauses = model.JoinWindows(windows)
		return day
	}
	got := listed(with("MSKU1", 90, model.Window{Open: 480, Close: 720}),
		with("MSKU2", 95, model.Window{Open: 480, Close: 540}, model.Window{Open: 660, Close: 720}))
	want := []string{
		"A: drop_window 08:00-09:00 or 11:00-12:00, was 08:00-12:00; [Container] MSKU2, was MSKU1",
		"The rate NORD from P to W at 40 ft: price 95, was 90",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q\nwant %q", got, want)
	}
}

func TestAwkwardTextReadsBackUnchanged(t *testing.T) {
	day := smallDay()
	day.Orders[0].ID, day.Sites[0].Name = "a,\"b\"\n\x7f,", ` <Łódź>, \ "1" 🚚,`
	written := changes.TablesOf(day, changes.Reported{})
	var fromTOML, fromJSON changes.Tables
	asTOML, err := toml.Marshal(written)
	if err == nil {
		err = toml.Unmarshal(asTOML, &fromTOML)
	}
	asJSON, _ := json.Marshal(written)
	err = errors.Join(err, json.Unmarshal(asJSON, &fromJSON))
	if err != nil || !reflect.DeepEqual(fromTOML, *written) || !reflect.DeepEqual(fromJSON, *written) {
		t.Errorf("%q reads back as %q and %q: %v", *written, fromTOML, fromJSON, err)
	}
	slots := []changes.Slot{{Order: day.Orders[0].ID, Truck: "T,1", Drop: at(500.25)}, {Order: "B", Carrier: "NORD", Promised: true}}
	if read := changes.SlotTable(slots).Slots(); !reflect.DeepEqual(read, slots) {
		t.Errorf("%+v reads back as %+v", slots, read)
	}
}
