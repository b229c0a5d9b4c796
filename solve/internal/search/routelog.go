package search

import (
	"iter"

	"github.com/drayplan/drayplan/solve/internal/flat"
)

// routeLog keeps the routes that a search passes through, for the pricer's pool, in memory of a fixed size.
type routeLog struct {
	// nodes holds each route as its kind, its length and then its nodes.
	nodes []int32
	seen  []seenRoute
}

type seenRoute struct {
	key  uint64
	cost float64
}

// StartRecording has the searcher keep the routes of rounds that come close to being accepted, from now on, until it has no room.
func (s *Searcher) StartRecording() {
	if s.recorded.seen == nil {
		s.recorded = routeLog{make([]int32, 0, 8*logSize), make([]seenRoute, logSize)}
	}
}

func (h *routeLog) add(kind int, route *flat.Route, cost float64) {
	if route.Len() == 0 || len(h.nodes)+len(route.Stops) > cap(h.nodes) {
		return
	}
	key := uint64(kind)
	for k := 1; k <= route.Len(); k++ {
		mixed := uint64(route.Stops[k].Node+1) * 0x9e3779b97f4a7c15
		key += mixed * (mixed >> 29)
	}
	if seen := &h.seen[key>>32%logSize]; seen.key != key || cost < seen.cost-1e-9 {
		*seen = seenRoute{key, cost}
		h.nodes = route.AppendNodes(append(h.nodes, int32(kind), int32(route.Len())))
	}
}

// RecordedRoutes yields the kind and nodes of each route kept since the last call. They are valid until
// the search goes on.
func (s *Searcher) RecordedRoutes() iter.Seq2[int, []int32] {
	nodes := s.recorded.nodes
	s.recorded.nodes = nodes[:0]
	return func(yield func(int, []int32) bool) {
		for len(nodes) > 0 && yield(int(nodes[0]), nodes[2:2+nodes[1]]) {
			nodes = nodes[2+nodes[1]:]
		}
	}
}
