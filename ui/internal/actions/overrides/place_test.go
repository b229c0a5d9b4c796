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
		return solve.Result{Schedule: &model.Schedule{Totals: model.Totals{CarrierCost: total}}, Bound: solve.Bound{Cost: atLeast, HasCost: true}}
	}
	s := session.New(t.Context(), scenarios.Env{})
	defer s.Close()
	for atLeast, want := range map[model.Money]bool{90: true, 105: false} {
		page := dialog.Paragraphs("")
		offerTrial(s, page, "J1", costing(100, 100), scenarios.Trial{Kept: true, Result: costing(110, atLeast)})
		if shown := strings.Join(page.View(s.Theme, 100, 10), "\n"); strings.Contains(shown, "proved gap") != want {
			t.Errorf("with a bound of %v the page says:\n%s", atLeast, shown)
		}
	}
}
