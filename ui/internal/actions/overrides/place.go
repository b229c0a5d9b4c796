package overrides

import (
	"context"
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/kit/dialog"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

func pin(s *session.Session, order model.Order) {
	to := func(pin model.Pin) func() {
		return func() {
			edit := scenarios.PinOrder(order.ID, pin)
			next, err := s.Scenario.Apply(edit)
			s.Fail(err)
			if err == nil {
				s.History.Change(withLiveLegs(s, order.ID, edit), next)
			}
		}
	}
	m := &dialog.Menu{Title: "Pin " + order.ID, Note: along(s, order.ID), Items: []dialog.Item{
		{Key: "c", Label: "To the carriers", Do: to(model.Pin{Kind: model.PinCarrier})},
		{Key: "o", Label: "To the own fleet, on any truck", Do: to(model.Pin{Kind: model.PinOwn})},
	}}
	if order.Pin.Promised {
		m.Items = append(m.Items, dialog.Item{Key: "u", Label: "Take the promise back: let the solver decide", Do: to(model.Pin{})})
	} else if text.PinnedByUser(&order) {
		m.Items = append(m.Items, dialog.Item{Key: "u", Label: "Unpin: let the solver decide", Do: to(model.Pin{})})
	}
	m.Items = append(m.Items, carrierItems(s, &order, to)...)
	driver := s.Result.Plan.Assignment()[order.ID]
	for i, truck := range s.Day().Trucks {
		item := dialog.Item{Label: "To " + words.Plain(truck.ID), Aside: text.Route(&s.Result.Schedule.Routes[i]),
			Do: to(model.Pin{Kind: model.PinTruck, Truck: truck.ID})}
		if truck.ID == driver {
			item.Key, item.Label = "t", item.Label+", which has it now"
			m.Items = slices.Insert(m.Items, 2, item)
		} else {
			m.Items = append(m.Items, item)
		}
	}
	s.Show(m)
}

// carrierItems offers each named carrier that takes the order, with its price.
func carrierItems(s *session.Session, order *model.Order, to func(model.Pin) func()) (items []dialog.Item) {
	day := s.Day()
	for c, carrier := range day.Carriers {
		pinned := *order
		pinned.Pin = model.Pin{Kind: model.PinCarrier, Carrier: carrier.ID}
		if quote, takes := day.Quote(&day.Carriers[c], &pinned); takes && carrier.MaxOrders > 0 {
			label := "To the carrier " + words.Plain(carrier.ID)
			items = append(items, dialog.Item{Label: label, Aside: words.Money(quote.Price), Do: to(pinned.Pin)})
		}
	}
	return items
}

// move stops the search first: the places and their costs hold for one plan only.
func move(s *session.Session, id string) {
	s.Search.Hold()
	schedule, order := s.Result.Schedule, placeOf(s, id)
	m := &dialog.Menu{Title: "Move " + id, Note: "Looking for places…"}
	s.ShowWhile(m, func(ctx context.Context, post func(func())) error {
		places := scenarios.Places(ctx, schedule, order)
		post(func() {
			m.Note = along(s, id) + "Where it fits, and the change in total cost. Moving pins it to the truck."
			if len(places) == 0 {
				m.Note = along(s, id) + "It fits nowhere else, even by pushing other orders out. E edits its windows."
			}
			for _, place := range places {
				m.Items = append(m.Items, placeItem(s, id, place))
			}
		})
		return nil
	})
}

func placeItem(s *session.Session, id string, place scenarios.Place) dialog.Item {
	where := "first"
	if place.After != "" {
		where = "after " + place.After
	}
	item := dialog.Item{
		Label: words.Plain(fmt.Sprintf("%s at %s, %s", place.Truck, place.Start.Clock(), where)), Aside: text.Signed(place.Cost, 2),
	}
	if len(place.PushesOut) > 0 {
		item.Label += words.Plain("; pushes out " + words.List(place.PushesOut, 2))
	}
	item.Do = func() {
		edit := scenarios.MoveOrder(place)
		next, err := s.Scenario.Apply(edit)
		s.Fail(err)
		if err == nil {
			s.History.Restate(withLiveLegs(s, id, edit), next)
		}
	}
	return item
}
