package figures

import (
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/kit/dialog"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/kit/widget"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

// Page is the whole breakdown beside the baseline's, with what is proved and what changed hands.
// It follows the search while it is open.
func Page(s *session.Session) dialog.Dialog {
	return &dialog.Page{
		Title: "Cost breakdown",
		Stale: s.Watch(),
		Body: func(theme *look.Theme, width int) []string {
			return slices.Concat(table(s, theme, width), shares(s, theme, width), text.Paragraphs(findings(s), width))
		},
	}
}

func table(s *session.Session, theme *look.Theme, width int) []string {
	amount := func(title string) widget.Column { return widget.Column{Title: title, Width: 7, Grow: 16, Right: true} }
	columns := []widget.Column{{Width: 12}, amount("this plan")}
	if s.Baseline != nil {
		columns = append(columns, amount("baseline"), amount("difference"))
	}
	layout := widget.NewTable(width, columns...)
	lines := []string{layout.Header(theme)}
	for _, f := range shown(s) {
		cells := []string{f.label, f.write(s.Result.Schedule, 2), "", ""}
		if s.Baseline != nil {
			cells[2], cells[3] = f.write(s.Baseline.Schedule, 2), f.against(s, 2)
		}
		if f.kind == total {
			cells[0], cells[1] = theme.Strong.Render(cells[0]), theme.Strong.Render(cells[1])
		}
		lines = append(lines, layout.Row(theme, false, cells...))
	}
	return append(lines, "")
}

func proofFindings(s *session.Session) []string {
	var found []string
	proof, proved := s.Proof.Words()
	switch bound := s.Result.Bound; {
	case proof.Optimal:
		found = append(found, "This plan is "+proof.Claim()+".")
	case proved:
		found = append(found, fmt.Sprintf("No plan can cost less than %s%s: this one is within %s of that.",
			words.Number(words.RoundDown(bound.Cost, 2), 2), proof.Given.Clause(), words.Gap(proof.Gap)))
		if proof.Weak() {
			found = append(found, words.WeakProof)
		}
	}
	if missed := s.Scenario.MissedGap(s.Result); missed != "" && !s.Search.Solving() {
		found = append(found, missed)
	}
	return found
}

func findings(s *session.Session) []string {
	found, bound := proofFindings(s), s.Result.Bound
	if s.Proof.Better != nil && !s.Scenario.IsCalm() {
		found = append(found, "A better plan is known, which may move any order that is not pinned: s "+gain(s)+".")
	}
	found = append(found, calmFindings(s)...)
	if bound.HasServed {
		found = append(found, fmt.Sprintf("No plan can keep more than %s in-house%s.",
			words.Count(bound.Served, "order"), words.GivenOn(s.Day()).Clause()))
	}
	switch {
	case !bound.HasTruckWorth:
	case words.Round(bound.TruckWorth, 2) == 0:
		found = append(found, "With one more truck, a short search found no cheaper plan. ] tries it in full.")
	default:
		found = append(found, "With one more truck, a plan was found that saves "+words.Money(bound.TruckWorth)+". ] tries it in full.")
	}
	if s.Baseline == nil {
		return append(found, "There is no baseline yet: b makes the plan on screen the one to compare with.")
	}
	if withinError(s) {
		found = append(found, "≈ The difference in cost is smaller than the proved gap, so a longer search could reverse it.")
	}
	found = append(found, "The baseline: "+s.Baseline.About+".")
	moves := scenarios.Moves(s.Baseline.Schedule, s.Result.Schedule)
	found = append(found, "Since then "+words.Count(len(moves), "order")+" changed hands.")
	return append(found, text.Moves(moves)...)
}
