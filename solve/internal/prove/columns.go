package prove

import "math/bits"

// Column is a route as the prover sees it.
type Column struct {
	Kind  int
	Items []int32
	// Gain is its prizes less its costs, before any prices.
	Gain float64
}

// NetGain is the route's gain less the prices of its items.
func (c *Column) NetGain(prices []float64) float64 {
	net := c.Gain
	for _, item := range c.Items {
		net -= prices[item]
	}
	return net
}

// Routes holds, for each kind of truck, the routes that trucks of that kind drive.
type Routes [][][]int32

// ColumnSet keeps the best route for each kind and set of items.
type ColumnSet struct {
	Columns []Column
	index   map[uint64]int
	// bySequence keeps each sequence of a set.
	bySequence bool
}

// Add keeps a route, unless the set has a better one with the same items.
func (s *ColumnSet) Add(v *Prover, c Column) {
	key := uint64(c.Kind)
	for _, item := range c.Items {
		if s.bySequence {
			key = bits.RotateLeft64(key, 7)
		}
		key += v.Items[item].key
	}
	if s.index == nil {
		s.index = map[uint64]int{}
	}
	if k, known := s.index[key]; !known {
		s.index[key], s.Columns = len(s.Columns), append(s.Columns, c)
	} else if c.Gain > s.Columns[k].Gain {
		s.Columns[k] = c
	}
}
