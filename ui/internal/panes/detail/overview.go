package detail

import (
	"fmt"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

func welcome(s *session.Session) []string {
	key := s.Theme.Key.Render
	elsewhere := key("H") + " has lessons and recent work; " + key("o") + " opens your own day."
	if len(s.Day().Orders) == 0 {
		return []string{"The day has no orders.", key("a") + " adds one; " + key("r") + " reads the files again.", elsewhere}
	}
	return []string{
		key("Arrows") + " change a setting; the plan follows at once.",
		key("b") + " keeps a plan as the baseline to compare with.",
		key("tab") + " goes into the plan, where " + key("enter") + " overrules it.",
		elsewhere,
	}
}

// changes sums up a plan against the baseline. It keeps its last answer, which costs a pass over the orders.
type changes struct {
	before, after *model.Schedule
	sentences     []string
}

func (c *changes) since(baseline *session.Baseline, after *model.Schedule) []string {
	before := baseline.Schedule
	if c.before == before && c.after == after {
		return c.sentences
	}
	var in, out, across int
	for _, move := range scenarios.Moves(before, after) {
		switch {
		case move.From == "" || move.To == "":
		case move.From == scenarios.Carrier:
			in++
		case move.To == scenarios.Carrier:
			out++
		default:
			across++
		}
	}
	decimals := text.Decimals(after.Cost())
	*c = changes{before, after, []string{
		fmt.Sprintf("Own fleet %s, carriers %s.", text.Signed(after.FleetCost()-before.FleetCost(), decimals),
			text.Signed(after.CarrierCost-before.CarrierCost, decimals)),
		fmt.Sprintf("Orders: %d came in, %d went out, %d changed truck.", in, out, across),
		"The baseline: " + words.Plain(baseline.About) + ".",
	}}
	return c.sentences
}
