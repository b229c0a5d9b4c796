package whatif

import (
	"testing"

	"github.com/drayplan/drayplan/ui/internal/state/session"
)

func TestAFigureIsWorkedOutOnceForEachRevision(t *testing.T) {
	s, calls := &session.Session{}, 0.0
	figure := perRevision(s, func() float64 {
		calls++
		return calls
	})
	first, again := figure(), figure()
	s.Revision++
	if revised := figure(); first != 1 || again != 1 || revised != 2 {
		t.Errorf("got %v, %v and then %v, want 1, 1 and then 2", first, again, revised)
	}
}
