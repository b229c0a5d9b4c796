package handout

import (
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
)

// tightStops maps orders, as places in the day, to those of their stops that are tight.
func (r Report) tightStops() map[int][]model.Margin {
	return model.NewReplayer(r.day()).TightStops(r.Schedule)
}

func (r Report) addTightStops(summary *table) {
	count := 0
	for _, stops := range r.tightStops() {
		count += len(stops)
	}
	if count > 0 {
		summary.add(text("Tight stops"), whole(count), text("have less than "+words.Minutes(r.day().Buffer)+" to spare"))
	}
}

// withTightStops adds a column to a table that has a row for each of some orders, if any stop is tight.
func (r Report) withTightStops(t table, orders []int) table {
	tight := r.tightStops()
	if len(tight) == 0 {
		return t
	}
	return t.widened(r.turn, func(row int) []model.Field {
		var said []string
		for _, margin := range tight[orders[row]] {
			said = append(said, words.TightStop(margin))
		}
		return []model.Field{{Header: "tight", Text: remarks(said...)}}
	})
}

// spareJSON is how long each of an order's stops can be held up. A stop whose window never closes is left out.
type spareJSON struct {
	PickupSpareMin *float64 `json:"pickup_spare_min,omitempty"`
	DropSpareMin   *float64 `json:"drop_spare_min,omitempty"`
	Tight          bool     `json:"tight,omitempty"`
}

// sparesAsJSON has an entry for each order of a route's margins.
func sparesAsJSON(margins []model.Margin, buffer model.Minutes) map[int]spareJSON {
	spares := map[int]spareJSON{}
	for _, margin := range margins {
		entry := spares[margin.Order]
		entry.Tight = entry.Tight || margin.Tight(buffer)
		switch {
		case !margin.Spare.Finite():
		case margin.Pickup:
			entry.PickupSpareMin = new(tidy(margin.Spare))
		default:
			entry.DropSpareMin = new(tidy(margin.Spare))
		}
		spares[margin.Order] = entry
	}
	return spares
}
