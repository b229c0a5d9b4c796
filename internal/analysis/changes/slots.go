package changes

import (
	"math"
	"slices"
	"strconv"

	"github.com/drayplan/drayplan/model"
)

// SlotTable is the form in which slots are saved. Times are minutes from midnight.
func SlotTable(slots []Slot) Table {
	rows := make([]row, len(slots))
	for i, slot := range slots {
		r := row{id: slot.Order}
		setTime := func(column string, time *model.Minutes) {
			if time != nil {
				r.set(column, limit(*time))
			}
		}
		r.set("truck", slot.Truck)
		setTime("pickup_start", slot.Pickup)
		setTime("drop_start", slot.Drop)
		r.set("carrier", slot.Carrier)
		setTime("ready", slot.Ready)
		if slot.Promised {
			r.set("promised", "yes")
		}
		rows[i] = r
	}
	return tableOf(rows)
}

// Slots reads a SlotTable.
func (t Table) Slots() []Slot {
	var slots []Slot
	for _, r := range t.rows() {
		time := func(column string) *model.Minutes {
			minutes, err := strconv.ParseFloat(r.get(column), 64)
			if err != nil || !(math.Abs(minutes) < float64(model.Never)) {
				return nil
			}
			return new(model.Minutes(minutes))
		}
		slots = append(slots, Slot{
			Order: r.id, Truck: r.get("truck"), Carrier: r.get("carrier"), Promised: r.get("promised") != "",
			Pickup: time("pickup_start"), Drop: time("drop_start"), Ready: time("ready"),
		})
	}
	return slots
}

// Untimed has a slot for each order that a plan drives.
func Untimed(plan model.Plan) []Slot {
	var slots []Slot
	for _, route := range plan.Routes {
		for _, id := range route.Orders {
			slots = append(slots, Slot{Order: id, Truck: route.Truck})
		}
	}
	return slots
}

// Completed fills in what a file leaves out of its plan's slots, from a replay of that plan: the times, if it states none
// and the replay is sound, and the other orders, if it names none that are outsourced. Whole says that it names every order anyway.
func Completed(stated []Slot, replay *model.Schedule, whole bool) []Slot {
	slots, places := slices.Clone(stated), map[string]int{}
	for i, slot := range slots {
		places[slot.Order] = i
	}
	isTimed := slices.ContainsFunc(slots, func(s Slot) bool { return s.Drop != nil })
	whole = whole && isTimed || slices.ContainsFunc(slots, func(s Slot) bool { return s.Truck == "" })
	for _, now := range Slots(replay) {
		switch at, named := places[now.Order]; {
		case !named && !whole:
			slots = append(slots, Slot{Order: now.Order, Promised: now.Promised, Unlisted: true})
		case named && !isTimed && len(replay.Faults) == 0:
			slots[at].Pickup, slots[at].Drop = now.Pickup, now.Drop
		}
	}
	return slots
}
