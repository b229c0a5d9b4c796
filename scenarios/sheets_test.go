package scenarios_test

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
)

func TestIDsThatMakeOneFileNameGetAFileEach(t *testing.T) {
	env, folder, made := scenarios.Local(), t.TempDir(), time.Date(2026, 3, 1, 16, 30, 0, 0, time.UTC)
	env.Clock = func() time.Time { return made }
	day, ids := &model.Day{Sites: []model.Site{{ID: "W", Hours: model.Always()}}}, []string{"PM/1", "pm-1", "../up", "..", "/"}
	var plan model.Plan
	for _, id := range ids {
		day.Trucks = append(day.Trucks, model.NewTruck(id))
		day.Orders = append(day.Orders, model.Order{ID: id, Pickup: model.Stop{Site: model.NoSite}, Drop: model.Stop{Window: model.Always()}})
		plan.Routes = append(plan.Routes, model.Route{Truck: id, Orders: []string{id}})
	}
	s := scenarios.FromDay(env, day, scenarios.Settings{})
	s, sheets, err := s.WriteSheets(t.Context(), model.Check(day, plan), scenarios.SheetRequest{Folder: folder, Form: "txt"})
	files, _ := os.ReadDir(folder)
	if err != nil || len(files) != len(ids)+1 || s.GivenOut() == nil {
		t.Fatalf("wrote %v (%v), and gave out %v", files, err, s.GivenOut())
	}
	for _, sheet := range sheets {
		if filepath.Dir(sheet.Path) != folder || !sheet.Made.Equal(made) {
			t.Errorf("%s was made at %v in %s", sheet.ID, sheet.Made, sheet.Path)
		}
	}
}
