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
