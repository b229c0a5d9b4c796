package input

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
	"github.com/drayplan/drayplan/model"
)

// link is what a row says about the leg that it follows.
type link struct {
	after string
	wait  model.Minutes
	live  value.Flag
}

func (r record) link() link {
	wait, _ := r.amount("after_min")
	r.doubtHours("after_min", wait, hoursPerDay)
	live, _ := parse(r, "live", value.ParseLive)
	return link{r.text("after"), model.Minutes(wait), live}
}

// isLive also heeds a type such as "import, live unload", for the links that the reader makes itself.
func (row orderRow) isLive() bool {
	return row.live == value.Yes || row.live == value.Unstated && value.LiveInWords(row.raw("type")) == value.Yes
}

// linker joins the legs of a table of orders, once all its rows are read.
type linker struct {
	*table
	// rows stand beside the day's orders.
	rows []orderRow
	ids  *register
	// spellings maps folded ids, and numbers without their zeros, to ids.
	spellings map[string]string
	// faulty are the lines whose link has been reported, which a row with a count would repeat.
	faulty map[int]bool
	// lostEarlier are the ids that rows with mistakes name as their earlier leg.
	lostEarlier map[string]bool
}

func (t ordersTable) linkLegs(rows []orderRow, ids *register, lostEarlier map[string]bool) {
	k := &linker{table: t.table, rows: rows, ids: ids, lostEarlier: lostEarlier, faulty: map[int]bool{}}
	for i, row := range rows {
		if order := &t.Day.Orders[i]; row.after != "" && order.After == "" {
			if order.After = k.earlierID(row); order.After != "" && !row.isJob {
				order.AfterMin, order.Live = row.wait, row.live == value.Yes
			}
		}
	}
	k.linkContainers()
	legs := t.Day.Legs()
	k.checkCycle(legs)
	for i := range rows {
		k.checkLive(legs, i)
		k.checkUnlinked(legs, i)
	}
}

func (k *linker) failOnce(row orderRow, column, message, remedy string) {
	if !k.faulty[row.row.Line] {
		k.faulty[row.row.Line] = true
		k.Fail(row.at(column), message, remedy)
	}
}

// earlierID is the order that a row's after names, or empty. With counts, ID/k follows OTHER/k.
func (k *linker) earlierID(row orderRow) string {
	id := k.spelt(row.after)
	if _, known := k.ids.rows[id]; known {
		return id
	}
	switch count, counted := k.ids.counts[id]; {
	case !counted && k.ids.full:
	case !counted:
		k.failOnce(row, "after", text.Quote(row.after)+" is not the id of an order", k.suggestOrder(row.after))
	case count == 0:
		k.faulty[row.row.Line] = true
		k.Warn(row.at("after"), text.Quote(id)+" has a count of zero, so this order follows nothing",
			"if its container is not there yet, give it a pickup window")
	case count == 1:
		return id + "/1"
	case row.copy == 0:
		k.failOnce(row, "after", fmt.Sprintf("%s stands for %d orders", text.Quote(id), count),
			"name one, such as "+text.Quote(id+"/1")+", or give both rows that count")
	case row.copy > count:
		k.failOnce(row, "after", fmt.Sprintf("%s stands for only %d orders, which is fewer than this row's count", text.Quote(id), count),
			"give both rows the same count")
	default:
		return id + "/" + strconv.Itoa(row.copy)
	}
	return ""
}

// spelt is the id that a cell means, in any letter case, and with or without zeros before a number.
func (k *linker) spelt(cell string) string {
	_, isOrder := k.ids.rows[cell]
	if _, isRow := k.ids.counts[cell]; isOrder || isRow {
		return cell
	}
	loosely := func(id string) string {
		if number := text.PlainNumber(id); number != "" {
			return number
		}
		return text.Fold(id)
	}
	if k.spellings == nil {
		k.spellings = map[string]string{}
		for _, ids := range []map[string]int{k.ids.rows, k.ids.counts} {
			for id := range ids {
				if other, taken := k.spellings[loosely(id)]; taken && other != id {
					k.spellings[loosely(id)] = "" // it could mean either
				} else {
					k.spellings[loosely(id)] = id
				}
			}
		}
	}
	return k.spellings[loosely(cell)]
}

