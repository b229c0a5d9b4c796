package flat

import (
	"github.com/drayplan/drayplan/internal/base/turns"
)

// windows is what the lateness of a node's first order is measured against.
type windows struct {
	pickupOpen, pickupClose, lead, dropOpen, dropClose Ticks
}

// collapseAll gives every node its times, with each handover as wide as any plan could have it.
func (p *Problem) collapseAll(turn *turns.Turn) {
	p.widenHandovers()
	for node := range p.Nodes {
		turn.Tick()
		if !p.collapse(int32(node)) {
			p.Nodes[node].Barred = true
		}
		p.windows[node] = p.firstWindows(int32(node))
	}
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
