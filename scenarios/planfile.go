package scenarios

import (
	"errors"
	"fmt"
	"io/fs"
	"math"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/analysis/fit"
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/handout"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
)

// PlanFile is a plan that was read, with what else its file states about it.
type PlanFile = handout.PlanFile

// ReadPlan reads a plan's JSON, or the plan in saved work. Every error is bad input.
func ReadPlan(env Env, path string) (PlanFile, error) {
	if isSavedWork(path) {
		work, err := readSaved(env.FS, path)
		if err != nil {
			return PlanFile{}, err
		}
		if work.Plan == nil {
			return PlanFile{}, fmt.Errorf("%s: holds no plan yet; solve it, and save it again", path)
		}
		s := work.Settings.Values
		made := handout.Made(s, max(0, s.Fleet.Trucks), s.Solver.Objective)
		return withTimes(PlanFile{
			Plan: *work.Plan, MadeWith: &made, Record: work.AsPlanned.Record(), Promised: work.Edits.Promises(), Told: work.Edits.Told.Table(),
		}, work.Edits), nil
	}
	// The JSON of the largest day has the user's own columns for every order.
	const mostBytes = 256 << 20
	text, err := settings.ReadTextUpTo(env.FS, path, mostBytes)
	if errors.Is(err, fs.ErrNotExist) {
		return PlanFile{}, fmt.Errorf("%s: there is no such file; solve writes a plan with --out", path)
	}
	if err != nil {
		return PlanFile{}, err
	}
	file, err := handout.ParsePlan(text)
	if err != nil {
		return file, fmt.Errorf("%s: %w", path, err)
	}
	return file, nil
}

const aCentAndRounding = 0.011

// Faults lists all that is wrong with a plan file, given its replay: what cannot be driven, locks
// and pins that could have been met, and whatever else the file states that is not so.
func Faults(file PlanFile, replay *model.Schedule) []string {
	var faults []string
	for _, fault := range replay.Faults {
		faults = append(faults, fault.Text)
	}
	faults = append(faults, listFaults(file, replay)...)
	faults = append(faults, termsFaults(file, replay)...)
	faults = append(faults, pinFaults(replay)...)
	faults = append(faults, lockFaults(replay)...)
	faults = append(faults, pastFaults(file, replay)...)
	// The cost of a plan with unknown or repeated ids means nothing, and would only repeat those faults.
	if cost := replay.Cost(); file.Cost != nil && !hasBadIDs(replay) && math.Abs(float64(*file.Cost-cost)) > aCentAndRounding {
		faults = append(faults, fmt.Sprintf("the plan states a cost of %s, but costs %s", words.Money(*file.Cost), words.Money(cost)))
	}
	for i, fault := range faults {
		faults[i] = words.Plain(fault)
	}
	return faults
}

func hasBadIDs(replay *model.Schedule) bool {
	return slices.ContainsFunc(replay.Faults, func(f model.Fault) bool { return f.Kind == model.UnknownID || f.Kind == model.Repeated })
}

// listFaults compares the routes with the file's list of outsourced orders, where it has one.
func listFaults(file PlanFile, replay *model.Schedule) []string {
	if len(file.Outsourced) == 0 {
		return nil
	}
	var faults []string
	day, index, seen := replay.Day, replay.Day.OrderIndex(), map[string]bool{}
	for _, id := range file.Outsourced {
		switch order, known := index[id]; {
		case !known:
			faults = append(faults, "outsourced: the day has no order "+id)
		case seen[id]:
			faults = append(faults, "outsourced: "+id+" is listed twice")
		case replay.TruckOf[order] != model.NoTruck:
			faults = append(faults, "outsourced: "+id+" is also on "+day.Trucks[replay.TruckOf[order]].ID)
		}
		seen[id] = true
	}
	// An order on an unknown truck is placed, if badly: that truck's fault covers it.
	routed := file.Plan.Assignment()
	for _, order := range replay.Outsourced {
		if id := day.Orders[order].ID; !seen[id] && routed[id] == "" {
			faults = append(faults, id+" is neither on a route nor outsourced")
		}
	}
	return faults
}

// pinFaults are the unmet pins for which there is room. One that cannot be met is no fault of the plan.
func pinFaults(replay *model.Schedule) []string {
	var faults []string
	finder := fit.NewFinder(replay)
	for _, order := range replay.UnmetPins {
		if place, found := finder.Room(order); found {
			faults = append(faults, fmt.Sprintf("%s is pinned in-house but outsourced, though %s could take it",
				replay.Day.Orders[order].ID, replay.Day.Trucks[place.Route.Truck].ID))
		}
	}
	return faults
}

func lockFaults(replay *model.Schedule) []string {
	var faults []string
	day := replay.Day
	for i, truck := range day.Trucks {
		isOrder := func(id string, visit model.Visit) bool { return id == day.Orders[visit.Order].ID }
		if len(truck.Locked) > 0 && !slices.EqualFunc(truck.Locked, replay.Routes[i].Visits, isOrder) {
			faults = append(faults, truck.ID+": its route is locked as "+strings.Join(truck.Locked, ", "))
		}
	}
	return faults
}

// StartingFrom is WithPlan for a plan file. The search also begins from the file's prices, if it has any that can be read.
func (s Scenario) StartingFrom(file PlanFile) Scenario {
	if memory := new(solve.Memory); file.WarmStart != "" && memory.UnmarshalText([]byte(file.WarmStart)) == nil {
		s.memory = memory
	}
	s.start = &startingPoint{plan: file.Plan, record: file.Record}
	if _, timed := s.Now(); !timed && s.loaded.Reports.Any() {
		if record, err := s.recordFile(file); err == nil {
			record.Now, record.Free, s.edits.Clock = nil, nil, &record
		}
	}
	return s.WithPlan(file.Plan)
}
