package flat

import "slices"

// Homes are the trucks that nodes had in a plan that was given out, and what it is worth to leave them there.
type Homes struct {
	// Routes are that plan's: one for each truck of the day, and then those of trucks that are gone.
	Routes [][]int32
	// Of gives each node's place in Routes, or Homeless.
	Of []int32
	// Outsourced marks the nodes that carriers had. A homeless node that they had not is new.
	Outsourced []bool
	Tariff
	// stay is what each node earns at home.
	stay []float64
}

// Tariff is what changes of hands cost: Price each, and Surcharge on top for each once a Tally's Changes pass the Limit.
type Tariff struct {
	Price, Surcharge float64
	Limit            int
}

// Homeless is the home of a node that no truck had.
const Homeless = -1

// NewHomes takes routes and outsourced orders as places in the day. A node goes by its first order.
func (p *Problem) NewHomes(routes [][]int, outsourced []int, tariff Tariff) *Homes {
	n := len(p.Nodes)
	h := &Homes{Tariff: tariff, Of: slices.Repeat([]int32{Homeless}, n), Outsourced: make([]bool, n), stay: make([]float64, n)}
	h.Routes = make([][]int32, len(routes))
	for home, orders := range routes {
		for _, order := range orders {
			if node := &p.Nodes[order]; !node.Barred {
				h.Routes[home] = append(h.Routes[home], int32(order))
				h.Of[order], h.stay[order] = int32(home), tariff.Price*float64(node.Orders)
			}
		}
	}
	for _, order := range outsourced {
		h.Outsourced[order] = true
	}
	return h
}

// PriceChanges makes the weights count each change of hands. An order that leaves its truck pays the same
// wherever it goes, so staying earns the price; one that comes from a carrier earns that much less.
func (w *Weights) PriceChanges(p *Problem, homes *Homes) {
	w.Homes = homes
	for node, outsourced := range homes.Outsourced {
		if outsourced {
			w.Prize[node] -= homes.Price * float64(p.Nodes[node].Orders)
		}
	}
}

// Stay is what a node earns on a truck beyond its Prize.
func (w *Weights) Stay(node, truck int32) float64 {
	if w.Homes == nil || w.Homes.Of[node] != truck {
		return 0
	}
	return w.Homes.stay[node]
}

// changes is how many more orders have changed hands with a node on a truck than with a carrier. It may be negative.
func (h *Homes) changes(p *Problem, node, truck int32) int {
	switch {
	case h.Of[node] == truck:
		return -int(p.Nodes[node].Orders)
	case h.Outsourced[node]:
		return int(p.Nodes[node].Orders)
	}
	return 0
}

// Surcharge is what a whole plan pays beyond its Cost for changing too much.
func (w *Weights) Surcharge(t *Tally) float64 {
	if w.Homes == nil {
		return 0
	}
	return w.Homes.Surcharge * float64(max(0, t.Changes-w.Homes.Limit))
}
