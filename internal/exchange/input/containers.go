package input

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/heading"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/schema"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
	"github.com/drayplan/drayplan/model"
)

// mostLegs exceeds the legs that any container makes in a day, so a value that stands in more rows is not a container's number.
const mostLegs = 12

// container is the key of the row's container number, or empty.
func (r record) container() string {
	cell := r.raw("container")
	if r.idsAreContainers {
		cell = r.raw("id")
	}
	if !isContainerNumber(cell) {
		return ""
	}
	return text.Key(cell)
}

// isContainerNumber leaves out sizes, small counts, and stand-ins such as TBA or XXXU0000000.
func isContainerNumber(cell string) bool {
	return strings.ContainsAny(cell, "123456789") && !schema.IsSize(cell) && (text.PlainNumber(cell) == "" || len(cell) > 3)
}

// legNamer tells apart the rows of a table that has no other ids than its containers' numbers.
type legNamer map[string][]model.Order

// name is ID-2 for the second leg of a container. A row that only repeats an id keeps it, and is refused.
func (earlier legNamer) name(r record, order model.Order) string {
	id := r.id("id")
	if !r.idsAreContainers || r.container() == "" || len(earlier[id]) >= mostLegs {
		return id
	}
	meets := func(o model.Order) bool { return o.Drop.Site == order.Pickup.Site || o.Pickup.Site == order.Drop.Site }
	repeats := func(o model.Order) bool { return o.Pickup.Site == order.Pickup.Site && o.Drop.Site == order.Drop.Site }
	isLeg := slices.ContainsFunc(earlier[id], meets) && !slices.ContainsFunc(earlier[id], repeats)
	earlier[id] = append(earlier[id], order)
	if isLeg {
		return fmt.Sprint(id, "-", len(earlier[id]))
	}
	return id
}

// linkContainers makes each order follow the one that brings its container to its pickup.
func (k *linker) linkContainers() {
	if !k.has("container") && !k.idsAreContainers {
		return
	}
	var numbers, made []string
	legs, withdrawn := map[string][]int{}, k.withdrawnRows()
	for i, row := range k.rows {
		number := row.container()
		if number == "" || row.copy > 1 || k.ids.counts[row.raw("id")] > 1 || withdrawn[row.row.Line] {
			continue
		}
		if legs[number] = append(legs[number], i); len(legs[number]) == 2 {
			numbers = append(numbers, number)
		}
	}
	index := k.Day.OrderIndex()
	for _, number := range numbers {
		if len(legs[number]) <= mostLegs {
			made = append(made, k.linkContainer(legs[number], index)...)
		}
	}
	if len(made) == 0 {
		return
	}
	at, remedy := k.Spot, "to link them otherwise, name each one's earlier leg under after"
	if k.has("container") {
		c := k.columns["container"]
		at, remedy = k.headerSpot(c).OnRow(0), remedy+"; to plan them apart, "+k.setting(c.label, heading.Ignore)
	}
	linked := "linked " + words.Count(len(made), "order") + " to an earlier leg with the same container and site: "
	k.Warn(at, linked+words.List(made, 3), remedy)
}

// handover is a site at which one order may take a container on from another.
type handover struct{ earlier, later int }

// linkContainer links the legs of one container, and describes the links.
func (k *linker) linkContainer(legs []int, index map[string]int) (made []string) {
	orders := k.Day.Orders
	var handovers []handover
	for _, earlier := range legs {
		for _, later := range legs {
			a, b := &orders[earlier], &orders[later]
			if earlier != later && a.Drop.Site == b.Pickup.Site &&
				max(a.Pickup.Window.Open, a.Drop.Window.Open) <= min(b.Pickup.Window.Close, b.Drop.Window.Close) {
				handovers = append(handovers, handover{earlier, later})
			}
		}
	}
	// Either leg of a round trip could follow the other. The link is made at the customer, or failing that in the rows' order.
	slices.SortStableFunc(handovers, func(g, h handover) int {
		return cmp.Compare(terminalRank(k.sites.KindAt(orders[g.earlier].Drop.Site)),
			terminalRank(k.sites.KindAt(orders[h.earlier].Drop.Site)))
	})
	for _, h := range handovers {
		first, next := &orders[h.earlier], &orders[h.later]
		isFollowed := slices.ContainsFunc(legs, func(leg int) bool { return orders[leg].After == first.ID })
		if next.After != "" || k.rows[h.later].after != "" || isFollowed || k.follows(h.earlier, h.later, index) {
			continue
		}
		next.After = first.ID
		k.setTerms(h)
		made = append(made, next.ID+" after "+first.ID)
	}
	return made
}

// terminalRank is above zero for the sites at which a container's round begins or ends.
func terminalRank(kind model.SiteKind) int {
	return map[model.SiteKind]int{model.Warehouse: -1, model.Depot: 1, model.Port: 2}[kind]
}

// follows reports whether an order comes after another, however many legs lie between.
func (k *linker) follows(order, other int, index map[string]int) bool {
	for range 4 * mostLegs {
		earlier, linked := index[k.Day.Orders[order].After]
		if order = earlier; !linked || order == other {
			return linked
		}
	}
	return true // the chain is too long to be a container's, or a circle
}

// setTerms takes the wait at a customer, and whether it is live, from either row: an export often has them with the delivery.
func (k *linker) setTerms(h handover) {
	first, next, order := k.rows[h.earlier], k.rows[h.later], &k.Day.Orders[h.later]
	if first.isJob || next.isJob || terminalRank(k.sites.KindAt(order.Pickup.Site)) > 0 {
		return
	}
	if first.after != "" {
		first.link = link{live: value.No}
	}
	order.AfterMin = cmp.Or(next.wait, first.wait)
	order.Live = next.isLive() || next.live == value.Unstated && first.isLive()
}
