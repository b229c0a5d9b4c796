package flat

import (
	"math"

	"github.com/drayplan/drayplan/internal/timetable"
	"github.com/drayplan/drayplan/model"
)

// windows is what the lateness of a node's first order is measured against.
type windows struct {
	pickupOpen, pickupClose, lead, dropOpen, dropClose Ticks
}

// collapseAll gives every node its times, with each handover as wide as any plan could have it.
func (p *Problem) collapseAll() {
	p.widenHandovers()
	for node := range p.Nodes {
		if !p.collapse(int32(node)) {
			p.Nodes[node].Barred = true
		}
		p.windows[node] = p.firstWindows(int32(node))
	}
}

// collapse works out a node's times from its steps, and reports whether any arrival meets them.
// It takes no notice of pauses, and drives at the day's fastest pace.
func (p *Problem) collapse(node int32) bool {
	n, d, clock := &p.Nodes[node], &p.details[node], p.Clock
	n.Earliest, n.Latest, n.Duration = -Never/2, Never-1, 0
	possible, soonest := !n.Barred, -Never/2
	// pending is the time since the last stop began, which is rounded as a whole.
	var pending, handling model.Minutes
	d.key = mix(uint64(node), 0)
	for k := range d.steps {
		step := &d.steps[k]
		switch step.Kind {
		case timetable.Drive:
			pending += p.replayer.Quickest(model.Minutes(step.Minutes))
		case timetable.Swap:
			pending += model.Minutes(step.Minutes)
		case timetable.Stop:
			if step.After != timetable.NoStep && int(step.After) == lastStop(d.steps[:k]) {
				pending = max(pending, handling+model.Minutes(step.Gap))
			}
			opens := clock.Up(model.Minutes(max(step.Windows[0].Open, step.Ready)))
			closes := clock.Down(min(model.Minutes(step.Windows[len(step.Windows)-1].Close)+p.Day.Lateness.Limit, model.Minutes(step.Due)))
			lead := clock.Up(pending)
			n.Duration, soonest = min(Never, n.Duration+lead), min(Never, max(soonest+lead, opens))
			n.Earliest, n.Latest = max(n.Earliest, opens-n.Duration), min(n.Latest, closes-n.Duration)
			possible = possible && soonest <= closes
			pending, handling = model.Minutes(step.Minutes), model.Minutes(step.Minutes)
			d.key = mix(mix(d.key, math.Float64bits(step.Ready)), math.Float64bits(step.Due))
		}
	}
	n.Duration = min(Never, n.Duration+clock.Up(pending))
	if !possible {
		n.Latest = -Never
	}
	return possible
}

func lastStop(steps []timetable.Step) int {
	k := len(steps) - 1
	for steps[k].Kind != timetable.Stop {
		k--
	}
	return k
}

func mix(key, more uint64) uint64 {
	key = (key ^ more ^ more>>32 + 0x632be59bd9b4e019) * 0x9e3779b97f4a7c15
	return key ^ key>>29
}

func (p *Problem) firstWindows(node int32) windows {
	order, clock := &p.Day.Orders[node], p.Clock
	drop := p.replayer.StopWindow(order.Drop)
	w := windows{pickupOpen: -Never / 2, pickupClose: Never - 1, dropOpen: clock.Up(drop.Open), dropClose: clock.Down(drop.Close)}
	if order.IsMove() {
		pickup := p.replayer.StopWindow(order.Pickup)
		w.pickupOpen, w.pickupClose = clock.Up(pickup.Open), clock.Down(pickup.Close)
		w.lead = clock.Up(order.Pickup.Handling + p.replayer.Quickest(p.Day.Loaded(order).Minutes))
	}
	return w
}

// Lateness is how late, over both its stops, a node's first order is served by a truck that arrives
// then. For a node that needs the scheduler, it is at least that late.
func (p *Problem) Lateness(node int32, arrival Ticks) Ticks {
	w := &p.windows[node]
	start := max(arrival, w.pickupOpen)
	return max(0, start-w.pickupClose) + max(0, max(start+w.lead, w.dropOpen)-w.dropClose)
}

// OnTimeUntil is the last arrival at a node that can be on time.
func (p *Problem) OnTimeUntil(node int32) Ticks {
	w := &p.windows[node]
	return min(w.pickupClose, w.dropClose-w.lead)
}
