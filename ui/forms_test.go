package ui_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/devtools/drive"
)

func TestTheFormReadsAnOrderAsItsFileWould(t *testing.T) {
	labels := []string{"Type", "Size", "From", "To", "Pickup window", "Pickup minutes", "Drop window", "Drop minutes",
		"Load or weight", "Skills", "After", "Ready after", "Live", "Own cost", "Carrier's price"}
	const header = "id,type,size,from,to,pickup_window,pickup_min,drop_window,drop_min,load (kg),skills,after,after_min,live," +
		"own_cost,outsource_cost\n007,T1,40,P,W,,,,,,,,,,1,100\n"
	for _, row := range []string{
		"DG import|40HC|harbour|w|8-10am|1.5 h|08:00-09:00;14:00-16:00|0:20|24 t|ADR|7|PT45M|live unload|€12.50|1,250.00",
		"empty|22G1|Mill|P|before 12:00|n/a|24h|15 min|-|none|-|-|drop|-|90 EUR",
		"Export|45'|W|P|2026-03-02 22:00 - 2026-03-03 02:00|1h30|9:00-10:00 or 14:00-|600 s|900|-|007|2 hours|x|0|80",
		"type 5|teu|P|W|22:00-06:00|5|anytime|5|1|-|-|-|no|1|80",
	} {
		cells := strings.Split(row, "|")
		day, saved := smallDay(t), filepath.Join(t.TempDir(), "work.toml")
		write(t, day, "config.toml", "date = 2026-03-02\n")
		write(t, day, "orders.csv", header)
		u := drive.Open(t, drive.Options{Day: day})
		u.Do("a")
		for i, label := range labels {
			pointAt(t, u, label)
			u.Type(cells[i])
		}
		u.Do("enter")
		u.DoesNotSee("Add an order")
		u.Do("S")
		enter(u, saved)
		typed := lastOrder(t, saved)
		write(t, day, "orders.csv", header+`NEW1,"`+strings.Join(cells, `","`)+"\"\n")
		if difference := cmp.Diff(lastOrder(t, day), typed); difference != "" {
			t.Errorf("%s: the file's order against the form's:\n%s", row, difference)
		}
	}
}

func lastOrder(t *testing.T, path string) model.Order {
	t.Helper()
	opened, err := scenarios.Open(drive.Env(t, t.TempDir()), path)
	if err != nil {
		t.Fatal(err)
	}
	day, err := opened.Day()
	if err != nil {
		t.Fatal(err)
	}
	return day.Orders[len(day.Orders)-1]
}

func TestTypingReplacesARefusedField(t *testing.T) {
	u := openSmall(t)
	find(u, "CHEAP")
	u.Do("a")
	pointAt(t, u, "Type")
	u.Type("reefer")
	pointAt(t, u, "Size")
	enter(u, "huge")
	u.Sees(`Size: "huge" is not a trailer size`)
	enter(u, "20")
	u.Sees(`Type: "reefer" is not a type`)
	enter(u, "import")
	u.Sees("NEW1 · import, 20 ft")
}
