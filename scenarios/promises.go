package scenarios

import (
	"maps"
	"slices"

	"github.com/drayplan/drayplan/internal/analysis/changes"
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios/internal/edits"
)

// Call is something that a carrier must still be told: that an order is taken back, cancelled, changed or new to it.
type Call = changes.Call

// Promise records that carriers have been given these orders and their live legs. They stay with the
// carriers through every later solve and reload, and whatever then changes one is listed by ToTell. On a day
// with named carriers or a cut-off, each keeps the carrier and the price that it has now.
func Promise(ids ...string) Edit { return promiseEdit(ids, (*Scenario).termsToPromise) }

func promiseEdit(ids []string, terms func(s *Scenario, day *model.Day, given []string) map[string]edits.Agreement) Edit {
	return Edit{"promise " + words.List(ids, 2) + " to carriers", func(s *Scenario, day *model.Day) error {
		if _, err := ordersNamed(day, ids); err != nil {
			return err
		}
		given := withLiveLegs(day, ids...)
		s.promise(given, terms(s, s.preselectedDay(), given))
		s.noteTold(given, s.soundSchedule())
		return nil
	}}
}

func (s *Scenario) promise(ids []string, terms map[string]edits.Agreement) {
	s.edits.Release(ids...)
	maps.Copy(s.edits.Agreed, terms)
	s.edits.Promised = slices.Compact(slices.Sorted(slices.Values(append(s.edits.Promised, ids...))))
}

// noteTold records that carriers know of these orders. What they must hear about those that they had already stays open.
func (s *Scenario) noteTold(ids []string, schedule *model.Schedule) {
	given := edits.SetOf(ids)
	calls := slices.DeleteFunc(s.ToTell(schedule), func(c Call) bool { return c.Kind != changes.New || !given[c.Order] })
	s.edits.Told = s.edits.Told.After(calls...)
}

// soundSchedule replays the scenario's plan. It is nil where there is none, or where it has faults.
func (s Scenario) soundSchedule() *model.Schedule {
	if s.Plan == nil {
		return nil
	}
	result, err := s.Replay(*s.Plan)
	if err != nil || len(result.Schedule.Faults) > 0 {
		return nil
	}
	return result.Schedule
}

// ToTell lists how the promises now differ from what carriers were told, with those that have ended first.
// A schedule, which may be nil, adds the legs that it leaves ready later than their carriers expect.
func (s Scenario) ToTell(schedule *model.Schedule) []Call {
	if len(s.edits.Promised)+s.edits.Told.Table().Len() == 0 {
		return nil
	}
	// Scaling prices is a what-if, and no word to any carrier.
	s.edits.PricePercent = 0
	return changes.Calls(s.edits.Told.Table(), s.edits.Apply(s.loaded.Day), schedule)
}

// Told returns the scenario with some of ToTell's calls ticked off.
func (s Scenario) Told(calls ...Call) Scenario {
	s.edits.Told = s.edits.Told.After(calls...)
	return s
}

// Untold takes back all that was ticked off since the scenario was as earlier.
func (s Scenario) Untold(earlier Scenario) Scenario {
	s.edits.Told = s.edits.Told.Replaced(earlier.edits.Told.Table())
	return s
}

// Following returns the scenario as the step after current. What carriers have been told cannot be undone,
// so it is carried over to a scenario from before that, or from another file of the same day.
func (s Scenario) Following(current Scenario) Scenario {
	isOwnStep := s.origin.opening == current.origin.opening
	switch {
	case isOwnStep && current.edits.Told.Before(s.edits.Told):
	case isOwnStep, s.origin.path == current.origin.path && current.edits.Told != nil:
		s.edits.Told = current.edits.Told
	}
	return s
}

// assumeTold is for work that was saved with promises, but without a record of their terms.
func (s *Scenario) assumeTold() {
	if s.edits.Told == nil && len(s.edits.Promised) > 0 {
		s.noteTold(s.edits.Promised, nil)
	}
}

// editsToSave leaves out a very long record of what carriers were told, unless they have something to hear.
// It could make the file too large to read, and assumeTold makes it anew.
func (s Scenario) editsToSave() edits.Set {
	set := s.edits
	if set.Told.Table().Len() > mostRecorded && len(s.ToTell(nil)) == 0 {
		set.Told = nil
	}
	return set
}

// KeepingPromises returns the scenario with the promises of a plan file as its own, unless it has made some itself.
func (s Scenario) KeepingPromises(file PlanFile) Scenario {
	if s.edits.Told != nil || len(file.Promised)+file.Told.Len() == 0 {
		return s
	}
	s.edits = s.edits.Clone()
	terms := map[string]edits.Agreement{}
	for id, agreed := range file.Promised {
		if agreed.Made {
			terms[id] = edits.Agreement{Carrier: agreed.Carrier, Price: agreed.Price, Premium: agreed.Premium}
		}
	}
	s.promise(slices.Collect(maps.Keys(file.Promised)), terms)
	if file.Told != nil {
		s.edits.Told = &edits.Told{Orders: file.Told}
	}
	s.assumeTold()
	return s
}
