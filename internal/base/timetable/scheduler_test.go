package timetable_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/drayplan/drayplan/internal/base/timetable"
	"github.com/drayplan/drayplan/internal/testday"
)

var never = math.Inf(1)

// tinyTrip has whole minutes, and few enough of them to try everything that a driver could do in each.
func tinyTrip(seed uint64, rush bool) (*timetable.Trip, timetable.Window) {
	random := rand.New(rand.NewPCG(seed, 7))
	between := func(low, high int) float64 { return float64(low + random.IntN(high-low+1)) }
	maybe := func(value, otherwise float64) float64 { return []float64{value, otherwise}[random.IntN(2)] }
	d := &timetable.Driver{
		Leave:   []timetable.Window{{Open: between(0, 4), Close: 60}},
		Return:  []timetable.Window{{Open: maybe(0, between(0, 40)), Close: between(45, 60)}},
		MaxDuty: maybe(between(24, 45), never), MaxDrive: maybe(between(12, 30), never), Break: between(2, 5), Meal: timetable.NoMeal(),
		BreakAfterDrive: maybe(between(4, 10), never), BreakAfterWork: maybe(between(7, 18), never),
		PerDuty: between(0, 2), OvertimeAfter: between(15, 30), PerOvertime: between(0, 3),
	}
	opens := between(5, 25)
	if random.IntN(2) == 0 {
		d.Meal = timetable.Window{Open: opens, Close: opens + between(0, 8)}
	}
	trip := &timetable.Trip{Driver: d, LateLimit: maybe(0, 4), PerLate: between(0, 3)}
	for stop := range 2 + random.IntN(3) {
		trip.Steps = append(trip.Steps, timetable.Step{Kind: timetable.Kind(random.IntN(6) / 5), Minutes: between(0, 6)})
		opens := maybe(0, float64(8*stop)+between(0, 14))
		windows := []timetable.Window{{Open: opens, Close: maybe(never, opens+between(0, 10))}}
		if closes := windows[0].Close; closes < never && random.IntN(2) == 0 {
			opens = closes + between(2, 12)
			windows = append(windows, timetable.Window{Open: opens, Close: opens + between(0, 10)})
		}
		step := timetable.NewStop(between(0, 4), windows)
		if stop > 0 && random.IntN(3) == 0 {
			step.After, step.Gap = 1, between(0, 16)
		}
		trip.Steps = append(trip.Steps, step)
	}
	trip.Steps = append(trip.Steps, timetable.Step{Minutes: between(0, 6)})
	var slow timetable.Window
	if rush {
		d.PerDrive, slow.Open = maybe(between(1, 6), 0), between(0, 30)
		slow.Close = slow.Open + between(3, 15)
		trip.Traffic = timetable.NewTraffic([]timetable.Rush{{Window: slow, Factor: 2}})
	}
	return trip, slow
}

// moment is a truck at a whole minute. done counts the half minutes of the current step that are behind it.
type moment struct {
	step, done, now, work, drive, driven, firstEnd, late int8
	fed, resting                                         bool
}

func (m moment) after(minutes int8) moment {
	m.now, m.work, m.resting = m.now+minutes, m.work+minutes, false
	return m
}

// trial tries, minute by minute, every departure, wait and break of any length. The last
// departure comes first, so that no moment needs a second look.
type trial struct {
	*timetable.Trip
	slow         timetable.Window
	seen         map[moment]bool
	depart, best float64
}

func cheapestByTrial(trip *timetable.Trip, slow timetable.Window) float64 {
	t, d := trial{Trip: trip, slow: slow, seen: map[moment]bool{}, best: never}, trip.Driver
	for t.depart = d.Leave[0].Close; t.depart >= d.Leave[0].Open; t.depart-- {
		t.visit(moment{now: int8(t.depart), fed: t.depart >= d.Meal.Open+d.Break || d.Meal.Open == never})
	}
	return t.best
}

