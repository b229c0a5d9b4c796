package prove

// Team runs tasks on several cores. Each calls task for every index below count, on workers that it
// numbers from zero, with a pace for that worker. It reports whether all tasks finished.
type Team interface {
	Size() int
	Each(count int, task func(worker, index int, pace Pace) bool) bool
}

// UseTeam shares the work on different families between a team's cores from now on. Nil keeps it on the caller's.
func (v *Prover) UseTeam(team Team) { v.team = team }

// each runs a task for every index below count. Results must not depend on which worker runs which.
func (v *Prover) each(count int, pace Pace, task func(w *workspace, index int, pace Pace) bool) bool {
	if v.team == nil || count < 2 {
		for index := range count {
			if !task(v.workspace(0), index, pace) {
				return false
			}
		}
		return true
	}
	v.workspace(v.team.Size() - 1)
	return v.team.Each(count, func(worker, index int, pace Pace) bool { return task(v.workspaces[worker], index, pace) })
}

func (v *Prover) workspace(worker int) *workspace {
	for len(v.workspaces) <= worker {
		v.workspaces = append(v.workspaces, new(workspace))
	}
	return v.workspaces[worker]
}
