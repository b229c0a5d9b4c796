package detail

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

// Order describes an order: its stops, the reason where it is outsourced, any risk, the user's own columns,
// its other legs, what it asks of a truck, its money, and its sites' addresses.
func Order(s *session.Session, place int, reason string, width int) (title string, paragraphs []string) {
	theme, day := s.Theme, s.Day()
	order := &day.Orders[place]
	visit, driven := s.Visit(place)
	who := text.Taker(s.Result.Schedule, place)
	if driven {
		who = words.Plain(day.Trucks[s.Result.Schedule.TruckOf[place]].ID)
	}
	switch {
	case !driven && order.Pin.InHouse():
		who += ", against its pin"
	case order.Pin.Promised:
		who += ", promised"
	case text.PinnedByUser(order):
		who += ", pinned"
	}
	if stage := day.StageOf(order.ID); stage.OnTruck() {
		who += ", " + string(stage)
	} else if stage != "" {
		who += ", begun"
	}
	paragraphs = stops(s, place, width)
	if !driven {
		paragraphs = append(paragraphs, words.Plain(reason))
	}
	if risk := s.Insights.Risk(place); risk.Miss > 0 {
		paragraphs = append(paragraphs, theme.Bad.Render(fmt.Sprintf("Misses a window on %s of days at ±%s%%.",
			text.Chance(risk.Miss), words.Figure(risk.VariationPercent))))
	} else if late := visit.Pickup.Late + visit.Drop.Late; late > 0 {
		charge := model.Money(late) * day.Lateness.PerMinute
		paragraphs = append(paragraphs, theme.Bad.Render(words.Minutes(late)+" late, charged "+words.Money(charge)+"."))
	}
	paragraphs = slices.Concat(paragraphs, tightOrder(s, place), ownFields(s, "", day.Own.Orders.Of(order.ID)))
	if terms := append(links(s, place), demands(s, place)...); len(terms) > 0 {
		paragraphs = append(paragraphs, strings.Join(terms, " · "))
	}
	if prices := money(s, place, driven); prices != "" {
		paragraphs = append(paragraphs, prices)
	}
	paragraphs = append(paragraphs, siteFields(s, order)...)
	return words.Plain(order.ID) + " · " + text.Cargo(order) + " · " + who, paragraphs
}

// stops has a line for each stop. Windows that would crowd out the site's name get a line of their own.
func stops(s *session.Session, place, width int) []string {
	const labelWidth, leastName, usualName = len("pickup "), 10, 32
	type line struct {
		label, windows, below string
		stop                  model.Stop
		call                  model.Call
	}
	theme, order := s.Theme, &s.Day().Orders[place]
	visit, driven := s.Visit(place)
	lines := []line{{label: "pickup", stop: order.Pickup, call: visit.Pickup}, {label: "drop", stop: order.Drop, call: visit.Drop}}
	if !order.IsMove() {
		lines = lines[1:]
	}
	times := func(call model.Call) string {
		if !driven {
			return ""
		}
		return " " + started(s, call, width >= 88)
	}
	nameWidth, windowWidth := usualName, len("00:00-00:00")
	for i := range lines {
		l := &lines[i]
		windows := s.Replayer().StartWindows(l.stop)
		l.windows = text.Windows(windows)
		if len(windows) > 1 && labelWidth+leastName+1+text.Width(l.windows+times(l.call)) > width {
			l.windows, l.below = words.Count(len(windows), "window")+":", l.windows
		}
		nameWidth = max(nameWidth, text.Width(text.Site(s.Day(), l.stop.Site)))
		windowWidth = max(windowWidth, text.Width(l.windows))
	}
	var paragraphs []string
	for _, l := range lines {
		when := theme.Muted.Render(text.Right(l.windows, windowWidth)) + times(l.call)
		room := max(1, min(nameWidth, width-labelWidth-text.Width(when)-1))
		name := text.Left(s.SiteName(l.stop.Site, room), room)
		paragraphs = append(paragraphs, theme.Muted.Render(text.Left(l.label, labelWidth))+name+" "+when)
		if l.below != "" {
			paragraphs = append(paragraphs, text.Spaces(labelWidth)+l.below)
		}
	}
	return paragraphs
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

// links names each partner, and says when the later of the two legs is ready.
func links(s *session.Session, place int) []string {
	const most = 4
	var said []string
	partners := s.Partners(place)
	for _, partner := range partners[:min(len(partners), most)] {
		later, link := partner, text.Link(s.Result.Schedule, place, partner)
		if partner == s.Legs().Earlier(place) {
			later = place
		}
		_, drivesThis := s.Visit(place)
		_, drivesThat := s.Visit(partner)
		// Between two legs that both go out, the times are the carriers' own affair.
		if ready := s.Replayer().ReadyIn(s.Result.Schedule, later); ready.Finite() && (drivesThis || drivesThat) {
			link += ", ready " + ready.Clock()
		}
		said = append(said, link)
	}
	if len(partners) > most {
		said = append(said, words.Count(len(partners)-most, "more leg"))
	}
	return said
}

// demands are what the order asks of a truck.
func demands(s *session.Session, place int) []string {
	day := s.Day()
	order := &day.Orders[place]
	var said []string
	if needs := day.Needs(order); needs != "" {
		said = append(said, "needs "+text.Skills(needs))
	}
	if weight := text.Weight(order); weight != "" {
		if truck := s.Result.Schedule.TruckOf[place]; truck != model.NoTruck && !math.IsInf(day.Trucks[truck].Capacity, 1) {
			weight += " of " + words.Figure(day.Trucks[truck].Capacity)
		}
		said = append(said, "weighs "+weight)
	}
	return said
}

// money leaves out the truck's own costs, which belong to its whole route, and says so.
func money(s *session.Session, place int, driven bool) string {
	order, award := &s.Day().Orders[place], s.Result.Schedule.Award(place)
	if order.OwnCost == 0 && award.Price == 0 {
		return ""
	}
	prices := fmt.Sprintf("own %s, %s %s", words.Money(order.OwnCost), text.Taker(s.Result.Schedule, place), words.Money(award.Price))
	if award.Booked != "" {
		prices += " booked " + string(award.Booked)
	}
	if !driven || award.Price == 0 {
		return prices
	}
	saving := award.Price - order.OwnCost
	verdict := ": saves " + s.Theme.Good.Render(words.Money(saving))
	if saving < 0 {
		verdict = ": loses " + s.Theme.Bad.Render(words.Money(-saving))
	}
	if plan := s.Result.Schedule; plan.FixedCost+plan.DrivingCost+plan.DutyCost+plan.OvertimeCost > 0 {
		verdict += s.Theme.Muted.Render(", truck's costs aside")
	}
	return prices + verdict
}