func (k *linker) suggestOrder(cell string) string {
	const remedy, mostSuggestions = "name the earlier leg, or empty the cell if that is done already", 20
	if strings.ContainsAny(cell, ";,") {
		return "an order can follow only one other: name the last"
	}
	if len(k.faulty) >= mostSuggestions {
		return remedy
	}
	known := make([]string, len(k.Day.Orders))
	for i := range known {
		known[i] = k.Day.Orders[i].ID
	}
	if near := text.Nearest(cell, known); near >= 0 {
		return "did you mean " + text.Quote(known[near]) + "? If not, " + remedy
	}
	return remedy
}

func (k *linker) checkCycle(legs model.Legs) {
	cycle := legs.Cycle()
	if cycle == nil {
		return
	}
	ids := words.IDs(k.Day, cycle)
	message := text.Quote(ids[0]) + " follows itself"
	if len(cycle) > 1 {
		message = "the orders " + words.List(ids, 8) + " follow one another in a circle, so none can be first"
	}
	stated := max(0, slices.IndexFunc(cycle, func(order int) bool { return k.rows[order].after != "" }))
	k.failOnce(k.rows[cycle[stated]], "after", message, "empty this cell in the row of the first leg")
}

// checkLive finds the live legs that no truck could drive directly after their earlier one.
func (k *linker) checkLive(legs model.Legs, at int) {
	earlier := legs.LiveEarlier(at)
	if earlier == model.NoOrder {
		return
	}
	order, first := &k.Day.Orders[at], &k.Day.Orders[earlier]
	isSplit := order.Pin.Outsourced() && first.Pin.InHouse() || order.Pin.InHouse() && first.Pin.Outsourced() ||
		order.Pin.Kind == model.PinTruck && !first.Pin.Allows(order.Pin.Truck)
	if rival := legs.LiveLater(earlier); rival != at {
		k.failOnce(k.rows[at], "live", fmt.Sprintf("%s and %s are both live after %s, but a truck can go on with only one",
			text.Quote(k.Day.Orders[rival].ID), text.Quote(order.ID), text.Quote(first.ID)), "leave live on one of them")
	} else if isSplit {
		k.failOnce(k.rows[at], "pin", "the order is live after "+text.Quote(first.ID)+", which is pinned elsewhere",
			"pin both alike, or only one")
	}
}

// checkUnlinked finds the cells about a link in a row that has none.
func (k *linker) checkUnlinked(legs model.Legs, at int) {
	row := k.rows[at]
	if row.after != "" || row.isJob || legs.Earlier(at) != model.NoOrder {
		return
	}
	// People mark both legs of a live job. Under another header, live may be a note from a table that knows no links.
	isMeant := (k.has("after") || k.columns["live"].written == "live") && row.container() == "" && !row.states("port")
	switch {
	case row.live != value.Yes || legs.LiveLater(at) != model.NoOrder:
	case isMeant && len(legs.Later(at)) > 0:
		k.failOnce(row, "live", "the order is live, but follows no other",
			"mark the later leg, "+text.Quote(k.Day.Orders[legs.Later(at)[0]].ID)+", as live instead")
	case isMeant && !k.lostEarlier[row.raw("id")]:
		k.failOnce(row, "live", "the order is live, but follows no other", "name the earlier leg under after, or empty this cell")
	case !isMeant:
		k.Warn(row.at("live"), "the order is marked live, but has no other leg for the truck to wait for",
			"add that leg as a row with after, or give the empty's depot")
	}
	if row.wait > 0 && (len(legs.Later(at)) == 0 || row.container() == "") {
		k.Warn(row.at("after_min"), "the order follows no other, so this time has no effect", "put it in the later leg's row, beside after")
	}
}
