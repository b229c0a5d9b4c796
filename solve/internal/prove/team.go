package prove

import (
	"github.com/drayplan/drayplan/solve/internal/flat"
)

// Team runs tasks on several cores. Each calls task for every index below count, on workers that it
// numbers from zero, with a pace for that worker. It reports whether all tasks finished.
type Team interface {
	Size() int
	Each(count int, task func(worker, index int, pace Pace) bool) bool
}

// UseTeam shares the work on different families between a team's cores from now on. Nil keeps it on the caller's.
func (v *Prover) UseTeam(team Team) { v.team = team }

// Workers is how many tasks of Each may run at once.
func (v *Prover) Workers() int {
	if v.team == nil {
		return 1
	}
	return v.team.Size()
}

// Each runs a task for every index below count. Results must not depend on which worker runs which.
func (v *Prover) Each(count int, pace Pace, task func(worker, index int, pace Pace) bool) bool {
	if v.team != nil && count > 1 {
		v.Scratch.of(v.team.Size() - 1)
		return v.team.Each(count, task)
	}
	for index := range count {
		if !task(0, index, pace) {
			return false
		}
	}
	return true
}

// Scratch is the memory in which a prover works. Provers that take turns can hand it on.
type Scratch struct{ workers []*tables }

// tables is the memory of one worker, which serves any family in turn.
type tables struct {
	gains      []float64
	completion completions
	seen       []seenLabel
	route      flat.Route
}

// of gives a worker's tables. Before workers run side by side, call it for the last of them.
func (s *Scratch) of(worker int) *tables {
	for len(s.workers) <= worker {
		s.workers = append(s.workers, new(tables))
	}
	return s.workers[worker]
}
