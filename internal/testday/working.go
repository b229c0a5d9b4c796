package testday

import (
	"math/rand/v2"

	"github.com/drayplan/drayplan/model"
)

// Feature is a set of the things that make a working day.
type Feature uint

// The features. Every number below AllFeatures is a mix of them.
const (
	LiveLegs Feature = 1 << iota
	DropLegs
	Duty
	Meals
	Stints
	Skills
	Pauses
	Traffic
	AllFeatures = 1<<iota - 1
)

// Working is a Random day with some features of a haulier's real one.
func Working(seed uint64, orders, trucks int, features Feature) *model.Day {
	day := Random(seed, orders, trucks)
	g := generator{Rand: rand.New(rand.NewPCG(seed, 0x776f726b))}
	g.whole = g.chance(0.5)
	for k := range day.Trucks {
		truck := &day.Trucks[k]
		if k > 0 && truck.Shift.Open == day.Trucks[k-1].Shift.Open {
			id := truck.ID
			*truck = day.Trucks[k-1]
			truck.ID, truck.Row = id, id
			continue
		}
		truck.Shift.Close += 120
		g.addDriver(truck, features)
	}
	for k := range day.Orders {
		g.addNeeds(day, k, features)
	}
	for k := 0; k < len(day.Sites) && features&Pauses != 0; k++ {
		site := &day.Sites[k]
		if g.chance(0.3) {
			site.Hours, site.Pauses = g.twoWindows(g.minutes(420, 520), 200)
			if site.Kind == "" && g.chance(0.5) {
				site.Kind = model.Garage
			}
		}
	}
	if features&Traffic != 0 {
		for _, opens := range []model.Minutes{g.minutes(420, 560), g.minutes(700, 800)} {
			percent := []float64{70, 130, 150, 200}[g.IntN(4)]
			day.Traffic = append(day.Traffic, model.Rush{Hours: model.Window{Open: opens, Close: opens + g.minutes(20, 130)}, Percent: percent})
		}
	}
	return day
}

func (g generator) addDriver(truck *model.Truck, features Feature) {
	sometimes := func(limit model.Minutes) model.Minutes { return limit * model.Minutes(min(1, g.IntN(3))) }
	if features&Duty != 0 {
		truck.Hours.MaxDuty, truck.Hours.MaxDrive = sometimes(g.minutes(150, 400)), sometimes(sometimes(g.minutes(100, 250)))
		truck.Pay = model.DutyPay{PerHour: model.Money(g.IntN(20)), OvertimeAfter: g.minutes(100, 250), OvertimePerHour: model.Money(g.IntN(20))}
	}
	if features&Meals != 0 {
		opens := g.minutes(520, 700)
		truck.Hours.Break, truck.Hours.BreakWindow = g.minutes(15, 45), model.Window{Open: opens, Close: opens + g.minutes(0, 90)}
	}
	if features&Stints != 0 {
		truck.Hours.Break = g.minutes(15, 45)
		truck.Hours.BreakAfterDrive, truck.Hours.BreakAfterWork = sometimes(g.minutes(50, 150)), sometimes(g.minutes(90, 240))
	}
	if features&Skills != 0 {
		truck.Skills = []model.Skills{"", "adr", "pass", "adr;pass"}[g.IntN(4)]
	}
}

func (g generator) addNeeds(day *model.Day, k int, features Feature) {
	order := &day.Orders[k]
	if features&Skills != 0 && g.chance(0.4) {
		order.Skills = []model.Skills{"adr", "pass"}[g.IntN(2)]
		if order.IsMove() {
			order.Load = g.between(0, 20)
		}
	}
	if features&Pauses != 0 && g.chance(0.4) {
		order.Drop.Window, order.Drop.Pauses = g.twoWindows(g.minutes(450, 650), 60)
	}
	if k == 0 || features&(LiveLegs|DropLegs) == 0 || !g.chance(0.55) {
		return
	}
	live := features&DropLegs == 0 || features&LiveLegs != 0 && g.chance(0.5)
	earlier := &day.Orders[k-1]
	if !live && g.chance(0.3) {
		earlier = &day.Orders[g.IntN(k)]
	}
	order.After, order.AfterMin, order.Live = earlier.ID, g.minutes(0, 70), live
	if order.IsMove() && g.chance(0.7) {
		order.Pickup.Site, order.Size = earlier.Drop.Site, earlier.Size
	}
	if g.chance(0.7) {
		order.Pickup.Window, order.Drop.Window, order.Drop.Pauses = model.Always(), model.Always(), model.Pauses{}
	}
	if !earlier.Drop.Window.Close.Finite() && g.chance(0.6) {
		earlier.Drop.Window.Close = g.minutes(600, 750)
	}
}

func (g generator) twoWindows(opens model.Minutes, width float64) (model.Window, model.Pauses) {
	first := model.Window{Open: opens, Close: opens + g.minutes(width/4, width)}
	opens = first.Close + g.minutes(10, 120)
	return model.JoinWindows([]model.Window{first, {Open: opens, Close: opens + g.minutes(width/4, 2*width)}})
}
