package handout

import (
	"strings"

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

func (r Report) writeCalls(out *strings.Builder) {
	if len(r.ToTell) > 0 {
		out.WriteString("\n" + toTellTitle + "\n  " + strings.Join(r.calls(), "\n  ") + "\n")
	}
}
