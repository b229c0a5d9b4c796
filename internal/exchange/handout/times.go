package handout

import (
	"encoding/json"

	"github.com/drayplan/drayplan/model"
)

// addPast states the time of day, how far each order has come, and what the routes alone do not tell of each truck.
func (p *PlanJSON) addPast(day *model.Day) {
	if day.Past == nil {
		return
	}
	p.Now = new(tidy(day.Past.Now))
	for _, truck := range day.Trucks {
		progress := day.ProgressOf(truck.ID)
		state := truckStateJSON{Truck: truck.ID, Off: progress.Off, LateMin: tidy(progress.Late)}
		if progress.Free > day.Past.Now {
			state.FreeFrom = tidy(progress.Free)
		}
		if state != (truckStateJSON{Truck: truck.ID}) {
			p.TruckStates = append(p.TruckStates, state)
		}
	}
	for _, route := range p.Routes {
		for k := range route.Orders {
			route.Orders[k].Stage = day.StageOf(route.Orders[k].ID)
		}
	}
}

type truckStateJSON struct {
	Truck    string        `json:"truck"`
	Off      model.OffDuty `json:"off,omitempty"`
	LateMin  float64       `json:"late_min,omitempty"`
	FreeFrom float64       `json:"free_from,omitempty"`
}

// readTimes takes the times of the routes that state those of all their orders, and what addPast wrote. A departure
// that is not stated is Never. Another program's times in some other form are passed over.
func (file *PlanFile) readTimes(text []byte) {
	var stated struct {
		Now    *model.Minutes   `json:"now"`
		States []truckStateJSON `json:"truck_states"`
		Routes []struct {
			Depart *model.Minutes `json:"depart"`
			Breaks []breakJSON    `json:"breaks"`
			Orders []struct {
				Pickup *model.Minutes `json:"pickup_start"`
				Drop   *model.Minutes `json:"drop_start"`
			} `json:"orders"`
		} `json:"routes"`
	}
	if json.Unmarshal(text, &stated) != nil {
		return
	}
	file.Now, file.Times = stated.Now, map[string]model.Timing{}
	file.Free, file.Late = map[string]model.Minutes{}, map[string]model.Minutes{}
	for _, state := range stated.States {
		file.Free[state.Truck], file.Late[state.Truck] = model.Minutes(state.FreeFrom), model.Minutes(state.LateMin)
		if state.Off == model.BrokenDown {
			file.BrokenDown = append(file.BrokenDown, state.Truck)
		}
	}
	for i, route := range stated.Routes {
		planned := file.Plan.Routes[i]
		timing := model.Timing{Depart: model.Never}
		if route.Depart != nil {
			timing.Depart = *route.Depart
		}
		for k, visit := range route.Orders {
			if visit.Drop == nil {
				break
			}
			starts := model.Starts{Order: planned.Orders[k], Drop: *visit.Drop}
			if visit.Pickup != nil {
				starts.Pickup = *visit.Pickup
			}
			timing.Orders = append(timing.Orders, starts)
		}
		for _, rest := range route.Breaks {
			timing.Breaks = append(timing.Breaks, model.Break{Start: model.Minutes(rest.Start), End: model.Minutes(rest.Start + rest.Minutes)})
		}
		if len(timing.Orders) > 0 && len(timing.Orders) == len(planned.Orders) {
			file.Times[planned.Truck] = timing
		}
	}
}
