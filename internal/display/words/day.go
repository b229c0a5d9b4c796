package words

import (
	"strings"

	"github.com/drayplan/drayplan/model"
)

// Window writes "08:00-09:00", "by 09:00" or "from 08:00", and nothing for one without limits.
func Window(w model.Window) string {
	switch {
	case w.Open > 0 && w.Close.Finite():
		return w.Open.Clock() + "-" + w.Close.Clock()
	case w.Close.Finite():
		return "by " + w.Close.Clock()
	case w.Open > 0:
		return "from " + w.Open.Clock()
	}
	return ""
}

// Windows writes "08:00-09:00 or 14:00-16:00".
func Windows(windows []model.Window) string {
	texts := make([]string, len(windows))
	for k, w := range windows {
		texts[k] = Window(w)
	}
	return strings.Join(texts, " or ")
}

// Skills writes "adr and pass".
func Skills(skills model.Skills) string {
	names := skills.List()
	return Plain(List(names, len(names)))
}

// Link writes "live after J1", "after J1" or "90 min after J1", and nothing for an order that follows none.
func Link(order *model.Order) string {
	if order.After == "" {
		return ""
	}
	text := "after " + Plain(order.After)
	if order.AfterMin > 0 {
		text = Minutes(order.AfterMin) + " " + text
	}
	if order.Live {
		return "live " + text
	}
	return text
}

// Traffic writes "07:00-09:00 at 140% and 16:00-18:00 at 130%".
func Traffic(traffic model.Traffic) string {
	texts := make([]string, len(traffic))
	for k, rush := range traffic {
		texts[k] = rush.Hours.Open.Clock() + "-" + rush.Hours.Close.Clock() + " at " + Figure(rush.Percent) + "%"
	}
	return List(texts, len(texts))
}

// IDs names orders that are given as places in the day.
func IDs(day *model.Day, orders []int) []string {
	var ids []string
	for _, order := range orders {
		ids = append(ids, day.Orders[order].ID)
	}
	return ids
}

// Carrier names a carrier, or the open market where the id is empty.
func Carrier(id string) string {
	if id == "" {
		return "the open market"
	}
	return Plain(id)
}
