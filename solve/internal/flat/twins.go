package flat

import "github.com/drayplan/drayplan/model"

// Twins groups the nodes that differ in name alone, in the day's order. Barred nodes are left out.
func (p *Problem) Twins() [][]int32 {
	var groups [][]int32
	index := map[model.Order]int{}
	for i, order := range p.Day.Orders {
		if p.Nodes[i].Barred {
			continue
		}
		order.ID = ""
		group, known := index[order]
		if !known {
			group = len(groups)
			index[order] = group
			groups = append(groups, nil)
		}
		groups[group] = append(groups[group], int32(i))
	}
	return groups
}
