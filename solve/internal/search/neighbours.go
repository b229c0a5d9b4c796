package search

import (
	"slices"

	"github.com/drayplan/drayplan/solve/internal/flat"
)

// neighbours lists, for each member, the members that best come just before or after it.
// Lists are made when first asked for.
type neighbours struct {
	p       *flat.Problem
	members []int32
	// start is where each node's list begins in lists, plus one; zero until it is made.
	start []int32
	lists []int32
	keys  []uint64
}

func (n *neighbours) reset(p *flat.Problem, members []int32) {
	if n.start == nil {
		n.start = make([]int32, len(p.Nodes))
	}
	for _, node := range members {
		n.start[node] = 0
	}
	n.p, n.members, n.lists = p, members, n.lists[:0]
}

func (n *neighbours) of(node int32) []int32 {
	if n.start[node] == 0 {
		n.start[node] = int32(len(n.lists)) + 1
		n.list(node)
	}
	return n.lists[n.start[node]-1:][:min(neighbourCount, len(n.members)-1)]
}

// proximity is the link from a to b, with penalties for the waiting and the
// lateness that their windows force. Less is nearer.
func proximity(a, b *flat.Node, link flat.Ticks) float64 {
	wait := b.Earliest - (max(a.Latest, a.Earliest) + a.Duration + link)
	late := a.Earliest + a.Duration + link - b.Latest
	return float64(link) + waitWeight*float64(max(0, wait)) + lateWeight*float64(max(0, late))
}

func (n *neighbours) list(node int32) {
	a := &n.p.Nodes[node]
	from, to := n.p.From(a.Out), n.p.To(a.In)
	keys, limit := n.keys[:0], ^uint64(0)
	for _, other := range n.members {
		b := &n.p.Nodes[other]
		distance := min(proximity(a, b, from[b.In].Time), proximity(b, a, to[b.Out].Time), 1<<31)
		// Ties fall differently for each node, or all would list the same few of many twins.
		tie := uint64(uint32(other)*2654435761+uint32(node)*40503) >> 8 & 0xff
		key := uint64(distance)<<32 | tie<<24 | uint64(other)
		if other == node || key > limit {
			continue
		}
		if keys = append(keys, key); len(keys) == 3*neighbourCount {
			selectSmallest(keys, neighbourCount)
			keys = keys[:neighbourCount]
			limit = slices.Max(keys)
		}
	}
	if len(keys) > neighbourCount {
		selectSmallest(keys, neighbourCount)
		keys = keys[:neighbourCount]
	}
	slices.Sort(keys)
	for _, key := range keys {
		n.lists = append(n.lists, int32(key&(1<<24-1)))
	}
	n.keys = keys
}

// selectSmallest moves the count smallest of distinct keys to the front.
func selectSmallest(keys []uint64, count int) {
	for len(keys) > 1 && count > 0 && count < len(keys) {
		last := len(keys) - 1
		keys[last/2], keys[last] = keys[last], keys[last/2]
		split := 0
		for i, key := range keys[:last] {
			keys[i], keys[split] = keys[split], key
			if key < keys[last] {
				split++
			}
		}
		keys[split], keys[last] = keys[last], keys[split]
		if count <= split {
			keys = keys[:split]
		} else {
			keys, count = keys[split+1:], count-split-1
		}
	}
}
