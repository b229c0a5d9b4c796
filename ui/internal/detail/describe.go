package detail

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/drayplan/drayplan/internal/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/ui/internal/session"
	"github.com/drayplan/drayplan/ui/internal/text"
)

// Order describes an order: its stops, the reason where it is outsourced, any risk, and its money.
func Order(s *session.Session, place int, reason string, width int) (title string, paragraphs []string) {
	theme, day := s.Theme, s.Day()
	order := &day.Orders[place]
	visit, driven := s.Visit(place)
	who := "carrier"
	if driven {
		who = words.Plain(day.Trucks[s.Result.Schedule.TruckOf[place]].ID)
	}
	if !driven && order.Pin.InHouse() {
		who += ", against its pin"
	} else if text.PinnedByUser(order) {
		who += ", pinned"
	}
	pickup, drop := "", text.Window(day.StopWindow(order.Drop))
	if order.IsMove() {
		pickup = text.Window(day.StopWindow(order.Pickup))
	}
	windowWidth := max(len("00:00-00:00"), text.Width(pickup), text.Width(drop))
	stop := func(label, window string, stop model.Stop, call model.Call) {
		times := theme.Muted.Render(text.Right(window, windowWidth))
		if driven {
			times += " " + started(s, call, width >= 88)
		}
		name := text.Left(text.Site(day, stop.Site), min(32, width-len("pickup ")-text.Width(times)-1))
		paragraphs = append(paragraphs, theme.Muted.Render(text.Left(label, len("pickup ")))+name+" "+times)
	}
	if order.IsMove() {
		stop("pickup", pickup, order.Pickup, visit.Pickup)
	}
	stop("drop", drop, order.Drop, visit.Drop)
	if !driven {
		paragraphs = append(paragraphs, words.Plain(reason))
	}
	if risk := s.Risk(place); risk.Miss > 0 {
		paragraphs = append(paragraphs, theme.Bad.Render(fmt.Sprintf("Misses a window on %s of days at ±%s%%.", text.Chance(risk.Miss), words.Figure(risk.VariationPercent))))
	} else if late := visit.Pickup.Late + visit.Drop.Late; late > 0 {
		paragraphs = append(paragraphs, theme.Bad.Render(words.Minutes(late)+" late, charged "+words.Money(model.Money(late)*day.Lateness.PerMinute)+"."))
	}
	return words.Plain(order.ID) + " · " + text.Cargo(order) + " · " + who, append(paragraphs, money(s, order, driven))
}

func started(s *session.Session, call model.Call, wide bool) string {
	style := s.Theme.Accent
	if call.Late > 0 {
		style = s.Theme.Bad
	}
	if !wide {
		return "at " + style.Render(call.Start.Clock())
	}
	return fmt.Sprintf(" arrives %s, starts %s, leaves %s", call.Arrive.Clock(), style.Render(call.Start.Clock()), call.End.Clock())
}

// money leaves out the truck's own costs, which belong to its whole route, and says so.
func money(s *session.Session, order *model.Order, driven bool) string {
	if order.OwnCost == 0 && order.CarrierPrice == 0 {
		return ""
	}
	prices := fmt.Sprintf("own %s, carrier %s", words.Money(order.OwnCost), words.Money(order.CarrierPrice))
	if !driven || order.CarrierPrice == 0 {
		return prices
	}
	saving := order.CarrierPrice - order.OwnCost
	verdict := ": saves " + s.Theme.Good.Render(words.Money(saving))
	if saving < 0 {
		verdict = ": loses " + s.Theme.Bad.Render(words.Money(-saving))
	}
	if s.Result.Schedule.FixedCost+s.Result.Schedule.DrivingCost > 0 {
		verdict += s.Theme.Muted.Render(", truck's costs aside")
	}
	return prices + verdict
}

func base(day *model.Day, truck *model.Truck) string {
	start, end := text.Site(day, truck.Start), text.Site(day, truck.End)
	switch {
	case truck.Start != truck.End:
		return "from " + cmp.Or(start, "its first order") + " to " + cmp.Or(end, "its last order")
	case start == "":
		return "no base: starts and ends at its orders"
	}
	return "based at " + start
}

// Truck describes a truck and its day.
func Truck(s *session.Session, place int) (title string, paragraphs []string) {
	day := s.Day()
	truck, route := &day.Trucks[place], &s.Result.Schedule.Routes[place]
	title = words.Plain(truck.ID) + " · shift " + text.Window(truck.Shift)
	if len(truck.Locked) > 0 {
		title += " · locked"
	}
	limits := []string{base(day, truck)}
	if !math.IsInf(truck.Capacity, 1) {
		limits = append(limits, "carries "+words.Figure(route.Load)+" of "+words.Figure(truck.Capacity))
	}
	if truck.MaxOrders != model.NoOrderLimit {
		limits = append(limits, "at most "+words.Count(truck.MaxOrders, "order"))
	}
	avoided := model.Money(0)
	for _, visit := range route.Visits {
		avoided += day.Orders[visit.Order].CarrierPrice
	}
	paragraphs = []string{text.Route(route), strings.Join(limits, ", ")}
	if route.Served > 0 && avoided == 0 {
		paragraphs = append(paragraphs, "costs "+words.Money(route.FleetCost()))
	} else if route.Served > 0 {
		paragraphs = append(paragraphs, fmt.Sprintf("costs %s; carriers would charge %s", words.Money(route.FleetCost()), words.Money(avoided)))
	}
	return title, paragraphs
}
