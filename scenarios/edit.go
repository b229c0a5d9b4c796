package scenarios

import (
	"errors"
	"fmt"
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios/internal/edits"
)

// Edit is one change to a scenario. It never touches the day's files.
type Edit struct {
	label string
	// change works on a scenario whose edits are its own to write; day is that scenario's before the change.
	// It has nothing preselected: an edit to which that matters calls preselectedDay.
	change func(s *Scenario, day *model.Day) error
}

// String says what the edit does: "pin J0005 to PM/3".
func (e Edit) String() string { return words.Plain(e.label) }

// Apply returns the scenario with the edit made, or says why it cannot be.
func (s Scenario) Apply(edit Edit) (Scenario, error) {
	day := s.unrankedDay()
	edited := s
	edited.edits = s.edits.Clone()
	err := edit.change(&edited, day)
	if err == nil {
		err = edited.edits.Validate()
	}
	if err == nil {
		err = edited.checkLinksSince(s)
	}
	if err == nil {
		err = edited.checkBegunSince(s, day)
	}
	if err != nil {
		return s, errors.New(words.Lines(err.Error()))
	}
	return edited, nil
}

// checkLinksSince refuses the links that an edit has broken. Those that changed files broke are only noticed.
func (s Scenario) checkLinksSince(before Scenario) error {
	broken := s.edits.BrokenLinks(s.loaded.Day)
	if len(broken) == 0 {
		return nil
	}
	known := before.edits.BrokenLinks(s.loaded.Day)
	for _, link := range broken {
		if !slices.Contains(known, link) {
			return fmt.Errorf("%s. %s", link.Why, link.Remedy)
		}
	}
	return nil
}

// withLiveLegs lists the orders, each with the live legs that go where it goes.
func withLiveLegs(day *model.Day, ids ...string) []string {
	legs := day.Legs()
	if !legs.Any() {
		return ids
	}
	all, index := slices.Clone(ids), day.OrderIndex()
	for _, id := range ids {
		if order, known := index[id]; known {
			all = append(all, words.IDs(day, legs.Chain(order))...)
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(all)))
}

// orderEdit is an edit of an order that the day must have.
func orderEdit(id, label string, change func(s *Scenario, day *model.Day, order model.Order) error) Edit {
	return Edit{label, func(s *Scenario, day *model.Day) error {
		at := slices.IndexFunc(day.Orders, func(o model.Order) bool { return o.ID == id })
		if at < 0 {
			return fmt.Errorf("the day has no order %s", id)
		}
		return change(s, day, day.Orders[at])
	}}
}

// PinOrder sends an order to the carriers or one of them, the own fleet or a truck, whatever its file or a rule
// says, and takes it off a locked route. Its live legs go with it. The zero Pin lifts a pin or a promise.
func PinOrder(id string, pin model.Pin) Edit {
	label := fmt.Sprintf("pin %s to %s", id, edits.Pin(pin))
	if pin.Kind == model.Unpinned {
		label = "unpin " + id
	}
	return orderEdit(id, label, func(s *Scenario, day *model.Day, _ model.Order) error { return s.pin(day, id, pin) })
}

func (s *Scenario) pin(day *model.Day, id string, pin model.Pin) error {
	pin.Promised = false
	// Sending a promised order where it is already must not end the promise.
	if pin.Kind == model.PinCarrier && slices.Contains(s.edits.Promised, id) && pin.Carrier == s.edits.Agreed[id].Carrier {
		return nil
	}
	if pin.Kind != model.PinCarrier {
		pin.Carrier = ""
	} else if pin.Carrier != "" {
		if err := checkCarrierPin(day, id, pin.Carrier); err != nil {
			return err
		}
	}
	switch pin.Kind {
	case model.PinTruck:
		truck, err := truckNamed(day, pin.Truck)
		if err != nil {
			return err
		}
		if locked := day.Trucks[truck].Locked; slices.Contains(locked, id) {
			return nil
		} else if len(locked) > 0 {
			return fmt.Errorf("%s's route is locked; unlock it first", pin.Truck)
		}
	case model.Unpinned, model.PinOwn, model.PinCarrier:
		pin.Truck = ""
	default:
		return fmt.Errorf("%q is not a pin", pin.Kind)
	}
	chain := withLiveLegs(day, id)
	s.edits.Release(chain...)
	pinnedInFile := func(o model.Order) bool { return slices.Contains(chain, o.ID) && o.Pin.Kind != model.Unpinned }
	if pin.Kind != model.Unpinned || slices.ContainsFunc(s.loaded.Day.Orders, pinnedInFile) {
		s.edits.Pins[id] = edits.Pin(pin)
	}
	return nil
}

