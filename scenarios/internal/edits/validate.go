package edits

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

const (
	maxMinutes = 366 * 24 * 60
	maxAmount  = 1e12
)

// CheckPercent says why a figure cannot scale prices or speed.
func CheckPercent(what string, percent float64) error {
	return settings.Between(what+" in percent", percent, 1, 10_000)
}

// Validate lists the values that no day could have, whether typed in the workbench or in a file.
func (s Set) Validate() error {
	errs := append(s.checkCarriers(), s.Clock.Validate())
	if s.PricePercent != 0 {
		errs = append(errs, CheckPercent("the carriers' price", s.PricePercent))
	}
	if s.SpeedPercent != 0 {
		errs = append(errs, CheckPercent("the speed", s.SpeedPercent))
	}
	trucks := 0
	for _, row := range slices.Sorted(maps.Keys(s.Counts)) {
		errs = append(errs, settings.Between("the count of "+row, s.Counts[row], 0, settings.MaxFleet))
		trucks += s.Counts[row]
	}
	if errors.Join(errs...) == nil {
		errs = append(errs, settings.Between("the number of trucks", trucks, 0, settings.MaxFleet))
	}
	for _, row := range slices.Sorted(maps.Keys(s.Capacities)) {
		errs = append(errs, settings.Between("the capacity of "+row, s.Capacities[row], 0, maxAmount))
	}
	for _, truck := range slices.Sorted(maps.Keys(s.Shifts)) {
		errs = append(errs, s.Shifts[truck].check(truck+"'s shift"))
	}
	for _, truck := range slices.Sorted(maps.Keys(s.Trucks)) {
		errs = append(errs, s.Trucks[truck].check(truck))
	}
	for _, id := range slices.Sorted(maps.Keys(s.Changed)) {
		errs = append(errs, s.Changed[id].check(id))
	}
	seen := map[string]bool{}
	for _, order := range s.Added {
		errs = append(errs, order.check(seen[order.ID]))
		seen[order.ID] = true
	}
	locked := map[string]bool{}
	for _, truck := range slices.Sorted(maps.Keys(s.Locked)) {
		for _, id := range s.Locked[truck] {
			if locked[id] {
				errs = append(errs, fmt.Errorf("%s stands twice in the locked routes", id))
			}
			locked[id] = true
		}
	}
	return errors.Join(errs...)
}

func (w Window) check(what string) error {
	switch {
	case !(w.open >= 0 && w.open <= maxMinutes) || w.close != model.Never && !(w.close <= maxMinutes):
		return fmt.Errorf("%s must lie between 00:00 and a year later", what)
	case w.close < w.open:
		return fmt.Errorf("%s ends at %s, before it starts at %s; write the next morning as 26:30", what, w.close.Clock(), w.open.Clock())
	}
	return nil
}

func (c Change) check(id string) error {
	order := blankOrder()
	c.apply(&order)
	return errors.Join(
		WindowsOf(order.Pickup).check(id+"'s pickup window"),
		WindowsOf(order.Drop).check(id+"'s drop window"),
		settings.Between(id+"'s pickup handling", order.Pickup.Handling, 0, maxMinutes),
		settings.Between(id+"'s drop handling", order.Drop.Handling, 0, maxMinutes),
		settings.Between(id+"'s own cost", order.OwnCost, 0, maxAmount),
		settings.Between(id+"'s carrier's price", order.CarrierPrice, 0, maxAmount),
		settings.Between(id+"'s load", order.Load, 0, maxAmount),
		settings.Between(id+"'s time after its earlier leg", order.AfterMin, 0, maxMinutes),
	)
}

func (o Order) check(repeated bool) error {
	switch {
	case strings.TrimSpace(o.ID) == "" || o.ID != words.Plain(o.ID):
		return errors.New("an added order needs an id of plain text")
	case repeated:
		return fmt.Errorf("%s is added twice", o.ID)
	case o.Type != "" && o.Type.Words() == string(o.Type):
		return fmt.Errorf("%s's type is %q; it must be one of T1 to T7", o.ID, o.Type)
	}
	return errors.Join(o.Change.check(o.ID), settings.Between(o.ID+"'s size", o.Size, 0, 100))
}
