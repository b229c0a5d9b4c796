package scenarios

import (
	"github.com/drayplan/drayplan/internal/preselect/rules"
	"github.com/drayplan/drayplan/model"
)

// RankedDay is the day as the rule ranks it: with nothing preselected, and the fleet as listed unless the rule weighs its size.
func (s Scenario) RankedDay() (*model.Day, error) {
	day := s.editedDay()
	s.weighFleet(day)
	return day, s.requirePrices()
}

func (s Scenario) weighFleet(day *model.Day) {
	if rules.WeighsFleet(s.Settings.Rules[s.Settings.Preselect.Rule]) {
		s.Settings.Fleet.Trucks = s.weighedTrucks()
		s.sizeFleet(day)
	}
}

// weighedTrucks is the size of the fleet for which a rule chooses.
func (s Scenario) weighedTrucks() int {
	if s.edits.WeighedTrucks != nil {
		return *s.edits.WeighedTrucks
	}
	return len(s.edits.Fleet(s.loaded.Day.Trucks, s.Settings.Fleet.Trucks))
}

// holdingPreselection returns the scenario whose preselected orders stay the same at every size of fleet.
func (s Scenario) holdingPreselection() Scenario {
	p := s.Settings.Preselect
	if s.standingForecast() != nil || p.Percent > 0 && rules.WeighsFleet(s.Settings.Rules[p.Rule]) {
		trucks := s.weighedTrucks()
		s.edits.WeighedTrucks = &trucks
	}
	return s
}

// unrankedDay is Day with nothing preselected. It cannot fail, and is quick enough for a key to wait for it.
func (s Scenario) unrankedDay() *model.Day {
	day := s.editedDay()
	s.sizeFleet(day)
	s.applyClock(day)
	return day
}

// preselectedDay is Day for an edit. Where that fails it is unrankedDay, since the edit may be the remedy.
func (s Scenario) preselectedDay() *model.Day {
	if day, err := s.Day(); err == nil {
		return day
	}
	return s.unrankedDay()
}

// ranksAtOnce reports whether Day has no long ranking to do.
func (s Scenario) ranksAtOnce() bool {
	const fewOrders = 10_000
	p := s.Settings.Preselect
	if p.Percent == 0 || len(s.loaded.Day.Orders) <= fewOrders {
		return true
	}
	day, _ := s.RankedDay()
	_, known := s.rankings.Known(day, s.Settings.Rules[p.Rule], p.LongTripKm)
	return known
}
