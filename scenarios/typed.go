package scenarios

import "github.com/drayplan/drayplan/internal/exchange/input"

// Conventions are the date, the order of day and month, and the unit of weight that a day's files have settled.
type Conventions = input.Conventions

// Conventions lets a form read what is typed as the day's tables would have it read.
func (s Scenario) Conventions() Conventions { return s.loaded.Conventions }
