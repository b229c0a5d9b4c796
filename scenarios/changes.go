package scenarios

import (
	"github.com/drayplan/drayplan/internal/analysis/changes"
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios/internal/saved"
)

type (
	// Record is a day's tables and its plan's times as they once stood.
	Record = changes.Record
	// Changes lists the fields that changed in a day's tables, and the orders that changed hands or times.
	Changes = changes.List
)

// mostRecorded is the largest day whose tables go into saved work and a plan's JSON, which must stay small enough to read back.
const mostRecorded = 10_000

// Record notes the day's files and a schedule, to list the Changes against later.
func (s Scenario) Record(schedule *model.Schedule) Record {
	return Record{Tables: s.tablesOf(s.loaded.Day), Slots: changes.Slots(schedule)}
}

// startingPoint is what the saved work or plan file that a scenario began from says of its day and plan.
type startingPoint struct {
	plan   model.Plan
	record Record
	// sameFiles says that the day's files are known not to have changed since.
	sameFiles bool
}

// FilesChanged reports whether the scenario is saved work with a plan, whose day's files changed after it was saved.
func (s Scenario) FilesChanged() bool { return s.start != nil && !s.start.sameFiles }

// Earlier is the record of the plan in the saved work or plan file that the scenario began from. Where that states no
// times, they are those of its routes on the day as it is now.
func (s Scenario) Earlier() Record {
	if s.start == nil {
		return Record{}
	}
	record := s.start.record
	if s.start.sameFiles {
		record.Tables = s.tablesOf(s.loaded.Day)
	}
	if len(record.Slots) == 0 {
		record.Slots = changes.Untimed(s.start.plan)
	}
	replay, err := s.Replay(s.start.plan)
	if err == nil {
		record.Slots = changes.Completed(record.Slots, replay.Schedule, s.start.record.Tables != nil)
	}
	return record
}

// ChangesSince lists how the day's files and a schedule differ from a record. Without a schedule it lists only the fields.
func (s Scenario) ChangesSince(before Record, schedule *model.Schedule) Changes {
	after := Record{Slots: before.Slots}
	if schedule != nil {
		after.Slots = changes.Slots(schedule)
	}
	if before.Tables == nil {
		return changes.Since(before, after, nil)
	}
	after.Tables = s.tablesOf(s.loaded.Day)
	edited := s.edits.Apply(s.loaded.Day)
	s.edits.SizeFleet(edited, s.loaded.Day.Trucks, s.Settings.Fleet.Trucks, func([]model.Truck) {})
	return changes.Since(before, after, s.tablesOf(edited))
}

// storedTables is nil for a day that is too large to record.
func (s Scenario) storedTables() *changes.Tables {
	if day := s.loaded.Day; len(day.Orders) > mostRecorded || len(day.Sites) > mostRecorded {
		return nil
	}
	return s.tablesOf(s.loaded.Day)
}

// asPlanned is the record for saved work. It leaves out the tables of a built-in day, which never change.
func (s Scenario) asPlanned() *saved.AsPlanned {
	if len(s.loaded.Day.Orders) > mostRecorded {
		return nil
	}
	record := &saved.AsPlanned{}
	if !isBuiltIn(s.origin.path) {
		record.Tables = s.storedTables()
	}
	if schedule := s.soundSchedule(); schedule != nil {
		record.Times = changes.SlotTable(changes.Slots(schedule))
	}
	return record
}

// tablesOf records the loaded day, or an edited copy of it, with what its files report.
func (s Scenario) tablesOf(day *model.Day) *changes.Tables {
	clock := func(time *model.Minutes) string {
		if time == nil {
			return ""
		}
		return time.Clock()
	}
	reported := changes.Reported{Orders: map[string][]model.Field{}, Trucks: map[string][]model.Field{}}
	for id, order := range s.loaded.Reports.Orders {
		reported.Orders[id] = []model.Field{
			{Header: "status", Text: string(order.Stage)}, {Header: "actual_pickup", Text: clock(order.Pickup)},
			{Header: "actual_drop", Text: clock(order.Drop)}, {Header: "done_at", Text: clock(order.Finish)},
		}
	}
	for id, truck := range s.loaded.Reports.Trucks {
		status := words.Minutes(truck.Late) + " late"
		if truck.BrokenDown {
			status = "broken down"
		}
		reported.Trucks[id] = []model.Field{{Header: "status", Text: status}}
	}
	return changes.TablesOf(day, reported)
}
