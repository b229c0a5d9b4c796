package handout

import "github.com/drayplan/drayplan/internal/analysis/changes"

type changesJSON struct {
	// Files is null where the starting plan does not say what its day's files held.
	Files []changes.Entry `json:"files"`
	Plan  []moveJSON      `json:"plan"`
}

// moveJSON has a null Was for a new order, and a null Now for one that has gone.
type moveJSON struct {
	ID           string    `json:"id"`
	Promised     bool      `json:"promised,omitempty"`
	ChangedHands bool      `json:"changed_hands"`
	Was          *slotJSON `json:"was"`
	Now          *slotJSON `json:"now"`
	Detail       string    `json:"detail"`
}

type slotJSON struct {
	Truck   string   `json:"truck,omitempty"`
	Carrier string   `json:"carrier,omitempty"`
	Pickup  *float64 `json:"pickup_start,omitempty"`
	Drop    *float64 `json:"drop_start,omitempty"`
	Ready   *float64 `json:"ready,omitempty"`
}

func changesAsJSON(list *changes.List) *changesJSON {
	if list == nil {
		return nil
	}
	out := &changesJSON{Plan: []moveJSON{}}
	if list.Compared {
		out.Files = append([]changes.Entry{}, list.Entries...)
	}
	for _, move := range list.Moves {
		out.Plan = append(out.Plan,
			moveJSON{move.Order, move.Promised(), move.ChangedHands(), slotAsJSON(move.Before), slotAsJSON(move.After), move.String()})
	}
	return out
}

func slotAsJSON(slot *changes.Slot) *slotJSON {
	if slot == nil {
		return nil
	}
	return &slotJSON{slot.Truck, slot.Carrier, tidyIfKnown(slot.Pickup), tidyIfKnown(slot.Drop), tidyIfKnown(slot.Ready)}
}

func tidyIfKnown[T ~float64](v *T) *float64 {
	if v == nil {
		return nil
	}
	return new(tidy(*v))
}
