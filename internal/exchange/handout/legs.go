package handout

import (
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
)

// partners says who drives the other legs of a schedule's orders, and when.
type partners struct {
	*model.Schedule
	model.Replayer
}

func (r Report) partners() partners { return partners{r.Schedule, model.NewReplayer(r.day())} }

func (p partners) visit(order int) *model.Visit {
	visits := p.Schedule.Routes[p.TruckOf[order]].Visits
	return &visits[slices.IndexFunc(visits, func(v model.Visit) bool { return v.Order == order })]
}

// driver is an order's truck, or a carrier.
func (p partners) driver(order int) string {
	if p.TruckOf[order] == model.NoTruck {
		return "a carrier"
	}
	return p.Day.Trucks[p.TruckOf[order]].ID
}

func (p partners) withTwoCarriers(one, other int) bool {
	return p.TruckOf[one] == model.NoTruck && p.TruckOf[other] == model.NoTruck && p.Award(one).Carrier != p.Award(other).Carrier
}

// earlier is "live after J1" or "after J1 (PM/2), ready 10:30", and empty for an order that follows none.
func (p partners) earlier(index int) string {
	order, first := &p.Day.Orders[index], p.Legs().Earlier(index)
	switch {
	case first == model.NoOrder:
		return ""
	case order.Live && p.withTwoCarriers(first, index):
		return words.Link(order) + " (another carrier)"
	case order.Live:
		return words.Link(order)
	case p.TruckOf[first] != model.NoTruck:
		return "after " + order.After + " (" + p.driver(first) + "), ready " + (p.visit(first).Drop.End + order.AfterMin).Clock()
	case p.TruckOf[index] != model.NoTruck:
		return "after " + order.After + " (a carrier), ready by " + p.ReadyAfterCarrier(index).Clock()
	}
	return words.Link(order) + " (a carrier)"
}

// later is "stay for J2" or "then J2 (PM/3) at 14:00", for each order that follows one.
func (p partners) later(index int) string {
	var texts []string
	for _, next := range p.Legs().Later(index) {
		switch id := p.Day.Orders[next].ID; {
		case p.Day.Orders[next].Live && p.withTwoCarriers(index, next):
			texts = append(texts, "then live "+id+" (another carrier)")
		case p.Day.Orders[next].Live:
			texts = append(texts, "stay for "+id)
		case p.TruckOf[next] == model.NoTruck:
			texts = append(texts, "then "+id+" (a carrier)")
		default:
			texts = append(texts, "then "+id+" ("+p.driver(next)+") at "+p.visit(next).FirstCall(p.Day).Start.Clock())
		}
	}
	return remarks(texts...)
}

// remarks joins those that are not empty.
func remarks(texts ...string) string {
	return strings.Join(slices.DeleteFunc(texts, func(text string) bool { return text == "" }), "; ")
}
