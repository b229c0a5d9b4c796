package reasons

import (
	"fmt"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/analysis/fit"
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
)

// withLiveLegs begins the reason of an order that has live legs, and is empty for any other.
func (e *Explainer) withLiveLegs(index int) string {
	others := words.IDs(e.day, slices.DeleteFunc(e.replayer.Legs().Chain(index), func(leg int) bool { return leg == index }))
	switch len(others) {
	case 0:
		return ""
	case 1:
		return "It goes out with its live leg " + others[0] + ", and the two count as one. "
	}
	return "It goes out with its live legs " + words.List(others, 4) + ", and they count as one. "
}

// forcedOut explains a job whose earlier leg a carrier drops too late for any truck to follow.
func (e *Explainer) forcedOut(job *fit.Job) (Reason, bool) {
	ready, _ := e.finder.Ties(job)
	if ready.Order == model.NoOrder || ready.Truck != model.NoTruck {
		return Reason{}, false
	}
	follows := "It follows " + e.withCarrier(ready.Order) + "."
	if !ready.At.Finite() {
		return because(NoRoom, "%s The carrier may drop that at any time, so this goes out too.", follows), true
	}
	inTime := func(truck int) bool { return ready.At+job.Length <= e.day.Trucks[truck].Shift.Close+model.Tolerance }
	if ready.At <= job.Latest+model.Tolerance && slices.ContainsFunc(e.reach.Trucks(job), inTime) {
		return Reason{}, false
	}
	return because(NoRoom, "%s After the carrier's last moment it is ready at %s, too late for any truck.", follows, ready.At.Clock()), true
}

// withCarrier names an outsourced order, and who sent it there.
func (e *Explainer) withCarrier(index int) string {
	switch order := &e.day.Orders[index]; {
	case order.Pin.Kind == model.Preselected:
		return fmt.Sprintf("%s, which rule %s preselected for a carrier", order.ID, e.Rule)
	case e.Promised[order.ID]:
		return order.ID + ", which is promised to a carrier"
	case order.Pin.Kind == model.PinCarrier:
		return order.ID + ", which is pinned to a carrier"
	default:
		return order.ID + ", which goes to a carrier"
	}
}

// ties are sentences, each after a space, on the times that legs elsewhere set for a job.
func (e *Explainer) ties(job *fit.Job) string {
	var text strings.Builder
	leg := func(tie fit.Tie) string {
		if tie.Truck == model.NoTruck {
			return e.withCarrier(tie.Order)
		}
		return e.day.Orders[tie.Order].ID + " on " + e.day.Trucks[tie.Truck].ID
	}
	ready, dues := e.finder.Ties(job)
	if ready.Order != model.NoOrder {
		fmt.Fprintf(&text, " It is ready at %s, after %s.", ready.At.Clock(), leg(ready))
	}
	for _, due := range dues {
		if due.At.Finite() {
			fmt.Fprintf(&text, " It must be done by %s for %s.", due.At.Clock(), leg(due))
		} else if due.At < 0 {
			fmt.Fprintf(&text, " No carrier could then meet the windows of its later leg %s.", e.day.Orders[due.Order].ID)
		}
	}
	return text.String()
}
