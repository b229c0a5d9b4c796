package text

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
)

// Site is a site's name, safe to draw.
func Site(day *model.Day, site model.SiteRef) string {
	if site == model.NoSite {
		return ""
	}
	return words.Plain(day.Sites[site].Label())
}

// Window writes a window: 08:00–12:00, from 08:00, by 12:00 or any time.
func Window(w model.Window) string {
	switch opens := w.Open > 0; {
	case opens && w.Close.Finite():
		return w.Open.Clock() + "–" + w.Close.Clock()
	case opens:
		return "from " + w.Open.Clock()
	case w.Close.Finite():
		return "by " + w.Close.Clock()
	}
	return "any time"
}

// Cargo says what an order is: "export, 40 ft" or "delivery, load 12". A container's weight is left to Weight.
func Cargo(order *model.Order) string {
	var parts []string
	switch {
	case order.Type != "":
		parts = append(parts, words.Plain(order.Type.Words()))
	case order.IsMove():
		parts = append(parts, "move")
	default:
		parts = append(parts, "delivery")
	}
	if order.Size != 0 {
		parts = append(parts, fmt.Sprintf("%d ft", order.Size))
	}
	if order.Load != 0 && !order.IsMove() {
		parts = append(parts, "load "+words.Figure(order.Load))
	}
	return strings.Join(parts, ", ")
}

// Weight is a container's weight, and empty for a delivery or where none is given.
func Weight(order *model.Order) string {
	if order.Load == 0 || !order.IsMove() {
		return ""
	}
	return words.Figure(order.Load)
}

// Route sums up a truck's day.
func Route(route *model.TimedRoute) string {
	if len(route.Visits) == 0 {
		return "not used"
	}
	driven := words.Number(route.Km, 0) + " km"
	if route.Km == 0 {
		driven = words.Number(route.Drive, 0) + " min driven"
	}
	return fmt.Sprintf("%s–%s · %s · %s", route.Depart.Clock(), route.Finish.Clock(), words.Count(route.Served, "order"), driven)
}

// PinnedByUser reports whether the order carries a pin that the user can lift. A promise is no mere pin.
func PinnedByUser(order *model.Order) bool {
	return order.Pin.Kind != model.Unpinned && order.Pin.Kind != model.Preselected && !order.Pin.Promised
}

// PinMark is the glyph of a promised or a pinned order, and empty for any other.
func PinMark(order *model.Order) string {
	switch {
	case order.Pin.Promised:
		return string(look.Promised)
	case PinnedByUser(order):
		return string(look.Pinned)
	}
	return ""
}

// Moves writes a line for each move. Those from one truck to another, which matter least, come last.
func Moves(moves []scenarios.Move) []string {
	var first, last []string
	for _, move := range moves {
		if ends := []string{move.From, move.To}; slices.Contains(ends, scenarios.Carrier) || slices.Contains(ends, "") {
			first = append(first, move.String())
		} else {
			last = append(last, move.String())
		}
	}
	return append(first, last...)
}

// DearestFirst lists a schedule's outsourced orders by their prices.
func DearestFirst(schedule *model.Schedule) []int {
	orders := slices.Clone(schedule.Outsourced)
	slices.SortStableFunc(orders, func(a, b int) int { return cmp.Compare(schedule.Award(b).Price, schedule.Award(a).Price) })
	return orders
}

// Taker says in a word who has an outsourced order. The open market is "market" only beside named carriers.
func Taker(schedule *model.Schedule, order int) string {
	switch carrier := schedule.Award(order).Carrier; {
	case carrier != "":
		return words.Plain(carrier)
	case len(schedule.Day.Carriers) > 0:
		return "market"
	}
	return "carrier"
}
