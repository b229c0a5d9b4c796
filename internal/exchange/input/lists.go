package input

import (
	"fmt"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
	"github.com/drayplan/drayplan/model"
)

// parseTimes reads a cell of times as one window, or failing that as a list.
func parseTimes(cell string) parsedSpan {
	span, err := value.ParseSpan(cell)
	if err == nil {
		return parsedSpan{Span: span}
	}
	switch list := value.ParseSpans(cell); len(list) {
	case 0:
		return parsedSpan{Span: span, err: err}
	case 1:
		return parsedSpan{Span: list[0]}
	default:
		return parsedSpan{list: list, err: &value.Error{Cause: "lists several times, where there can be only one", Remedy: "keep one"}}
	}
}

// moments are all that a cell of times names.
func (p parsedSpan) moments() []value.Moment {
	moments := []value.Moment{p.Open, p.Close}
	for _, span := range p.list {
		moments = append(moments, span.Open, span.Close)
	}
	return moments
}

// lists are the items in each of a window's cells that has several.
func (r record) lists(c windowColumns) map[string][]value.Span {
	var lists map[string][]value.Span
	for _, name := range []string{c.open, c.close, c.both} {
		list := r.calendar.spans[r.raw(name)].list
		// 08:00/14:00 is one window, unless the other end's cell is as full.
		if list == nil && name != c.both && r.states(c.open) && r.states(c.close) && r.raw(c.open) != r.raw(c.close) {
			list = value.AsMoments(r.raw(name), r.calendar.spans[r.raw(name)].Span)
		}
		if list == nil {
			continue
		}
		if lists == nil {
			lists = map[string][]value.Span{}
		}
		lists[name] = list
	}
	return lists
}

// windows reads a stop's windows or a site's hours, of which a cell may list several.
func (r record) windows(c windowColumns, readOne func(record, windowColumns) statedWindow) statedWindow {
	lists := r.lists(c)
	if lists == nil {
		return readOne(r, c)
	}
	longest := c.both
	for _, name := range []string{c.open, c.close} {
		if len(lists[name]) > len(lists[longest]) {
			longest = name
		}
	}
	for _, name := range []string{c.open, c.close, c.both} {
		if listed := max(1, len(lists[name])); r.states(name) && listed != len(lists[longest]) {
			r.Fail(r.at(name), fmt.Sprintf("%s has %s, but column %s has %d", text.Quote(r.raw(name)), words.Count(listed, "time"),
				r.at(longest).Column, len(lists[longest])), "give each window its open and its close")
			return statedWindow{Window: model.Always()}
		}
	}
	if longest != c.both && lists[longest][0].Single && (lists[c.open] == nil || lists[c.close] == nil) {
		r.Fail(r.at(longest), text.Quote(r.raw(longest))+" lists one end of several windows",
			"list their other ends too, or write whole windows")
		return statedWindow{Window: model.Always()}
	}
	joined, before := statedWindow{hasOpen: true, hasClose: true}, r.Failures()
	var all []model.Window
	for k := 0; k < len(lists[longest]) && r.Failures() == before; k++ {
		r.item = map[string]value.Span{}
		for name, list := range lists {
			r.item[name] = list[k]
		}
		w := readOne(r, c)
		all, joined.hasOpen, joined.hasClose = append(all, w.Window), joined.hasOpen && w.hasOpen, joined.hasClose && w.hasClose
	}
	joined.Window, joined.pauses = model.JoinWindows(all)
	return joined
}
