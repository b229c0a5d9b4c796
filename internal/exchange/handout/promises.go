package handout

import (
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/analysis/changes"
	"github.com/drayplan/drayplan/model"
)

const toTellTitle = "Still to tell carriers"

// promised is a reason for people only: to programs, a promised order's is pinned.
const promised = "promised"

// isPromised and reasonWords take a place in Reasons.
func (r Report) isPromised(i int) bool { return r.day().Orders[r.Schedule.Outsourced[i]].Pin.Promised }

func (r Report) reasonWords(i int) string {
	if r.isPromised(i) {
		return promised
	}
	return r.Reasons[i].Kind.Words()
}

func promisedCell(order *model.Order) cell {
	if order.Pin.Promised {
		return text("yes")
	}
	return cell{}
}

func (r Report) calls() []string {
	var lines []string
	for _, call := range r.ToTell {
		lines = append(lines, call.String())
	}
	return lines
}

func (r Report) callsByOrder() map[string]string {
	calls := map[string]string{}
	for _, call := range r.ToTell {
		calls[call.Order] = remarks(calls[call.Order], call.String())
	}
	return calls
}

// withCancelled adds to everyOrder's table a row for each order that the day no longer has, and that a carrier still expects.
func (r Report) withCancelled(t table) table {
	for _, call := range r.ToTell {
		if call.Kind != changes.Cancelled {
			continue
		}
		row := make([]cell, len(t.Head))
		for column, value := range map[string]string{
			"id": call.Order, "reason": string(call.Kind), "carrier": call.Carrier, "to_tell": call.String(),
		} {
			row[slices.Index(t.Head, column)] = text(value)
		}
		t.add(row...)
	}
	return t
}

func (r Report) writeCalls(out *strings.Builder) {
	if len(r.ToTell) > 0 {
		out.WriteString("\n" + toTellTitle + "\n  " + strings.Join(r.calls(), "\n  ") + "\n")
	}
}
