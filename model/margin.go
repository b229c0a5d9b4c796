package model

import "math"

// Margin is how long a truck can be held up on its way to a stop, and still start within the window.
type Margin struct {
	Order int
	// Pickup is false for the order's drop.
	Pickup bool
	// Close ends the window in which the stop starts.
	Close Minutes
	// Spare is Never for a window without a close, and negative for a stop that is late.
	Spare Minutes
}

// Tight reports whether the stop is on time, with less to spare than a buffer in the whole minutes that people are shown.
func (m Margin) Tight(buffer Minutes) bool {
	return buffer > 0 && m.Spare >= -Tolerance && m.Whole() < buffer
}

// Whole is Spare to the nearest minute.
func (m Margin) Whole() Minutes { return Minutes(math.Round(float64(m.Spare))) }

// Margins lists those of a truck's stops, in sequence.
func (r Replayer) Margins(s *Schedule, truck int) []Margin { return r.margins(s, &s.Routes[truck]) }

// TightStops maps orders, as places in the day, to those of their stops that are tight under the day's Buffer.
func (r Replayer) TightStops(s *Schedule) map[int][]Margin {
	tight := map[int][]Margin{}
	for truck := range s.Routes {
		for _, margin := range r.Margins(s, truck) {
			if margin.Tight(r.day.Buffer) {
				tight[margin.Order] = append(tight[margin.Order], margin)
			}
		}
	}
	return tight
}

// margins takes the times of legs on other trucks from s, which may be nil on a day without links.
func (r Replayer) margins(s *Schedule, route *TimedRoute) []Margin {
	margins := make([]Margin, 0, 2*len(route.Visits))
	for k, visit := range route.Visits {
		order, ready := &r.day.Orders[visit.Order], r.boxReady(s, route, k)
		if order.IsMove() {
			margins = append(margins, r.margin(route, Margin{Order: visit.Order, Pickup: true}, order.Pickup, visit.Pickup, ready))
			ready = -Never
		}
		margins = append(margins, r.margin(route, Margin{Order: visit.Order}, order.Drop, visit.Drop, ready))
	}
	return margins
}

// boxReady is when its earlier leg lets the route's order at some position start.
func (r Replayer) boxReady(s *Schedule, route *TimedRoute, position int) Minutes {
	order := route.Visits[position].Order
	earlier := r.legs.Earlier(order)
	if earlier == NoOrder {
		return -Never
	}
	for _, visit := range route.Visits[:position] {
		if visit.Order == earlier {
			return visit.Drop.End + r.day.Orders[order].AfterMin
		}
	}
	return r.ReadyIn(s, order)
}

// margin counts from when the truck could begin if the site were open: it has arrived, has had a break that it
// takes there, and its box is ready.
func (r Replayer) margin(route *TimedRoute, m Margin, stop Stop, call Call, ready Minutes) Margin {
	free := call.Arrive
	for _, rest := range route.Breaks {
		if rest.Start >= call.Arrive-Tolerance && rest.End <= call.Start+Tolerance {
			free += min(rest.End-rest.Start, r.day.Trucks[route.Truck].Hours.Break)
		}
	}
	m.Close = windowAt(r.StartWindows(stop), call.Start).Close
	m.Spare = m.Close - max(free, ready)
	if call.Late > 0 {
		m.Spare = -call.Late
	}
	return m
}

// windowAt is the last of the windows to have opened by a time, or else the first.
func windowAt(windows []Window, time Minutes) Window {
	window := windows[0]
	for _, w := range windows {
		if w.Open <= time+Tolerance {
			window = w
		}
	}
	return window
}
