package engine

import (
	"cmp"
	"slices"

	"github.com/drayplan/drayplan/solve/internal/flat"
)

// labeller decides which of several like trucks drives a route, and which of several twin orders is
// driven. The search does not care, but a dispatcher wants as little as possible to move.
type labeller struct {
	p     *flat.Problem
	twins [][]int32
	// was gives each node's truck in the starting plan, or -1.
	was []int
	// keepsTrucks says that the search has chosen between like trucks itself.
	keepsTrucks bool
}

func newLabeller(p *flat.Problem, start plan) *labeller {
	l := &labeller{p: p, was: slices.Repeat([]int{-1}, len(p.Nodes))}
	l.twins = slices.DeleteFunc(p.Twins(), func(group []int32) bool { return len(group) < 2 })
	for truck, nodes := range start {
		for _, node := range nodes {
			l.was[node] = truck
		}
	}
	return l
}

// useHomes makes the labeller leave routes on their trucks, and choose twins by their homes.
func (l *labeller) useHomes(homes *flat.Homes) {
	l.keepsTrucks = true
	for node, home := range homes.Of {
		l.was[node] = int(home)
	}
}

func (l *labeller) label(routes plan) [][]int {
	labelled := make([][]int, len(routes))
	for k := range l.p.Kinds {
		l.assignTrucks(routes, l.p.Kinds[k].Trucks, labelled)
	}
	l.chooseTwins(labelled)
	for truck, nodes := range labelled {
		labelled[truck] = nil
		for _, node := range nodes {
			labelled[truck] = append(labelled[truck], l.p.OrdersOf(int32(node))...)
		}
	}
	return labelled
}

// assignTrucks gives each route to the truck that had most of its orders; the rest take the first trucks free.
func (l *labeller) assignTrucks(routes plan, trucks []int, labelled [][]int) {
	type claim struct{ route, truck int }
	shared := map[claim]int{}
	var claims []claim
	for _, route := range trucks {
		if l.keepsTrucks {
			claims = append(claims, claim{route, route})
			continue
		}
		for _, node := range routes[route] {
			if c := (claim{route, l.was[node]}); c.truck >= 0 && l.p.KindOf[c.truck] == l.p.KindOf[route] {
				if shared[c]++; shared[c] == 1 {
					claims = append(claims, c)
				}
			}
		}
	}
	slices.SortStableFunc(claims, func(a, b claim) int { return cmp.Compare(shared[b], shared[a]) })
	seated := map[int]bool{}
	give := func(c claim) {
		if !seated[c.route] && labelled[c.truck] == nil {
			seated[c.route] = true
			for _, node := range routes[c.route] {
				labelled[c.truck] = append(labelled[c.truck], int(node))
			}
		}
	}
	for _, c := range claims {
		give(c)
	}
	free := trucks
	for _, route := range trucks {
		for len(routes[route]) > 0 && !seated[route] {
			give(claim{route, free[0]})
			free = free[1:]
		}
	}
}

// chooseTwins fills the places that twins take with those that were on the same truck, then with
// those that were driven at all, then with the first.
func (l *labeller) chooseTwins(routes [][]int) {
	type place struct{ truck, stop int }
	at := slices.Repeat([]place{{truck: -1}}, len(l.was))
	for truck, orders := range routes {
		for stop, order := range orders {
			at[order] = place{truck, stop}
		}
	}
	for _, group := range l.twins {
		open := map[int][]place{}
		var trucks []int
		for _, node := range group {
			if p := at[node]; p.truck >= 0 {
				open[p.truck], trucks = append(open[p.truck], p), append(trucks, p.truck)
			}
		}
		var driven, others []int
		for _, node := range group {
			switch places := open[l.was[node]]; {
			case len(places) > 0:
				routes[places[0].truck][places[0].stop], open[places[0].truck] = int(node), places[1:]
			case l.was[node] >= 0:
				driven = append(driven, int(node))
			default:
				others = append(others, int(node))
			}
		}
		rest := slices.Concat(driven, others)
		slices.Sort(trucks)
		for _, truck := range slices.Compact(trucks) {
			slices.SortFunc(open[truck], func(a, b place) int { return cmp.Compare(a.stop, b.stop) })
			for _, p := range open[truck] {
				routes[truck][p.stop], rest = rest[0], rest[1:]
			}
		}
	}
}
