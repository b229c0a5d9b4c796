package scenarios

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios/internal/edits"
)

// CarrierLimit is the most orders that a named carrier takes now, and in its file. Either may be model.NoOrderLimit.
func (s Scenario) CarrierLimit(id string) (now, listed int) {
	if c := s.loaded.Day.CarrierNamed(id); c >= 0 {
		listed = s.loaded.Day.Carriers[c].MaxOrders
	}
	if limit, edited := s.edits.CarrierLimits[id]; edited {
		return limit, listed
	}
	return listed, listed
}

// SetCarrierLimit sets the most orders that a named carrier takes. Zero switches it off, and
// model.NoOrderLimit lifts the limit. What was promised to it stays with it.
func SetCarrierLimit(id string, orders int) Edit {
	return Edit{limitText(id, orders), func(s *Scenario, day *model.Day) error {
		if day.CarrierNamed(id) < 0 {
			return fmt.Errorf("the day has no carrier %s", id)
		}
		s.edits.CarrierLimits[id] = orders
		if _, listed := s.CarrierLimit(id); listed == orders {
			delete(s.edits.CarrierLimits, id)
		}
		return nil
	}}
}

func limitText(id string, orders int) string {
	switch orders {
	case 0:
		return id + " switched off"
	case model.NoOrderLimit:
		return id + " without a limit"
	}
	return id + " takes up to " + words.Count(orders, "order")
}

func (list *standings) addCarriers(set edits.Set) {
	for _, id := range slices.Sorted(maps.Keys(set.CarrierLimits)) {
		list.add(limitText(id, set.CarrierLimits[id]), func(s *Scenario, _ *model.Day) { delete(s.edits.CarrierLimits, id) })
	}
}

// checkCarrierPin says why an order and its live legs cannot be pinned to a named carrier.
func checkCarrierPin(day *model.Day, id, name string) error {
	c := day.CarrierNamed(name)
	if c < 0 {
		return fmt.Errorf("the day has no carrier %s", name)
	}
	chain, taken := withLiveLegs(day, id), 0
	for i := range day.Orders {
		order := &day.Orders[i]
		if !slices.Contains(chain, order.ID) {
			if order.Pin.Carrier == name || order.Agreed.Carrier == name {
				taken++
			}
		} else if why := refusal(day, c, order); why != "" {
			return fmt.Errorf("%s cannot take %s: it %s", name, order.ID, why)
		}
	}
	if limit := day.Carriers[c].MaxOrders; taken+len(chain) > limit {
		return fmt.Errorf("%s has no room: its limit is %d, and %d are promised or pinned to it; raise the limit in What if", name, limit, taken)
	}
	return nil
}

// refusal says why a carrier does not take an order, whatever its limit. It is empty where it does.
func refusal(day *model.Day, carrier int, order *model.Order) string {
	if lacks := day.Lacks(day.Carriers[carrier].Skills, order); lacks != "" {
		return "lacks " + words.Skills(lacks)
	}
	if _, takes := day.Quote(&day.Carriers[carrier], order); !takes {
		return "has no rate for that lane"
	}
	return ""
}

// termsToPromise is the terms that orders get when they are promised now: the carrier that the scenario's
// plan gives them, or else the cheapest with room. On a day without carriers or a cut-off there is
// nothing to settle, and prices go on following the file.
func (s Scenario) termsToPromise(day *model.Day, ids []string) map[string]edits.Agreement {
	if len(day.Carriers) == 0 && !day.Booking.HasCutoff {
		return nil
	}
	given, driven := edits.SetOf(ids), map[string]string{}
	if s.Plan != nil {
		driven = s.Plan.Assignment()
	} else if !slices.ContainsFunc(day.Orders, func(o model.Order) bool { return given[o.ID] && !day.Booking.Knows(&o) }) {
		day, _ = day.AtCutoff()
		for i := range day.Orders {
			// They share the room with whatever else is booked at the cut-off.
			if given[day.Orders[i].ID] {
				day.Orders[i].Pin.Kind = model.PinCarrier
			}
		}
	}
	shown := model.Schedule{Day: day, TruckOf: make([]int, len(day.Orders))}
	for i := range day.Orders {
		if id := day.Orders[i].ID; given[id] || s.Plan != nil && driven[id] == "" || day.Orders[i].Pin.Outsourced() {
			shown.TruckOf[i] = model.NoTruck
		}
	}
	shown.Outsource()
	terms := map[string]edits.Agreement{}
	for i, order := range day.Orders {
		if !given[order.ID] {
			continue
		}
		award := shown.Award(i)
		if day.Booking.Knows(&order) && !order.Agreed.Made {
			order.Pin.Kind = model.PinCarrier
			award = quoteOf(day, &order, award.Carrier)
		}
		terms[order.ID] = agreementOf(award)
	}
	return terms
}

func agreementOf(award model.Award) edits.Agreement {
	return edits.Agreement{Carrier: award.Carrier, Price: award.Price, Premium: award.Premium}
}

// quoteOf is the terms of a carrier that takes the order, or where it names none of the open market.
func quoteOf(day *model.Day, order *model.Order, carrier string) model.Award {
	if c := day.CarrierNamed(carrier); c >= 0 {
		quote, _ := day.Quote(&day.Carriers[c], order)
		return quote
	}
	return day.OpenMarket(order)
}

// carrierNotices names the pins to a carrier that are not met, and the promises that stand beyond a limit.
func carrierNotices(schedule *model.Schedule) (notices []string) {
	const mostNamed = 20
	day := schedule.Day
	for _, index := range schedule.Outsourced {
		order := &day.Orders[index]
		name := order.Pin.Carrier
		if name == "" || name == schedule.Award(index).Carrier || len(notices) == mostNamed {
			continue
		}
		why := cmp.Or(whyNot(day, order, name), "has no room within its limit")
		notices = append(notices, fmt.Sprintf("%s: Its pin to %s is not met, as that carrier %s.", order.ID, name, why))
	}
	for _, share := range schedule.Shares() {
		if share.Orders > share.MaxOrders {
			notices = append(notices, fmt.Sprintf("%s: It keeps the %s promised to it, though its limit is now %d.",
				share.Carrier, words.Count(share.Orders, "order"), share.MaxOrders))
		}
	}
	return notices
}
