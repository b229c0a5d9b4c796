package timetable

import (
	"math"
	"slices"
)

const day = 24 * 60

// Rush makes driving within some hours of every day take Factor times as long.
type Rush struct {
	Window
	Factor float64
}

// Traffic is the pace of driving through the day. The zero value is the usual pace at all hours.
type Traffic struct{ zones []zone }

// zone is a stretch of the day at one pace, which begins where the one before it ends.
type zone struct{ until, factor float64 }

// NewTraffic lays rushes over the day. Where two overlap, the first counts.
func NewTraffic(rushes []Rush) Traffic {
	edges := []float64{day}
	for _, rush := range rushes {
		edges = append(edges, timeOfDay(rush.Open), timeOfDay(min(rush.Close, rush.Open+day)))
	}
	slices.Sort(edges)
	var t Traffic
	from, even := 0.0, true
	for _, until := range edges {
		if until == from {
			continue
		}
		factor, middle := 1.0, (from+until)/2
		if k := slices.IndexFunc(rushes, func(r Rush) bool { return timeOfDay(middle-r.Open) < r.Close-r.Open }); k >= 0 {
			factor = rushes[k].Factor
		}
		t.zones = append(t.zones, zone{until, factor})
		from, even = until, even && factor == 1
	}
	if even {
		return Traffic{}
	}
	return t
}

func timeOfDay(time float64) float64 { return time - day*math.Floor(time/day) }

// Even reports whether driving takes its usual time at all hours.
func (t Traffic) Even() bool { return t.zones == nil }

// Range gives the least and the greatest factor.
func (t Traffic) Range() (fastest, slowest float64) {
	if t.Even() {
		return 1, 1
	}
	fastest = never
	for _, z := range t.zones {
		fastest, slowest = min(fastest, z.factor), max(slowest, z.factor)
	}
	return fastest, slowest
}

// pace gives the factor from a moment on, until when it holds, and the factor that follows.
func (t Traffic) pace(now float64) (factor, until, next float64) {
	if t.Even() {
		return 1, never, 1
	}
	midnight, k := day*math.Floor((now+tolerance)/day), 0
	for k < len(t.zones)-1 && midnight+t.zones[k].until <= now+tolerance {
		k++
	}
	return t.zones[k].factor, midnight + t.zones[k].until, t.zones[(k+1)%len(t.zones)].factor
}

// Arrive is when a drive of so many usual minutes ends.
func (t Traffic) Arrive(leave, minutes float64) float64 {
	for !math.IsInf(leave+minutes, 0) {
		factor, until, _ := t.pace(leave)
		if leave+minutes*factor <= until {
			return leave + minutes*factor
		}
		leave, minutes = until, minutes-(until-leave)/factor
	}
	return leave + minutes
}

// Leave is the last moment at which a drive of so many usual minutes can begin, to end by some time.
func (t Traffic) Leave(arrive, minutes float64) float64 {
	if t.Even() || math.IsInf(arrive-minutes, 0) {
		return arrive - minutes
	}
	midnight, k := day*math.Ceil(arrive/day-1), 0
	for k < len(t.zones)-1 && midnight+t.zones[k].until < arrive {
		k++
	}
	for {
		since, factor := midnight, t.zones[k].factor
		if k > 0 {
			since += t.zones[k-1].until
		}
		if arrive-minutes*factor >= since {
			return arrive - minutes*factor
		}
		arrive, minutes = since, minutes-(arrive-since)/factor
		if k--; k < 0 {
			midnight, k = midnight-day, len(t.zones)-1
		}
	}
}
