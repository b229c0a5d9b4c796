package input

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/drayplan/drayplan/model"
)

type truncatedLine []model.Position

func (t truncatedLine) Leg(from, to model.SiteRef) model.Leg {
	km := math.Floor(float64(t[from].DistanceTo(t[to]))*10+1e-9) / 10
	return model.Leg{Minutes: model.Minutes(km), Km: model.Km(km)}
}

// instance reads a Solomon or VRPLIB file.
func (l *loader) instance(path, text string) {
	sections, section := map[string][][]float64{}, ""
	for line := range strings.Lines(text) {
		var numbers []float64
		fields := strings.Fields(strings.ReplaceAll(line, ":", " "))
		for i, field := range fields {
			if v, err := strconv.ParseFloat(field, 64); err == nil {
				numbers = append(numbers, v)
			} else if i == 0 {
				section = field
			}
		}
		if len(numbers) > 0 {
			sections[section] = append(sections[section], numbers)
		}
	}
	nodes, fleet := sections["CUST"], sections["NUMBER"]
	if nodes != nil {
		l.Objective = model.MostServed
	} else if prizes := sections["PRIZE_SECTION"]; prizes != nil {
		fleet = [][]float64{{sections["VEHICLES"][0][0], sections["CAPACITY"][0][0]}}
		for i, n := range sections["NODE_COORD_SECTION"] {
			w := sections["TIME_WINDOW_SECTION"][i]
			nodes = append(nodes, append(n, sections["DEMAND_SECTION"][i][1], w[1], w[2], sections["SERVICE_TIME"][0][0], prizes[i][1]))
		}
	}
	if nodes == nil || fleet == nil {
		l.fail(Problem{File: path, Message: "this is not a day that drayplan can read"})
		return
	}
	d := l.Day
	var positions []model.Position
	for i, n := range nodes {
		id := fmt.Sprint(n[0])
		positions = append(positions, model.Position{Frame: model.Plane, X: n[1], Y: n[2]})
		d.Sites = append(d.Sites, model.Site{ID: id, Position: positions[i], Hours: model.Always()})
		window := model.Window{Open: model.Minutes(n[4]), Close: model.Minutes(n[5])}
		if i == 0 {
			d.Sites[0].Kind = model.Garage
			for k := range int(fleet[0][0]) {
				d.Trucks = append(d.Trucks, model.Truck{ID: fmt.Sprintf("V/%d", k+1), Row: "V", Shift: window, Capacity: fleet[0][1], MaxOrders: model.NoOrderLimit, CostPerKm: 1})
			}
			continue
		}
		o := model.Order{ID: id, Load: n[3], Pickup: model.Stop{Site: model.NoSite, Window: model.Always()},
			Drop: model.Stop{Site: model.SiteRef(i), Window: window, Handling: model.Minutes(n[6])}}
		if len(n) > 7 {
			o.CarrierPrice = model.Money(n[7])
		} else {
			l.Unpriced = append(l.Unpriced, id)
		}
		d.Orders = append(d.Orders, o)
	}
	d.Travel = truncatedLine(positions)
	if l.Objective == model.MostServed {
		d.Travel = &model.StraightLine{Positions: positions, RoadFactor: 1, SpeedKmh: 60}
	}
}