func (t *trial) visit(m moment) {
	for int(m.step) < len(t.Steps) && t.Steps[m.step].Kind != timetable.Stop && m.done >= 2*int8(t.Steps[m.step].Minutes) {
		m.step, m.done = m.step+1, 0
	}
	d, now := t.Driver, float64(m.now)
	if d.BreakAfterWork == never {
		m.work = 0
	}
	if d.BreakAfterDrive == never {
		m.drive = 0
	}
	if d.MaxDrive == never && d.PerDrive == 0 {
		m.driven = 0
	}
	if !slices.ContainsFunc(t.Steps[m.step:], func(s timetable.Step) bool { return float64(m.firstEnd)+s.Gap > now }) {
		m.firstEnd = 0
	}
	if t.seen[m] || now > d.Return[0].Close || now-t.depart > d.MaxDuty || !m.fed && now > d.Meal.Close ||
		float64(m.work) > d.BreakAfterWork || float64(m.drive) > d.BreakAfterDrive || float64(m.driven) > d.MaxDrive {
		return
	}
	t.seen[m] = true
	t.work(m)
	if min(d.Meal.Open, d.BreakAfterDrive, d.BreakAfterWork) == never {
		return
	}
	rested := m
	rested.now, rested.work, rested.drive, rested.resting, rested.fed = m.now+int8(d.Break), 0, 0, true, m.fed || now >= d.Meal.Open
	t.visit(rested)
	if m.resting {
		m.now++
		t.visit(m)
	}
}

func (t *trial) work(m moment) {
	now, next := float64(m.now), m.after(1)
	if int(m.step) == len(t.Steps) {
		if now < t.Driver.Return[0].Open {
			t.visit(next)
		} else {
			t.best = min(t.best, t.Driver.Pay(now-t.depart)+t.PerLate*float64(m.late)+t.Driver.PerDrive*float64(m.driven))
		}
		return
	}
	step := t.Steps[m.step]
	switch {
	case step.Kind == timetable.Swap:
		next.done += 2
	case step.Kind == timetable.Drive && now >= t.slow.Open && now < t.slow.Close:
		next.done, next.drive, next.driven = m.done+1, m.drive+1, m.driven+1
	case step.Kind == timetable.Drive:
		next.done, next.drive, next.driven = m.done+2, m.drive+1, m.driven+1
	}
	t.visit(next)
	for _, w := range step.Windows {
		if now >= w.Open && now <= w.Close+t.LateLimit && (step.After == timetable.NoStep || now >= float64(m.firstEnd)+step.Gap) {
			next = m.after(int8(step.Minutes))
			next.step, next.late = m.step+1, m.late+int8(max(0, now-w.Close))
			if m.step == 1 {
				next.firstEnd = next.now
			}
			t.visit(next)
		}
	}
}

func TestNoTimetableOnWholeMinutesIsCheaper(t *testing.T) {
	t.Parallel()
	trips := testday.Runs(1000, 3000)
	var s timetable.Scheduler
	possible, exact, missed := 0, 0, 0
	for seed := range uint64(trips) {
		trip, slow := tinyTrip(seed, seed%3 == 0)
		want := cheapestByTrial(trip, slow)
		table, found := s.Cheapest(trip)
		// In traffic the best times need not be whole minutes.
		if found && table.Cost < want-1e-6 && trip.Traffic.Even() {
			t.Errorf("seed %d: %+v is cheaper than any that trial finds, %v", seed, table, want)
		}
		if figures, also := s.Cost(trip); also != found || figures != table.Figures {
			t.Errorf("seed %d: Cost gives %+v, Cheapest %+v", seed, figures, table.Figures)
		}
		if want == never {
			continue
		}
		possible++
		// Trial ends a drive on a whole minute, which in traffic can only cost it more.
		if least, allowed := s.LeastCost(trip); !allowed || least > want+1e-6 {
			t.Errorf("seed %d: the least cost is said to be %v, %v, but trial finds %v", seed, least, allowed, want)
		}
		if trip.Exact() {
			exact++
		}
		if found && table.Cost <= want+1e-6 {
			continue
		}
		missed++
		if d := trip.Driver; trip.Exact() || d.Meal.Open == never && min(d.BreakAfterDrive, d.BreakAfterWork) == never {
			t.Errorf("seed %d: got %v, %+v; want a cost of %v\n%+v\n%v", seed, found, table, want, trip.Driver, trip)
		}
	}
	if possible < trips/3 || exact < possible/5 || missed > possible/70 {
		t.Errorf("of %d trips %d were possible, %d exact, and %d missed", trips, possible, exact, missed)
	}
}

