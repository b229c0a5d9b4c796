package overrides

import (
	"strings"
	"testing"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/solve"
	"github.com/drayplan/drayplan/ui/internal/kit/dialog"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

func TestATrialSaysWhereItsDifferenceIsWithinTheGap(t *testing.T) {
	costing := func(total, atLeast model.Money) solve.Result {
		schedule := &model.Schedule{Day: &model.Day{}, Totals: model.Totals{CarrierCost: total}}
		return solve.Result{Schedule: schedule, Bound: solve.Bound{Cost: atLeast, HasCost: true}}
	}
	s := session.New(t.Context(), scenarios.Env{})
	defer s.Close()
	for atLeast, want := range map[model.Money]bool{90: true, 105: false} {
		page := dialog.Paragraphs("")
		found := &scenarios.Trial{Kept: true, Result: costing(110, atLeast)}
		trial := inHouse{session: s, page: page, id: "J1", before: costing(100, 100), own: &scenarios.Trial{}, with: found}
		trial.write()
		if shown := strings.Join(page.View(s.Theme, 100, 10), "\n"); strings.Contains(shown, "proved gap") != want {
			t.Errorf("with a bound of %v the page says:\n%s", atLeast, shown)
		}
	}
}
