package edits

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
)

// BrokenLink is a link that cannot stand, and so is left out of the day.
type BrokenLink struct {
	Order string
	// Why is a sentence without its full stop, and Remedy another.
	Why, Remedy string
}

// BrokenLinks lists the links that the edits and the files cannot have between them.
func (s Set) BrokenLinks(loaded *model.Day) []BrokenLink {
	_, broken := s.editOrders(loaded)
	return broken
}

// mendLinks takes away the links that lead nowhere, fork a live chain or close a circle. Where it
// has a choice, the files' links stay and the edited ones go.
func (s Set) mendLinks(day *model.Day) []BrokenLink {
	if len(s.Cancelled)+len(s.Changed)+len(s.Added) == 0 {
		return nil
	}
	var broken []BrokenLink
	unlink := func(order *model.Order, why, remedy string) {
		broken = append(broken, BrokenLink{order.ID, why, remedy})
		order.After, order.AfterMin, order.Live = "", 0, false
	}
	index, cancelled, liveAfter := day.OrderIndex(), SetOf(s.Cancelled), map[string]string{}
	filed, edited := s.byLinkSource(day)
	for _, at := range slices.Concat(filed, edited) {
		order := &day.Orders[at]
		switch _, known := index[order.After]; {
		case order.After == "" && order.Live && s.Changed[order.ID].After == nil:
			unlink(order, order.ID+" is live, but follows no order", "Name the order that it comes after")
		case order.After == "":
			order.AfterMin, order.Live = 0, false
		case cancelled[order.After]:
			unlink(order, order.ID+" follows "+order.After+", which is cancelled", "Bring "+order.After+" back first")
		case !known:
			unlink(order, order.ID+" follows "+order.After+", which the day does not have", "Let "+order.ID+" follow another order, or none")
		case order.Live && liveAfter[order.After] != "":
			why := fmt.Sprintf("%s and %s cannot both be live after %s", liveAfter[order.After], order.ID, order.After)
			unlink(order, why, "A truck can go on with only one of them")
		case order.Live:
			liveAfter[order.After] = order.ID
		}
	}
	for circle := day.Legs().Cycle(); circle != nil; circle = day.Legs().Cycle() {
		ids := words.IDs(day, circle)
		weakest := circle[max(0, slices.IndexFunc(circle, func(at int) bool { return slices.Contains(edited, at) }))]
		why := "The legs go round in a circle: " + strings.Join(append(ids, ids[0]), " after ")
		unlink(&day.Orders[weakest], why, "One of them must come first")
	}
	return broken
}

// byLinkSource parts the orders into those whose link is the files', and those whose link is an edit.
func (s Set) byLinkSource(day *model.Day) (filed, edited []int) {
	added := map[string]bool{}
	for _, order := range s.Added {
		added[order.ID] = true
	}
	for at := range day.Orders {
		id := day.Orders[at].ID
		if change := s.Changed[id]; change.After != nil || change.Live != nil || added[id] {
			edited = append(edited, at)
		} else {
			filed = append(filed, at)
		}
	}
	return filed, edited
}

// pinChains gives the live legs of a chain one pin. A lock goes before a promise, that before an
// edited pin, and that before the files' pins, which only spread to the legs that have none.
func (s Set) pinChains(day *model.Day, edited map[string]model.Pin) {
	legs := day.Legs()
	if !legs.Any() {
		return
	}
	firmness := map[string]int{}
	for id := range edited {
		firmness[id] = 2
	}
	for _, id := range s.Promised {
		firmness[id] = 3
	}
	for _, route := range s.Locked {
		for _, id := range route {
			firmness[id] = 4
		}
	}
	firm := func(at int) int {
		if order := &day.Orders[at]; order.Pin.Kind != model.Unpinned {
			return max(1, firmness[order.ID])
		}
		return firmness[day.Orders[at].ID]
	}
	for head := range day.Orders {
		if legs.LiveEarlier(head) != model.NoOrder || legs.LiveLater(head) == model.NoOrder {
			continue
		}
		chain := legs.Chain(head)
		firmest := slices.MaxFunc(chain, func(a, b int) int { return firm(a) - firm(b) })
		if firm(firmest) <= 1 {
			shareFilePins(day, chain)
			continue
		}
		for _, at := range chain {
			day.Orders[at].Pin = day.Orders[firmest].Pin
		}
	}
}

// shareFilePins gives a chain's first pin to its legs without one. A leg that came in after the cut-off
// parts the chain, since nothing that is decided by then may depend on it.
func shareFilePins(day *model.Day, chain []int) {
	for len(chain) > 0 {
		known := day.Booking.Knows(&day.Orders[chain[0]])
		end := slices.IndexFunc(chain, func(at int) bool { return day.Booking.Knows(&day.Orders[at]) != known })
		if end < 0 {
			end = len(chain)
		}
		var pin model.Pin
		for _, at := range chain[:end] {
			pin = cmp.Or(pin, day.Orders[at].Pin)
		}
		for _, at := range chain[:end] {
			day.Orders[at].Pin = cmp.Or(day.Orders[at].Pin, pin)
		}
		chain = chain[end:]
	}
}
