package whatif

import "github.com/drayplan/drayplan/ui/internal/state/session"

// perRevision works a figure out once for each state of the scenario, where doing so for every frame would be slow on a large day.
func perRevision(s *session.Session, get func() float64) func() float64 {
	revision, figure := -1, 0.0
	return func() float64 {
		if revision != s.Revision {
			revision, figure = s.Revision, get()
		}
		return figure
	}
}
