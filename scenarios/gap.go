package scenarios

import (
	"fmt"
	"time"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/handout"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
)

// seeksGap reports whether a gap is asked for, of a search that can prove one.
func (s Scenario) seeksGap() bool {
	solver := s.Settings.Solver
	return solver.GapPercent > 0 && s.Objective() == model.LowestCost && (solver.Method == solve.Auto || solver.Method == "")
}

// usualTime is the time limit where nobody has chosen one.
func (e Env) usualTime() time.Duration {
	builtIn, _ := settings.BuiltIn(e.Defaults) // faulty defaults are reported where settings are read
	return builtIn.Solver.Time
}

// MissedGap says in a sentence why a result is not proved as near as solver.gap_percent asks.
// It is empty where it is, or where no gap is asked for.
func (s Scenario) MissedGap(result solve.Result) string {
	asked := s.Settings.Solver.GapPercent
	proof, proved := handout.ProofOf(result)
	if asked <= 0 || s.Objective() == model.LowestCost && proved && proof.Gap <= asked/100 {
		return ""
	}
	missed := "The gap of " + words.Figure(asked) + "% was not reached: "
	switch {
	case !s.seeksGap():
		return missed + "it needs the auto method and the cost objective."
	case !proved:
		return missed + "no bound was proved for this plan."
	}
	return fmt.Sprintf("%s%s is proved.", missed, words.Gap(proof.Gap))
}
