package rules

import (
	"math"

	"github.com/drayplan/drayplan/model"
)

// fleet is a day's trucks, taken together.
type fleet struct {
	trucks []model.Truck
	// shifts runs from the first start to the last end, and minutes adds up the time that the trucks can work.
	shifts  model.Window
	minutes float64
	// These are means, and fixedPerMinute spreads the fixed costs over all minutes.
	perKm, perDriveMinute, perDutyMinute, fixedPerMinute float64
}

func fleetOf(day *model.Day) fleet {
	f, count := fleet{trucks: day.Trucks, shifts: model.Always()}, float64(len(day.Trucks))
	var fixed float64
	for k, truck := range day.Trucks {
		f.perKm += float64(truck.CostPerKm) / count
		f.perDriveMinute += float64(truck.CostPerDriveHour) / 60 / count
		f.perDutyMinute += float64(truck.Pay.PerHour) / 60 / count
		length := truck.Shift.Close - truck.Shift.Open
		if truck.Hours.MaxDuty > 0 {
			length = min(length, truck.Hours.MaxDuty)
		}
		f.minutes, fixed = f.minutes+float64(length), fixed+float64(truck.FixedCost)
		if k == 0 {
			f.shifts = truck.Shift
		}
		f.shifts = model.Window{Open: min(f.shifts.Open, truck.Shift.Open), Close: max(f.shifts.Close, truck.Shift.Close)}
	}
	f.fixedPerMinute = fixed / max(1, f.minutes)
	return f
}

// minuteWorth is what a truck minute is worth where a share of the jobs is kept: the least at which those that gain most fit
// the fleet. Where trucks stand idle, that is only what it costs to send out another.
func (e *estimate) minuteWorth(shuffled []int, share float64) float64 {
	const halvings = 10
	sample := shuffled[:min(len(shuffled), 2*maxPartners)]
	room := packing * e.fleet.minutes * float64(len(sample)) / float64(max(1, len(shuffled)))
	fits := func(perMinute float64) bool {
		taken := 0.0
		for _, job := range e.bestAt(nil, perMinute, sample)[:Cut(len(sample), 100*share)] {
			if e.saving[job] > perMinute*e.minutes[job] {
				taken += e.minutes[job]
			}
		}
		return taken <= room
	}
	low, high := e.fleet.fixedPerMinute, 0.0
	if fits(low) {
		return low
	}
	for _, job := range sample {
		high = max(high, e.saving[job]/e.minutes[job])
	}
	for range halvings {
		if middle := (low + high) / 2; fits(middle) {
			high = middle
		} else {
			low = middle
		}
	}
	return high
}

// rush is how busy the trucks are in the hours in which each job can be driven, where one is usual for the kept jobs.
// The busiest hours decide how many trucks it takes, so their minutes count for more.
func (e *estimate) rush(shuffled []int, kept []float64) []float64 {
	const slots = 48
	open, width := float64(e.fleet.shifts.Open), float64(e.fleet.shifts.Close-e.fleet.shifts.Open)/slots
	rush := make([]float64, len(e.jobs))
	var load [slots]float64
	slotsOf := func(job int) []float64 {
		if e.impossible(job) || !(width > 0) || math.IsInf(width, 0) {
			return nil
		}
		slot := func(time float64) int { return int(max(0, min(slots-1, (time-open)/width))) }
		return load[slot(e.start[job]) : slot(e.start[job]+max(0, e.freedom[job])+e.own[job])+1]
	}
	for _, job := range shuffled {
		during := slotsOf(job)
		for k := range during {
			during[k] += kept[job] * e.own[job] / float64(len(during))
		}
	}
	for slot := range load {
		// Adding half a truck keeps the weight finite in an hour when no truck works.
		load[slot] /= 0.5 + e.fleet.onShift(model.Minutes(open+(float64(slot)+0.5)*width))
	}
	var usual, weight float64
	for _, job := range shuffled {
		during := slotsOf(job)
		for _, busy := range during {
			rush[job] += busy / float64(len(during))
		}
		if rush[job] > 0 {
			usual, weight = usual+kept[job]*rush[job], weight+kept[job]
		}
	}
	for job := range rush {
		if rush[job] > 0 {
			rush[job] *= weight / usual
		} else {
			rush[job] = 1
		}
	}
	return rush
}

func (f *fleet) onShift(at model.Minutes) (trucks float64) {
	for i := range f.trucks {
		if shift := f.trucks[i].Shift; shift.Open <= at && at <= shift.Close {
			trucks++
		}
	}
	return trucks
}
