// Package flow finds minimum-cost flows by successive shortest paths.
package flow

import (
	"container/heap"
	"math"
)

// Unlimited is the capacity of an arc that never fills.
const Unlimited = math.MaxInt32

// Node is a place in a Network.
type Node int32

// Arc is a link of a Network.
type Arc int32

// link is one direction of an arc; its reverse has the index with the lowest bit flipped.
type link struct {
	to   Node
	room int32
	cost int64
}

// Network holds a flow that is always the cheapest for what has been sent so far.
// Add every arc before the first Push.
type Network struct {
	links     []link
	leaving   [][]Arc
	potential []int64
	cost      int64
}

// AddNode adds a node.
func (n *Network) AddNode() Node {
	n.leaving, n.potential = append(n.leaving, nil), append(n.potential, 0)
	return Node(len(n.leaving) - 1)
}

// AddArc adds an arc whose cost for each unit is not negative.
func (n *Network) AddArc(from, to Node, capacity int, cost int64) Arc {
	arc := Arc(len(n.links))
	n.links = append(n.links, link{to, int32(min(capacity, Unlimited)), cost}, link{from, 0, -cost})
	n.leaving[from], n.leaving[to] = append(n.leaving[from], arc), append(n.leaving[to], arc^1)
	return arc
}

// Flow is what the arc carries.
func (n *Network) Flow(arc Arc) int { return int(n.links[arc^1].room) }

// Cost is the cost of the whole flow.
func (n *Network) Cost() int64 { return n.cost }

// Push sends up to limit units along one cheapest path, and returns how many: zero where there is no path.
func (n *Network) Push(from, to Node, limit int) int {
	via, found := n.cheapestPath(from, to)
	if !found {
		return 0
	}
	amount := int32(min(limit, Unlimited))
	for at := to; at != from; at = n.links[via[at]^1].to {
		amount = min(amount, n.links[via[at]].room)
	}
	for at := to; at != from; at = n.links[via[at]^1].to {
		n.links[via[at]].room -= amount
		n.links[via[at]^1].room += amount
		n.cost += int64(amount) * n.links[via[at]].cost
	}
	return int(amount)
}

// cheapestPath is Dijkstra's search on reduced costs. It leaves those along the path at zero.
func (n *Network) cheapestPath(from, to Node) (via []Arc, found bool) {
	via = make([]Arc, len(n.leaving))
	distance := make([]int64, len(n.leaving))
	for node := range distance {
		distance[node] = math.MaxInt64
	}
	distance[from] = 0
	open := &frontier{{from, 0}}
	for open.Len() > 0 && (*open)[0].distance < distance[to] {
		at := heap.Pop(open).(reached)
		if at.distance > distance[at.node] {
			continue
		}
		base := at.distance + n.potential[at.node]
		for _, arc := range n.leaving[at.node] {
			l := &n.links[arc]
			if d := base + l.cost - n.potential[l.to]; l.room > 0 && d < distance[l.to] && d < distance[to] {
				distance[l.to], via[l.to] = d, arc
				heap.Push(open, reached{l.to, d})
			}
		}
	}
	if distance[to] == math.MaxInt64 {
		return nil, false
	}
	for node, d := range distance {
		n.potential[node] += min(d, distance[to])
	}
	return via, true
}

type reached struct {
	node     Node
	distance int64
}

type frontier []reached

func (f frontier) Len() int           { return len(f) }
func (f frontier) Less(i, j int) bool { return f[i].distance < f[j].distance }
func (f frontier) Swap(i, j int)      { f[i], f[j] = f[j], f[i] }
func (f *frontier) Push(x any)        { *f = append(*f, x.(reached)) }
func (f *frontier) Pop() any {
	last := (*f)[len(*f)-1]
	*f = (*f)[:len(*f)-1]
	return last
}
