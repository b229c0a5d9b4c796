package edits

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
)

// Lapsed describes the edits that have no effect on the day as its files now stand. They are kept,
// in case the files change back.
func (s Set) Lapsed(loaded *model.Day) []string {
	// A promised order that has gone is among the things to tell its carrier.
	edited := Without(slices.Concat(slices.Collect(maps.Keys(s.allPins())), slices.Collect(maps.Keys(s.Changed))), s.Promised...)
	if len(edited)+len(s.Added)+len(s.Counts)+len(s.Cancelled)+len(s.Trucks) == 0 {
		return nil
	}
	var lapsed []string
	known, sites := loaded.OrderIndex(), siteIndex(loaded)
	for _, added := range s.Added {
		if _, inFile := known[added.ID]; inFile {
			lapsed = append(lapsed, fmt.Sprintf("%s: The orders file now has it, and is followed instead of the order that you added.", added.ID))
		} else if _, placed := added.in(sites); !placed {
			lapsed = append(lapsed, fmt.Sprintf("%s: The order that you added is left out, because the day no longer has its sites.", added.ID))
		}
		known[added.ID] = model.NoOrder
	}
	gone := slices.DeleteFunc(edited, func(id string) bool { _, there := known[id]; return there })
	slices.Sort(gone)
	if len(gone) > 0 {
		lapsed = append(lapsed, "Pinned or edited, but no longer among the orders: "+words.List(slices.Compact(gone), 10)+".")
	}
	for _, row := range slices.Sorted(maps.Keys(s.Counts)) {
		if !slices.ContainsFunc(loaded.Trucks, func(t model.Truck) bool { return t.Row == row }) {
			lapsed = append(lapsed, fmt.Sprintf("%s: Its count of trucks was changed, but the fleet no longer has that row.", row))
		}
	}
	for _, id := range slices.Sorted(maps.Keys(s.Trucks)) {
		// A truck that the table does not list may be a numbered copy of its row.
		if !slices.ContainsFunc(loaded.Trucks, func(t model.Truck) bool { return t.ID == id || strings.HasPrefix(id, t.Row+"/") }) {
			lapsed = append(lapsed, id+": It was edited, but the fleet no longer has it.")
		}
	}
	for _, link := range s.BrokenLinks(loaded) {
		lapsed = append(lapsed, fmt.Sprintf("%s. %s is planned as following no order.", link.Why, link.Order))
	}
	return lapsed
}
