package scenarios_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
)

// marchDays writes synthetic days for 2 to 9 March, in which a third of the orders come in late. It leaves out the rows that keep refuses.
func marchDays(t *testing.T, keep func(day int, late bool) bool) (folder string) {
	t.Helper()
	random, sites := rand.New(rand.NewPCG(1, 2)), "id,kind,x,y\nP,port,0,0\n"
	for site := range 12 {
		sites += fmt.Sprintf("C%d,warehouse,%d,%d\n", site, 5+random.IntN(25), random.IntN(30)-15)
	}
	files := map[string]string{
		"sites.csv": sites, "trucks.csv": "id,count,start,end,shift_start,shift_end,cost_per_km\nT,3,P,P,07:00,16:00,0.5\n",
		"config.toml": "[booking]\ncutoff = \"14:00\"\nlate_premium_percent = 25\n[solver]\niterations = 20000\nthreads = 1\n",
	}
	for day := 2; day <= 9; day++ {
		rows := ""
		for k := range 18 {
			site := random.IntN(12)
			for leg, trip := range []string{fmt.Sprint("T1,P,C", site), fmt.Sprintf("T7,C%d,P", site)} {
				price, hour := 60+random.IntN(120), 4+random.IntN(16)
				if keep(day, hour >= 14) {
					rows += fmt.Sprintf("J%d-%d,%s,40,20,20,%d,2026-03-%02d,2026-03-%02d %02d:30\n", k, leg, trip, price, day, day-1, hour)
				}
			}
		}
		if rows != "" {
			files[fmt.Sprintf("orders-2026-03-%02d.csv", day)] = "id,type,from,to,size,pickup_min,drop_min,outsource_cost,date,received\n" + rows
		}
	}
	folder = t.TempDir()
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func wholeDays(int, bool) bool { return true }

func seventhOfMarch(t *testing.T, folder, history string) scenarios.Scenario {
	t.Helper()
	s, err := scenarios.Open(scenarios.Local(), filepath.Join(folder, "orders-2026-03-07.csv"), func(s *scenarios.Settings) {
		s.Preselect.Rule, s.Tables.History = scenarios.ForecastRule, history
	})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// adviceOn writes out all that an advice says.
func adviceOn(t *testing.T, s scenarios.Scenario) string {
	t.Helper()
	_, advice, err := s.Advise(t.Context())
	if err != nil || len(advice.Bookings) == 0 {
		t.Fatalf("%d bookings, and the error %v", len(advice.Bookings), err)
	}
	lines := advice.Notes()
	for _, b := range advice.Bookings {
		lines = append(lines, fmt.Sprint(b.Order.ID, b.Price, b.Sure, b.Saving))
	}
	return strings.Join(lines, "\n")
}

func TestTheForecastSeesNoLateOrderAndNoLaterDay(t *testing.T) {
	whole := marchDays(t, wholeDays)
	want := adviceOn(t, seventhOfMarch(t, whole, whole))
	atCutoff := marchDays(t, func(day int, late bool) bool { return day < 7 || day == 7 && !late })
	s := seventhOfMarch(t, atCutoff, atCutoff)
	s.Settings.Solver.Threads = 2
	if got := adviceOn(t, s); got != want || !strings.Contains(got, "5 past days") {
		t.Errorf("with only what was known at the cut-off:\n%s\nwith everything:\n%s", got, want)
	}
	lessHistory := marchDays(t, func(day int, late bool) bool { return day != 6 || !late })
	if adviceOn(t, seventhOfMarch(t, lessHistory, lessHistory)) == want {
		t.Error("yesterday's late orders play no part either, so this test shows nothing")
	}
}

func TestHistoryMayHoldOrdersAloneAndBrokenDays(t *testing.T) {
	today, archive := marchDays(t, wholeDays), marchDays(t, wholeDays)
	want := adviceOn(t, seventhOfMarch(t, today, today))
	for _, name := range []string{"sites.csv", "trucks.csv", "config.toml"} {
		if err := os.Remove(filepath.Join(archive, name)); err != nil {
			t.Fatal(err)
		}
	}
	for _, name := range []string{"orders-2026-03-01.csv", "orders-2026-03-08.csv"} {
		if err := os.WriteFile(filepath.Join(archive, name), []byte("id,from,to,outsource_cost\nA,P,nowhere,9\n"), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	lines := strings.Split(adviceOn(t, seventhOfMarch(t, today, archive)), "\n")
	if doubt := lines[2]; !strings.Contains(doubt, "orders-2026-03-01.csv") || strings.Join(slices.Delete(lines, 2, 3), "\n") != want {
		t.Errorf("it should name the one broken past day, and advise as before:\n%s\n%s", doubt, strings.Join(lines, "\n"))
	}
}

func TestTheForecastsChoiceIsSavedAndLapsesOnOtherTerms(t *testing.T) {
	folder := marchDays(t, wholeDays)
	s := seventhOfMarch(t, folder, folder)
	booked, advice, err := s.BookEarly(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	result, err := s.Solve(t.Context(), nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	var early []string
	for _, order := range result.Schedule.Outsourced {
		if result.Schedule.Award(order).Booked == model.BookedEarly {
			early = append(early, result.Schedule.Day.Orders[order].ID)
		}
	}
	slices.Sort(early)
	if len(early) == 0 || !slices.Equal(early, slices.Sorted(slices.Values(advice.Orders()))) {
		t.Errorf("Solve books %v early, and the advice is %v", early, advice.Orders())
	}
	work := filepath.Join(t.TempDir(), "work.toml")
	if err := booked.HandOut(t.Context(), work, result); err != nil {
		t.Fatal(err)
	}
	reopened, err := scenarios.Open(scenarios.Local(), work)
	if err != nil {
		t.Fatal(err)
	}
	if again, err := reopened.Replay(result.Plan); err != nil || reopened.AwaitsForecast() || again.Schedule.Cost() != result.Schedule.Cost() {
		t.Errorf("saved work lost its bookings (%v)", err)
	}
	reopened.Settings.Fleet.Trucks = 5
	if !reopened.AwaitsForecast() {
		t.Error("bookings made for three trucks stand for five")
	}
}

func TestFleetSizingKeepsWhatWasPreselectedForTheFleetBefore(t *testing.T) {
	folder := marchDays(t, wholeDays)
	s := seventhOfMarch(t, folder, "")
	s.Settings.Preselect.Rule, s.Settings.Preselect.Percent, s.Settings.Solver.Iterations = "margin", 60, 2000
	preselected := func(s scenarios.Scenario, trucks int) []model.Order {
		s.Settings.Fleet.Trucks = trucks
		day, err := s.Day()
		if err != nil {
			t.Fatal(err)
		}
		return slices.DeleteFunc(day.Orders, func(o model.Order) bool { return o.Pin.Kind != model.Preselected })
	}
	s.Settings.Fleet.Trucks = 1
	found, err := s.SizeFleet(t.Context(), nil)
	if err != nil {
		t.Fatal(err)
	}
	sized := found.Scenario.Settings.Fleet.Trucks
	if slices.Equal(preselected(s, 1), preselected(s, sized)) {
		t.Errorf("margin ranks alike for 1 truck and for %d", sized)
	}
	if !slices.Equal(preselected(s, 1), preselected(found.Scenario, sized)) {
		t.Error("the sized fleet has other orders to drive than it was sized for")
	}
}

func TestTheListThePromiseAndTheRuleAgreeOnCarriersAndPrices(t *testing.T) {
	d, folder := newDesk(t), marchDays(t, wholeDays)
	d.write(filepath.Join(folder, "carriers.csv"), "id,max_orders,price_percent\nHALF,2,50\nNEAR,3,90\n")
	s := d.apply(seventhOfMarch(t, folder, folder), scenarios.PinOrder("J1-0", pin(model.PinCarrier)))
	booked, advice, err := s.Advise(t.Context())
	d.must(err)
	promised, err := s.Promising(advice)
	d.must(err)
	for _, scenario := range []scenarios.Scenario{booked, promised} {
		nothingDriven := d.replay(scenario, model.Plan{}).Schedule
		for _, b := range advice.Bookings {
			d.takes(nothingDriven, b.Order.ID, b.Carrier, b.Price)
		}
	}
	for _, b := range advice.Bookings {
		if b.Premium != b.Price/4 || b.Saving > b.Premium {
			t.Errorf("%s at %v has a premium of %v, and saves %v", b.Order.ID, b.Price, b.Premium, b.Saving)
		}
	}
	isHalved := func(b scenarios.Booking) bool { return b.Carrier == "HALF" && b.Price == b.Order.CarrierPrice/2 }
	if !slices.ContainsFunc(advice.Bookings, isHalved) {
		t.Errorf("nothing goes to HALF at its price: %+v", advice.Bookings)
	}
}

func TestTheForecastSeesNoOrderOfYesterdayThatCameAfterTodaysCutoff(t *testing.T) {
	d, folder := newDesk(t), marchDays(t, wholeDays)
	want, yesterday := adviceOn(t, seventhOfMarch(t, folder, folder)), filepath.Join(folder, "orders-2026-03-06.csv")
	rows := d.read(yesterday)
	for received, counts := range map[string]bool{"14:00": true, "14:01": false} {
		d.write(yesterday, rows+"RUSH,T1,P,C1,40,20,20,900,2026-03-06,2026-03-06 "+received+"\n")
		if differs := adviceOn(t, seventhOfMarch(t, folder, folder)) != want; differs != counts {
			t.Errorf("an order of yesterday at %s changes the advice: %t", received, differs)
		}
	}
}
