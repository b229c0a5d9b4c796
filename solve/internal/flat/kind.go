package flat

import (
	"slices"

	"github.com/drayplan/drayplan/internal/base/timetable"
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
)

// Kind is what interchangeable trucks have in common.
type Kind struct {
	Start, End  Place
	Open, Close Ticks
	// MaxDuty is Never where there is no limit.
	MaxDuty   Ticks
	Capacity  float64
	MaxOrders int
	// Trucks are places in Day.Trucks. A truck with pinned orders is a kind of its own.
	Trucks []int
	Driver *timetable.Driver

	// meets says, for each class of Node.need, whether the kind has the skills and the payload.
	meets []bool
	// scheduled says that every route of the kind needs the scheduler.
	scheduled bool
}

// Takes reports whether pins, skills and weight let a truck of the kind drive a node.
func (k *Kind) Takes(n *Node) bool {
	return k.meets[n.need] && (n.Truck == AnyTruck || int(n.Truck) == k.Trucks[0])
}

// kindKey is equal for trucks of one kind.
type kindKey struct {
	start, end            model.SiteRef
	shift                 model.Window
	capacity              float64
	maxOrders, pinned     int
	fixed, perKm, perHour model.Money
	skills                model.Skills
	hours                 model.DriverHours
	pay                   model.DutyPay
	resumes               model.Resumption
}

func kindKeyOf(t *model.Truck) kindKey {
	return kindKey{
		t.Start, t.End, t.Shift, t.Capacity, t.MaxOrders, 0, t.FixedCost, t.CostPerKm, t.CostPerDriveHour, t.Skills, t.Hours, t.Pay,
		t.Resumes,
	}
}

func (p *Problem) groupTrucks() {
	pinned := make([]int, len(p.Day.Trucks))
	for _, node := range p.Nodes {
		if node.Truck != AnyTruck && !node.Barred {
			pinned[node.Truck] = 1 + int(node.Truck)
		}
	}
	kinds := map[kindKey]int{}
	for i, t := range p.Day.Trucks {
		if len(t.Locked) > 0 {
			t.MaxOrders = min(t.MaxOrders, len(t.Locked))
		}
		key := kindKeyOf(&t)
		key.pinned = pinned[i]
		kind, known := kinds[key]
		if !known {
			kind = len(p.Kinds)
			kinds[key] = kind
			p.Kinds = append(p.Kinds, Kind{
				Start: p.Places.of(t.Start, t.Resumes.Trailer), End: p.Places.of(t.End, 0),
				Capacity: t.Capacity * (1 + 1e-10), MaxOrders: t.MaxOrders,
			})
		}
		p.Kinds[kind].Trucks = append(p.Kinds[kind].Trucks, i)
		p.KindOf = append(p.KindOf, kind)
	}
}

// classifyNeeds groups the nodes by which kinds have the skills and the payload for them.
func (p *Problem) classifyNeeds(turn *turns.Turn) {
	type need struct {
		skills model.Skills
		class2 bool
		// tooSmall counts the capacities that its heaviest container exceeds.
		tooSmall int
	}
	var capacities []float64
	for k := range p.Kinds {
		capacities = append(capacities, p.Kinds[k].Capacity)
	}
	slices.Sort(capacities)
	classes := map[need]uint32{}
	for node, chain := range p.chains {
		turn.Tick()
		var key need
		var weight float64
		for _, index := range chain {
			order := &p.Day.Orders[index]
			sets := [3]model.Skills{order.Skills, p.Day.Sites[order.FirstSite()].Skills, p.Day.Sites[order.Drop.Site].Skills}
			if sets != ([3]model.Skills{}) {
				key.skills += sets[0] + ";" + sets[1] + ";" + sets[2] + ";"
			}
			key.class2 = key.class2 || order.Type.Dangerous()
			if order.IsMove() {
				weight = max(weight, order.Load)
			}
		}
		key.tooSmall, _ = slices.BinarySearch(capacities, weight)
		if _, known := classes[key]; !known {
			classes[key] = uint32(len(classes))
			for k := range p.Kinds {
				kind := &p.Kinds[k]
				lacks := func(order int) bool {
					return p.Day.Lacks(p.Day.Trucks[kind.Trucks[0]].Skills, &p.Day.Orders[order]) != ""
				}
				kind.meets = append(kind.meets, weight <= kind.Capacity && !slices.ContainsFunc(chain, lacks))
			}
		}
		p.Nodes[node].need = classes[key]
	}
}

// timeKinds gives the kinds their times, once there is a clock.
func (p *Problem) timeKinds(turn *turns.Turn) {
	for k := range p.Kinds {
		turn.Tick()
		kind := &p.Kinds[k]
		truck := &p.Day.Trucks[kind.Trucks[0]]
		leave, finish := p.replayer.Gates(truck)
		kind.Driver = driverOf(truck, leave, finish)
		kind.Open, kind.Close, kind.MaxDuty = p.Clock.Up(truck.Shift.Open), -Never/2, Never
		if len(leave) > 0 && len(finish) > 0 {
			kind.Open, kind.Close = p.Clock.Up(leave[0].Open), p.Clock.Down(finish[len(finish)-1].Close)
			// A truck that goes on at once may as well wait at its next stop, unless that time is paid.
			leavesEarly := leave[0].Close < finish[0].Close && (!truck.Resumes.Set || truck.Pay.Any())
			kind.scheduled = len(leave) > 1 || len(finish) > 1 || leavesEarly || finish[0].Open > leave[0].Open
		}
		if truck.Hours.MaxDuty > 0 {
			kind.MaxDuty = p.Clock.Down(truck.Hours.MaxDuty)
		}
		paid := truck.Pay.Any() || truck.Hours.MaxDuty > 0
		kind.scheduled = kind.scheduled || truck.Hours.HasBreaks() || truck.Hours.MaxDrive > 0 || !p.Traffic.Even() || paid && p.AllowsLateness()
		p.detailed = p.detailed || paid || kind.scheduled
	}
}

func driverOf(t *model.Truck, leave, finish []model.Window) *timetable.Driver {
	return timetable.NewDriver(timetable.Driver{
		Leave: timetable.WindowsOf(leave), Return: timetable.WindowsOf(finish), Meal: timetable.WindowOf(t.Hours.BreakWindow),
		PerDrive: float64(t.CostPerDriveHour) / 60, MaxDrive: float64(t.Hours.MaxDrive),
		PerDuty: float64(t.Pay.PerHour) / 60, MaxDuty: float64(t.Hours.MaxDuty),
		PerOvertime: float64(t.Pay.OvertimePerHour) / 60, OvertimeAfter: float64(t.Pay.OvertimeAfter),
		Break: float64(t.Hours.Break), BreakAfterDrive: float64(t.Hours.BreakAfterDrive), BreakAfterWork: float64(t.Hours.BreakAfterWork),
		Resumes: t.Resumes.Set, Driven: float64(t.Resumes.Driven), Worked: float64(t.Resumes.Worked),
	})
}

func trafficOf(day *model.Day) timetable.Traffic {
	var rushes []timetable.Rush
	for _, rush := range day.Traffic {
		rushes = append(rushes, timetable.Rush{Window: timetable.WindowOf(rush.Hours), Factor: rush.Percent / 100})
	}
	return timetable.NewTraffic(rushes)
}

// Skills is equal for kinds that have the skills and the payload for the same nodes.
func (k *Kind) Skills() string {
	key := make([]byte, len(k.meets))
	for need, met := range k.meets {
		if met {
			key[need] = 1
		}
	}
	return string(key)
}
