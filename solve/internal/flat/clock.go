package flat

import (
	"math"

	"github.com/drayplan/drayplan/model"
)

// Ticks is a time or a duration in a Clock's unit.
type Ticks int32

// Never is later than any time on the day. Seven of them can be added without overflow.
const Never Ticks = 1 << 28

// longestRoad is where minutes stop meaning a drive and start meaning "no road".
const longestRoad model.Minutes = 1e7

// Clock turns minutes into ticks. It rounds against the plan, so that what fits in ticks fits in
// minutes; seconds and decimal fractions of a minute are exact.
type Clock struct{ perMinute float64 }

func newClock(horizon model.Minutes) Clock {
	perMinute := 60000.0
	for float64(horizon)*perMinute >= float64(Never)/2 {
		perMinute /= 10
	}
	return Clock{perMinute}
}

// noise is the error, in minutes, that binary fractions leave in a decimal one.
const noise = 1e-10

// Up rounds a duration or an opening time.
func (c Clock) Up(m model.Minutes) Ticks {
	return clamp(math.Ceil((float64(m)-noise)*c.perMinute), Never)
}

// Down rounds a closing time. Even an endless window closes before Never.
func (c Clock) Down(m model.Minutes) Ticks {
	return clamp(math.Floor((float64(m)+noise)*c.perMinute), Never-1)
}

// Minutes converts back.
func (c Clock) Minutes(t Ticks) model.Minutes { return model.Minutes(float64(t) / c.perMinute) }

// PerMinute is the number of ticks in a minute.
func (c Clock) PerMinute() float64 { return c.perMinute }

func clamp(ticks float64, limit Ticks) Ticks {
	return Ticks(max(-float64(Never)/2, min(ticks, float64(limit))))
}

// Horizon is a time by which every route that waits no longer than it must has ended, given the
// longest link between two orders.
func Horizon(day *model.Day, longestLink model.Minutes) model.Minutes {
	replayer, slowest := model.NewReplayer(day), model.Minutes(1)
	for _, rush := range day.Traffic {
		slowest = max(slowest, model.Minutes(rush.Percent/100))
	}
	var lastShift, lastOpen, work model.Minutes
	opensLast := func(windows []model.Window) {
		if len(windows) > 0 {
			lastOpen = max(lastOpen, windows[len(windows)-1].Open)
		}
	}
	// stretch is by how much breaks can lengthen the work.
	stretch := model.Minutes(1)
	for i := range day.Trucks {
		truck := &day.Trucks[i]
		leave, finish := replayer.Gates(truck)
		lastShift, lastOpen = max(lastShift, truck.Shift.Close), max(lastOpen, truck.Shift.Open)
		opensLast(leave)
		opensLast(finish)
		if h := truck.Hours; h.HasBreaks() {
			lastOpen = max(lastOpen, h.BreakWindow.Open+2*h.Break)
			for _, limit := range []model.Minutes{h.BreakAfterDrive, h.BreakAfterWork} {
				if limit > 0 {
					stretch = max(stretch, 2+4*h.Break/limit)
				}
			}
			work = max(work, 2*h.Break)
		}
	}
	for i := range day.Orders {
		order := &day.Orders[i]
		opensLast(replayer.StartWindows(order.Drop))
		opensLast(replayer.StartWindows(order.FirstStop()))
		if replayer.Legs().Earlier(i) != model.NoOrder {
			work += order.AfterMin
			if ready := replayer.ReadyAfterCarrier(i); ready.Finite() {
				lastOpen = max(lastOpen, ready)
			}
		}
		if loaded := day.Loaded(order).Minutes; loaded < longestRoad {
			work += slowest*longestLink + order.Pickup.Handling + slowest*loaded + order.Drop.Handling
		}
	}
	if len(day.Traffic) > 0 {
		// The cheapest departure can be any in a whole day of traffic.
		lastOpen += 24 * 60
	}
	return min(lastShift, lastOpen+stretch*work+stretch*slowest*longestLink, 1e12)
}
