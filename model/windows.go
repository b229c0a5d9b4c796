package model

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"
)

// Pauses are the stretches inside a window in which handling may not start, such as a lunch hour.
// They are packed so that a Stop and a Site stay comparable. The zero value has none.
type Pauses struct{ packed string }

const packedPause = 16

// JoinWindows turns a list of windows, which may overlap and come in any order, into the one window
// that spans them and the pauses between them. No windows at all mean Always.
func JoinWindows(windows []Window) (Window, Pauses) {
	if len(windows) == 0 {
		return Always(), Pauses{}
	}
	windows = slices.SortedFunc(slices.Values(windows), func(a, b Window) int { return cmp.Compare(a.Open, b.Open) })
	span := windows[0]
	var packed []byte
	for _, w := range windows[1:] {
		if w.Open > span.Close {
			packed = binary.LittleEndian.AppendUint64(packed, math.Float64bits(float64(span.Close)))
			packed = binary.LittleEndian.AppendUint64(packed, math.Float64bits(float64(w.Open)))
		}
		span.Close = max(span.Close, w.Close)
	}
	return span, Pauses{string(packed)}
}

// Split lists, in order, what the pauses leave of a window. Without pauses it is the window itself.
func (p Pauses) Split(span Window) []Window {
	if p.packed == "" {
		return []Window{span}
	}
	time := func(at int) Minutes {
		return Minutes(math.Float64frombits(binary.LittleEndian.Uint64([]byte(p.packed[at : at+8]))))
	}
	open := []Window{{Open: -Never}}
	for at := 0; at < len(p.packed); at += packedPause {
		open[len(open)-1].Close = time(at)
		open = append(open, Window{time(at + 8), Never})
	}
	return overlap([]Window{span}, open)
}

// Equal reports whether two sets of pauses are the same, as == does.
func (p Pauses) Equal(other Pauses) bool { return p == other }

// Windows lists the stop's own windows.
func (s Stop) Windows() []Window { return s.Pauses.Split(s.Window) }

// OpeningHours lists the site's hours, as they stand on the plan's date.
func (s Site) OpeningHours() []Window { return s.Pauses.Split(s.Hours) }

// overlap lists the times that lie in both of two rising lists of windows.
func overlap(these, those []Window) []Window {
	var both []Window
	for _, a := range these {
		for _, b := range those {
			if w := a.Narrow(b); w.Open <= w.Close {
				both = append(both, w)
			}
		}
	}
	return both
}

const (
	wholeDay Minutes = 24 * 60
	// mostDays bounds how often hours repeat, where a window's close stands for "any time".
	mostDays = 400
)

// hoursUntil lists a site's hours. Those that end by 24:00 repeat on each day that a time reaches.
func (s *Site) hoursUntil(time Minutes) []Window {
	hours := s.OpeningHours()
	if s.Hours.Close > wholeDay || time <= wholeDay || len(hours) == 0 {
		return hours
	}
	first := hours
	for day := Minutes(1); day*wholeDay < time && day < mostDays; day++ {
		for _, w := range first {
			w = Window{w.Open + day*wholeDay, w.Close + day*wholeDay}
			if last := &hours[len(hours)-1]; w.Open <= last.Close {
				hours = append(slices.Clone(hours[:len(hours)-1]), Window{last.Open, w.Close})
			} else {
				hours = append(hours, w)
			}
		}
	}
	return hours
}

// HoursUntil is how far sites' hours repeat for every stop: to the last end of a shift, or to RepeatUntil.
func (d *Day) HoursUntil() Minutes {
	until := d.RepeatUntil
	for i := range d.Trucks {
		until = laterIfFinite(until, d.Trucks[i].Shift.Close)
	}
	return until
}

func laterIfFinite(time, other Minutes) Minutes {
	if other.Finite() {
		return max(time, other)
	}
	return time
}

// StopWindows lists, in order, when handling can start: the stop's windows within its site's hours.
// It is empty where the two never meet. For many stops, a Replayer is quicker.
func (d *Day) StopWindows(s Stop) []Window {
	return Replayer{day: d, hoursUntil: d.hoursFor(s)}.StopWindows(s)
}

// StopWindow spans the StopWindows. Where there are none, its close comes before its open.
func (d *Day) StopWindow(s Stop) Window {
	return Replayer{day: d, hoursUntil: d.hoursFor(s)}.StopWindow(s)
}

// hoursFor spares the look at every truck where a site's hours do not repeat.
func (d *Day) hoursFor(s Stop) Minutes {
	if d.Sites[s.Site].Hours.Close > wholeDay {
		return 0
	}
	return d.HoursUntil()
}

// StopWindows is Day.StopWindows.
func (r Replayer) StopWindows(s Stop) []Window {
	own := s.Windows()
	return overlap(own, r.day.Sites[s.Site].hoursUntil(r.reach(own)))
}

// reach is how far a site's hours repeat for a stop with these windows.
func (r Replayer) reach(own []Window) Minutes {
	if len(own) == 0 {
		return r.hoursUntil
	}
	last := own[len(own)-1]
	return laterIfFinite(laterIfFinite(r.hoursUntil, last.Open), last.Close)
}

// StopWindow is Day.StopWindow.
func (r Replayer) StopWindow(s Stop) Window {
	if !r.hasOneWindow(s) {
		if windows := r.StopWindows(s); len(windows) > 0 {
			return Window{windows[0].Open, windows[len(windows)-1].Close}
		}
		return r.nearestMiss(s)
	}
	return s.Window.Narrow(r.day.Sites[s.Site].Hours)
}

// hasOneWindow reports whether neither pauses nor a later day's hours come into a stop's window.
func (r Replayer) hasOneWindow(s Stop) bool {
	site := &r.day.Sites[s.Site]
	return s.Pauses == Pauses{} && site.Pauses == Pauses{} &&
		(site.Hours.Close > wholeDay || r.reach([]Window{s.Window}) <= wholeDay)
}

// nearestMiss stands for the windows of a stop that its site's hours never meet: it opens when
// both are open at last, and closes before that by as little as any pair of the two.
func (r Replayer) nearestMiss(s Stop) Window {
	own, nearest := s.Windows(), Window{Open: Never}
	for _, hours := range r.day.Sites[s.Site].hoursUntil(r.reach(own)) {
		for _, w := range own {
			if miss := w.Narrow(hours); miss.Open-miss.Close < nearest.Open-nearest.Close {
				nearest = miss
			}
		}
	}
	return nearest
}

// StartWindows is StopWindows, or where there are none, the StopWindow that only lateness can meet.
func (r Replayer) StartWindows(s Stop) []Window {
	if !r.hasOneWindow(s) {
		if windows := r.StopWindows(s); len(windows) > 0 {
			return windows
		}
	}
	return []Window{r.StopWindow(s)}
}

// GarageHours lists when trucks may leave or return to a site. Only a garage has limits.
func (r Replayer) GarageHours(site SiteRef) []Window {
	if !r.isKeptGarage(site) {
		return []Window{{-Never, Never}}
	}
	return r.day.Sites[site].hoursUntil(r.hoursUntil)
}

// isKeptGarage reports whether a site is a garage that keeps hours. One whose Hours were never set keeps none.
func (r Replayer) isKeptGarage(site SiteRef) bool {
	if site == NoSite {
		return false
	}
	s := &r.day.Sites[site]
	return s.Kind == Garage && s.Hours != Window{} && (s.Hours != Always() || s.Pauses != Pauses{})
}
