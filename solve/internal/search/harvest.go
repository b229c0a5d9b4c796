package search

import (
	"iter"

	"github.com/drayplan/drayplan/solve/internal/flat"
)

// harvest keeps the routes that a search passes through, in memory of a fixed size.
type harvest struct {
	// nodes holds each route as its kind, its length and then its nodes.
	nodes []int32
	seen  []sown
}

type sown struct {
	key  uint64
	cost float64
}

// StartHarvest has the searcher keep the routes of rounds that come close to being accepted, from now on, until it has no room.
func (s *Searcher) StartHarvest() {
	if s.harvest.seen == nil {
		s.harvest = harvest{make([]int32, 0, 8*harvestSize), make([]sown, harvestSize)}
	}
}

func (h *harvest) add(kind int, route *flat.Route, cost float64) {
	if route.Len() == 0 || len(h.nodes)+len(route.Stops) > cap(h.nodes) {
		return
	}
	key := uint64(kind)
	for k := 1; k <= route.Len(); k++ {
		mixed := uint64(route.Stops[k].Node+1) * 0x9e3779b97f4a7c15
		key += mixed * (mixed >> 29)
	}
	if seen := &h.seen[key>>32%harvestSize]; seen.key != key || cost < seen.cost-1e-9 {
		*seen = sown{key, cost}
		h.nodes = route.AppendNodes(append(h.nodes, int32(kind), int32(route.Len())))
	}
}

// Harvest yields the kind and nodes of each route kept since the last call. They are valid until
// the search goes on.
func (s *Searcher) Harvest() iter.Seq2[int, []int32] {
	nodes := s.harvest.nodes
	s.harvest.nodes = nodes[:0]
	return func(yield func(int, []int32) bool) {
		for len(nodes) > 0 && yield(int(nodes[0]), nodes[2:2+nodes[1]]) {
			nodes = nodes[2+nodes[1]:]
		}
	}
}