func TestADriveChangesPaceWithTheRushOfAnyDay(t *testing.T) {
	t.Parallel()
	traffic := timetable.NewTraffic([]timetable.Rush{
		{Window: timetable.Window{Open: 420, Close: 540}, Factor: 1.5}, {Window: timetable.Window{Open: 1380, Close: 1500}, Factor: 0.5},
	})
	for _, c := range []struct{ leave, minutes, arrive float64 }{
		{300, 60, 360}, {400, 60, 480}, {510, 60, 580}, {400, 200, 640}, {1440 + 400, 60, 1440 + 480}, {1370, 300, 1550},
	} {
		if got := traffic.Arrive(c.leave, c.minutes); math.Abs(got-c.arrive) > 1e-9 {
			t.Errorf("%v min from %v end at %v, want %v", c.minutes, c.leave, got, c.arrive)
		}
		if got := traffic.Leave(c.arrive, c.minutes); math.Abs(got-c.leave) > 1e-9 {
			t.Errorf("%v min until %v begin at %v, want %v", c.minutes, c.arrive, got, c.leave)
		}
	}
}

func TestATruckWaitsOutARushWhereDrivingIsPaidOrLimited(t *testing.T) {
	t.Parallel()
	for leaves, d := range map[float64]timetable.Driver{530: {MaxDrive: 125}, 540: {PerDrive: 0.5}} {
		d.Leave, d.Return = []timetable.Window{{Open: 360, Close: 1320}}, []timetable.Window{{Open: 0, Close: 1320}}
		trip := timetable.Trip{
			Driver:  timetable.NewDriver(d),
			Traffic: timetable.NewTraffic([]timetable.Rush{{Window: timetable.Window{Open: 420, Close: 540}, Factor: 2}}),
			Steps: []timetable.Step{
				timetable.NewStop(0, []timetable.Window{{Open: 360, Close: 360}}), {Minutes: 60},
				timetable.NewStop(0, []timetable.Window{{Open: 0, Close: never}}), {Minutes: 60},
			},
		}
		table, found := new(timetable.Scheduler).Cheapest(&trip)
		if !found || math.Abs(table.Starts[2]-leaves) > 1e-6 {
			t.Errorf("%+v: got %v, %+v; want it to drive on at %v", d, found, table, leaves)
		}
	}
}

func TestTheCheapestDepartureIsFoundUnderHourlyTraffic(t *testing.T) {
	var rushes []timetable.Rush
	for hour := range 24 {
		opens := 60 * float64(hour)
		rushes = append(rushes, timetable.Rush{Window: timetable.Window{Open: opens, Close: opens + 60}, Factor: 2 - float64(hour)/24})
	}
	allDay := []timetable.Window{{Open: 0, Close: 1440}}
	trip := &timetable.Trip{Traffic: timetable.NewTraffic(rushes)}
	for k := range 7 {
		trip.Steps = append(trip.Steps, timetable.Step{Minutes: 17 + float64(k)}, timetable.NewStop(11, allDay))
	}
	shortest := never
	for depart := range 1440 {
		if finish := trip.EarliestStart(len(trip.Steps), float64(depart)); finish <= 1440 {
			shortest = min(shortest, finish-float64(depart))
		}
	}
	for name, d := range map[string]timetable.Driver{"pay": {PerDuty: 1}, "overtime": {PerOvertime: 1}, "a limit": {MaxDuty: shortest}} {
		d.Leave, d.Return = allDay, allDay
		trip.Driver = timetable.NewDriver(d)
		if got, found := new(timetable.Scheduler).Cost(trip); !found || got.Finish-got.Depart > shortest+1e-6 {
			t.Errorf("with %s the times are %+v (%v), but a duty of %v will do", name, got, found, shortest)
		}
	}
}

func TestATripWithTooManyBreaksToTryIsNotCalledImpossible(t *testing.T) {
	t.Parallel()
	always := []timetable.Window{{Open: 0, Close: 1440}}
	d := timetable.NewDriver(timetable.Driver{Leave: always, Return: always, Break: 0.01, BreakAfterDrive: 0.01})
	trip := timetable.Trip{Driver: d, Steps: []timetable.Step{{Minutes: 100}}}
	if _, possible := new(timetable.Scheduler).LeastCost(&trip); !possible {
		t.Error("it can be driven in 200 minutes")
	}
}
