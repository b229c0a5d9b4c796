package handout

import (
	"encoding/json"

	"github.com/drayplan/drayplan/internal/analysis/changes"
	"github.com/drayplan/drayplan/model"
)

// asPlannedJSON is what a later run needs, beyond the routes, to keep the plan's promises and list what has changed.
type asPlannedJSON struct {
	Tables *changes.Tables `json:"tables,omitempty"`
	Told   changes.Table   `json:"told,omitempty"`
	// Terms are by promised order, and Ready by outsourced order whose earlier leg a truck drives.
	Terms map[string]termsJSON `json:"terms,omitempty"`
	Ready map[string]float64   `json:"ready,omitempty"`
}

type termsJSON struct {
	Carrier string      `json:"carrier,omitempty"`
	Price   model.Money `json:"price"`
	Premium model.Money `json:"late_premium,omitempty"`
}

func (r Report) asPlanned() *asPlannedJSON {
	if r.Tables == nil && r.Told == nil {
		return nil
	}
	record := &asPlannedJSON{Tables: r.Tables, Told: r.Told, Terms: map[string]termsJSON{}, Ready: map[string]float64{}}
	for _, order := range r.day().Orders {
		if terms := order.Agreed; terms.Made {
			record.Terms[order.ID] = termsJSON{terms.Carrier, terms.Price, terms.Premium}
		}
	}
	for _, slot := range changes.Slots(r.Schedule) {
		if slot.Ready != nil {
			record.Ready[slot.Order] = tidy(*slot.Ready)
		}
	}
	return record
}

// readRecord takes the times, tables and promises of a plan whose routes have been read. Another program's may have none of them.
func (file *PlanFile) readRecord(text []byte) {
	var stated struct {
		AsPlanned asPlannedJSON `json:"as_planned"`
		Routes    []struct {
			Orders []struct {
				Pickup *model.Minutes `json:"pickup_start"`
				Drop   *model.Minutes `json:"drop_start"`
			} `json:"orders"`
		} `json:"routes"`
		Outsourced []struct {
			Promised bool `json:"promised"`
		} `json:"outsourced"`
	}
	_ = json.Unmarshal(text, &stated) // an entry that is a bare id states nothing, and the others are still read
	file.Record.Tables, file.Told = stated.AsPlanned.Tables, stated.AsPlanned.Told
	for i, route := range file.Plan.Routes {
		for k, id := range route.Orders {
			times := stated.Routes[i].Orders[k]
			file.Record.Slots = append(file.Record.Slots, changes.Slot{Order: id, Truck: route.Truck, Pickup: times.Pickup, Drop: times.Drop})
		}
	}
	for i, id := range file.Outsourced {
		slot := changes.Slot{Order: id, Carrier: file.Terms[id].Carrier, Promised: stated.Outsourced[i].Promised}
		if ready, known := stated.AsPlanned.Ready[id]; known {
			slot.Ready = new(model.Minutes(ready))
		}
		file.Record.Slots = append(file.Record.Slots, slot)
		if !slot.Promised {
			continue
		}
		if file.Promised == nil {
			file.Promised = map[string]model.Agreement{}
		}
		terms, made := stated.AsPlanned.Terms[id]
		file.Promised[id] = model.Agreement{Made: made, Carrier: terms.Carrier, Price: terms.Price, Premium: terms.Premium}
	}
}
