package handout

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
)

func (r Report) namesCarriers() bool { return len(r.day().Carriers) > 0 }

// hasTerms reports whether an outsourced order may cost other than its outsource_cost.
func (r Report) hasTerms() bool { return r.namesCarriers() || r.day().Booking.HasCutoff }

// taker is empty on a day without named carriers.
func (r Report) taker(award model.Award) string {
	if award.Carrier == "" && r.namesCarriers() {
		return "open market"
	}
	return award.Carrier
}

// byCarrier lists the outsourced orders with each carrier's together, and the open market's last.
func (r Report) byCarrier() []int {
	place := func(order int) uint { return uint(r.day().CarrierNamed(r.Schedule.Award(order).Carrier)) }
	return slices.SortedStableFunc(slices.Values(r.Schedule.Outsourced), func(a, b int) int { return cmp.Compare(place(a), place(b)) })
}

// bookings counts the orders on each side of the cut-off.
func (r Report) bookings() string {
	if !r.day().Booking.HasCutoff {
		return ""
	}
	counts := map[model.Booked]int{}
	for _, order := range r.Schedule.Outsourced {
		counts[r.Schedule.Award(order).Booked]++
	}
	return fmt.Sprintf("%d booked early, and %d late at a premium of %s",
		counts[model.BookedEarly], counts[model.BookedLate], words.Money(r.Schedule.PremiumCost))
}

// addShares adds a row of the summary for each named carrier, and one for the open market.
func (r Report) addShares(t *table) {
	shares := r.Schedule.Shares()
	if len(shares) == 1 {
		return
	}
	for _, share := range shares {
		remark := words.Count(share.Orders, "order")
		if share.MaxOrders != model.NoOrderLimit {
			remark += fmt.Sprint(" of at most ", share.MaxOrders)
		}
		if saving := r.Schedule.OneMore(share.Carrier); words.Round(saving, 2) > 0 {
			remark += "; one more would save " + words.Money(saving)
		}
		t.add(text("- "+cmp.Or(share.Carrier, "open market")), money(share.Cost), text(remark))
	}
}

type shareJSON struct {
	ID        string  `json:"id"`
	Orders    int     `json:"orders"`
	MaxOrders *int    `json:"max_orders"`
	Cost      float64 `json:"cost"`
	OneMore   float64 `json:"one_more_saves"`
}

func (r Report) sharesAsJSON() (all []shareJSON) {
	for _, share := range r.Schedule.Shares() {
		entry := shareJSON{ID: share.Carrier, Orders: share.Orders, Cost: tidy(share.Cost), OneMore: tidy(r.Schedule.OneMore(share.Carrier))}
		if share.MaxOrders != model.NoOrderLimit {
			entry.MaxOrders = &share.MaxOrders
		}
		if share.Carrier != "" {
			all = append(all, entry)
		}
	}
	return all
}
