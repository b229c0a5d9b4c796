package flat

// Twins groups the nodes that differ in name alone, in the day's order. Barred nodes are left out.
func (p *Problem) Twins() [][]int32 {
	var groups [][]int32
	groupOf := make([]int, len(p.Nodes))
	for node, first := range p.firstTwins {
		if p.Nodes[node].Barred {
			continue
		}
		// A locked route is one node, though its first order may have twins.
		if p.Nodes[first].Barred || p.Nodes[first].Orders != p.Nodes[node].Orders || p.Nodes[node].Truck != AnyTruck && p.Nodes[node].Orders > 1 {
			first = node
		}
		if first == node {
			groupOf[first], groups = len(groups), append(groups, nil)
		}
		groups[groupOf[first]] = append(groups[groupOf[first]], int32(node))
	}
	return groups
}
