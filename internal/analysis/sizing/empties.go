package sizing

import (
	"fmt"
	"strings"

	"github.com/drayplan/drayplan/internal/base/flow"
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/model"
)

// emptyPrefix starts the id of every order that Empties makes.
const emptyPrefix = "empty-"

// Handling describes the moves of empty containers.
type Handling struct {
	Size         model.Size
	Pickup, Drop model.Minutes
}

// Empties moves as many empty containers as it can from sites with a surplus to sites with a need,
// with the least driving for them and for the empty trucks around them and the given orders.
// It returns one new order for each container. Those that it made for this day before are allowed for.
func Empties(turn *turns.Turn, day *model.Day, orders []int, h Handling) []model.Order {
	surplus, need := Stocks(day)
	if len(surplus) == 0 || len(need) == 0 {
		return nil
	}
	move := func(from, to model.SiteRef) model.Order {
		return model.Order{
			// It has no price, so it must not look cheap to outsource.
			Pin: model.Pin{Kind: model.PinOwn}, Type: model.EmptyMove, Size: h.Size,
			Pickup: model.Stop{Site: from, Window: model.Always(), Handling: h.Pickup},
			Drop:   model.Stop{Site: to, Window: model.Always(), Handling: h.Drop},
		}
	}
	var lanes []lane
	possible := drivable(day)
	for s, from := range surplus {
		for n, to := range need {
			if possible(move(from.Site, to.Site)) {
				lanes = append(lanes, lane{from: s, to: n, drive: day.Drive(from.Site, to.Site).Minutes})
			}
		}
		if !turn.Yield() {
			return nil
		}
	}
	route(turn, day, workOf(turn, day, orders), h.Size, surplus, need, lanes)

	var moves []model.Order
	taken := day.OrderIndex()
	for _, l := range lanes {
		order := move(surplus[l.from].Site, need[l.to].Site)
		for number, left := 1, l.containers; left > 0; number++ {
			order.ID = fmt.Sprintf("%s%s-%s/%d", emptyPrefix, day.Sites[order.Pickup.Site].ID, day.Sites[order.Drop.Site].ID, number)
			if _, used := taken[order.ID]; !used {
				taken[order.ID], moves, left = 0, append(moves, order), left-1
			}
		}
	}
	return moves
}

// MostEmpties is the most orders that Empties could return.
func MostEmpties(day *model.Day) int {
	surplus, need := Stocks(day)
	return min(total(surplus), total(need))
}

// Stock is a site's surplus, or need, of empty containers.
type Stock struct {
	Site       model.SiteRef
	Containers int
}

// Stocks lists what is left to give and to get after the moves that Empties has added to the day.
func Stocks(day *model.Day) (surplus, need []Stock) {
	given := make([]int, len(day.Sites))
	for _, order := range day.Orders {
		if order.Type == model.EmptyMove && order.IsMove() && strings.HasPrefix(order.ID, emptyPrefix) {
			given[order.Pickup.Site]++
			given[order.Drop.Site]--
		}
	}
	for i, site := range day.Sites {
		switch left := site.Empties - given[i]; {
		case site.Empties > 0 && left > 0:
			surplus = append(surplus, Stock{model.SiteRef(i), left})
		case site.Empties < 0 && left < 0:
			need = append(need, Stock{model.SiteRef(i), -left})
		}
	}
	return surplus, need
}

// lane is a way from a surplus to a need, both as places in their lists.
type lane struct {
	from, to, containers int
	drive                model.Minutes
}

// route fills in the containers on each lane.
//
// Where surplus and need are equal, the trucks' empty trips do not depend on the lanes, as in Jang's
// model. Otherwise the scarcer side is moved in full, so its stops are as fixed as the orders'; and
// one flow chooses among the other side's sites, each of which lies between a lane and an empty trip.
func route(turn *turns.Turn, day *model.Day, w work, size model.Size, surplus, need []Stock, lanes []lane) {
	groupings := w.groupings(turn, 0)
	finishes, begins := groupings[len(groupings)-1].finishes, groupings[len(groupings)-1].begins
	scarce, plenty := need, surplus
	roads := roads{model.NewReplayer(day)}
	trip := func(from, to end) model.Minutes { drive, _ := roads.between(from, to); return drive }
	sides := func(l lane) (plenty, scarce int) { return l.from, l.to }
	if total(need) > total(surplus) {
		// The same network, with time running backwards.
		scarce, plenty, finishes, begins = surplus, need, begins, finishes
		trip = func(from, to end) model.Minutes { drive, _ := roads.between(to, from); return drive }
		sides = func(l lane) (plenty, scarce int) { return l.to, l.from }
	}
	for _, stock := range scarce {
		finishes = append(finishes, group{end: end{site: stock.Site, size: size}, count: stock.Containers})
	}

	// A missing road costs a year, which no real trip does, so that it never keeps a container back.
	const year = 525_600
	units := func(m model.Minutes) int64 { return int64(min(m, year) * 1000) }
	net := &flow.Network{}
	source, sink := net.AddNode(), net.AddNode()
	var stops []end
	var nodes []flow.Node
	stop := func(at end, next flow.Node, count int) {
		stops, nodes = append(stops, at), append(nodes, net.AddNode())
		net.AddArc(nodes[len(nodes)-1], next, count, 0)
	}
	for _, begin := range begins {
		stop(begin.end, sink, begin.count)
	}
	gates, goals := make([]flow.Node, len(plenty)), make([]flow.Node, len(scarce))
	for k, stock := range plenty {
		gates[k] = net.AddNode()
		stop(end{site: stock.Site, size: size}, gates[k], stock.Containers)
	}
	for k, stock := range scarce {
		goals[k] = net.AddNode()
		net.AddArc(goals[k], sink, stock.Containers, 0)
	}
	arcs := make([]flow.Arc, len(lanes))
	for k, l := range lanes {
		gate, goal := sides(l)
		arcs[k] = net.AddArc(gates[gate], goals[goal], flow.Unlimited, units(l.drive))
	}
	for _, finish := range finishes {
		free := net.AddNode()
		net.AddArc(source, free, finish.count, 0)
		for k, at := range stops {
			net.AddArc(free, nodes[k], flow.Unlimited, units(trip(finish.end, at)))
		}
		turn.Yield()
	}
	for sent := 1; sent > 0 && turn.Yield(); {
		sent = net.Push(source, sink, flow.Unlimited)
	}
	for k, arc := range arcs {
		lanes[k].containers = net.Flow(arc)
	}
}

func total(stocks []Stock) (containers int) {
	for _, stock := range stocks {
		containers += stock.Containers
	}
	return containers
}