func ordersNamed(day *model.Day, ids []string) ([]int, error) {
	if len(ids) == 0 {
		return nil, errors.New("there are no orders to do that with")
	}
	index, orders := day.OrderIndex(), make([]int, len(ids))
	for i, id := range ids {
		var known bool
		if orders[i], known = index[id]; !known {
			return nil, fmt.Errorf("the day has no order %s", id)
		}
	}
	return orders, nil
}

// ChangeOrder gives the order of that id these windows, handling times, own cost, carrier's
// price, load, skills and link. Whatever is left as Day has it goes on following the file.
// A new price for a promised order is the one agreed.
func ChangeOrder(order model.Order) Edit {
	return orderEdit(order.ID, "edit "+order.ID, func(s *Scenario, _ *model.Day, old model.Order) error {
		if change := s.edits.Changed[order.ID].With(old, order); change != (edits.Change{}) {
			s.edits.Changed[order.ID] = change
		}
		if terms, agreed := s.edits.Agreed[order.ID]; agreed && order.CarrierPrice != old.CarrierPrice {
			s.edits.Agreed[order.ID] = edits.Agreement{Carrier: terms.Carrier, Price: order.CarrierPrice}
		}
		return nil
	})
}

// AddOrders adds orders whose sites are places in the scenario's day.
func AddOrders(orders ...model.Order) Edit {
	var ids []string
	for _, order := range orders {
		ids = append(ids, order.ID)
	}
	return Edit{"add " + words.List(ids, 2), func(s *Scenario, day *model.Day) error {
		if len(day.Orders)+len(orders) > input.MaxOrders {
			return fmt.Errorf("a day has at most %s", words.Count(input.MaxOrders, "order"))
		}
		taken := day.OrderIndex()
		isSite := func(site model.SiteRef) bool { return site >= 0 && int(site) < len(day.Sites) }
		for _, order := range orders {
			if _, twin := taken[order.ID]; twin || slices.Contains(s.edits.Cancelled, order.ID) {
				return fmt.Errorf("there is an order %s already; choose another id", order.ID)
			}
			if !isSite(order.Drop.Site) || order.IsMove() && !isSite(order.Pickup.Site) {
				return fmt.Errorf("%s needs sites that the day has", order.ID)
			}
			s.edits.Added = append(s.edits.Added, edits.OrderOf(day, order))
			if order.Pin.Kind != model.Unpinned {
				if err := s.pin(day, order.ID, order.Pin); err != nil {
					return err
				}
			}
		}
		return nil
	}}
}

// ScalePrices sets carriers' prices to a percentage of those in the files. A price that was typed
// in an edit is a quote, and stays as it is.
func ScalePrices(percent float64) Edit {
	return Edit{"set carriers' prices to " + words.Figure(percent) + "%", func(s *Scenario, _ *model.Day) error {
		return setPercent(&s.edits.PricePercent, "the carriers' price", percent)
	}}
}

// ScaleSpeed sets the speed of every drive to a percentage of that in the files.
func ScaleSpeed(percent float64) Edit {
	return Edit{"set travel speed to " + words.Figure(percent) + "%", func(s *Scenario, _ *model.Day) error {
		return setPercent(&s.edits.SpeedPercent, "the speed", percent)
	}}
}

func setPercent(field *float64, what string, percent float64) error {
	*field = percent
	if percent == 100 {
		*field = 0
	}
	return edits.CheckPercent(what, percent)
}
