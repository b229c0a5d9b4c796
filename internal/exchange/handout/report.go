// Package handout writes a plan for people and programs: text, JSON, CSV, a workbook and a web page.
// In each, users' text stays text.
package handout

import (
	"fmt"
	"strings"
	"time"

	"github.com/drayplan/drayplan/internal/analysis/changes"
	"github.com/drayplan/drayplan/internal/analysis/reasons"
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/handout/revisions"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/solve"
)

// Report is a sound plan with all that is to be said about it.
type Report struct {
	solve.Result
	Name      string
	Settings  settings.Settings
	Objective model.Objective
	// Reasons has an entry for each of Schedule.Outsourced.
	Reasons []reasons.Reason
	// Notices are what the plan does not do as asked, and Edits how the day differs from its files.
	Notices, Edits []string
	Others         []Comparison
	// WarmStart is the solver's memory as text, for a later search that starts from this plan.
	WarmStart string
	// ToTell is what carriers must still hear, and Told what they last heard.
	ToTell []changes.Call
	Told   changes.Table
	// Tables is the day as its files have it, and Changes how it and the plan differ from the starting plan. Either may be nil.
	Tables  *changes.Tables
	Changes *changes.List
	// Issued is what sheets have said so far, and Made the time that a new revision gets.
	Issued *revisions.Record
	Made   time.Time

	turn *turns.Turn
}

// Comparison is another plan, to set beside the one that is handed out.
type Comparison struct {
	Name     string
	Schedule *model.Schedule
}

// Ticking is the report for use within turns.Do.
func Ticking(r Report, turn *turns.Turn) Report {
	r.turn = turn
	return r
}

// day ticks too, since every loop over orders or routes asks for it.
func (r Report) day() *model.Day {
	r.turn.Tick()
	return r.Schedule.Day
}

func (r Report) title() string {
	if date := r.record().Date; date != "" {
		return dayAndDate(r.Name, date)
	}
	return words.Plain(r.Name)
}

// setup is the day's size, and the choices that shaped the plan.
func (r Report) setup() string {
	parts := []string{words.Count(len(r.day().Orders), "order"), words.Count(len(r.day().Trucks), "truck")}
	p := r.Settings.Preselect
	if r.Settings.Forecasts() {
		parts = append(parts, "rule "+p.Rule)
	} else if p.Percent > 0 {
		parts = append(parts, fmt.Sprintf("rule %s at %s%%", p.Rule, words.Figure(p.Percent)))
	}
	if booking := r.Settings.Booking; booking.Cutoff != "" {
		parts = append(parts, words.Figure(booking.LatePremiumPercent)+"% more after "+booking.When())
	}
	if late := r.day().Lateness.Limit; late > 0 {
		parts = append(parts, "up to "+words.Minutes(late)+" late")
	}
	if pad := r.Settings.Travel.PadPercent; pad > 0 {
		parts = append(parts, "drives padded by "+words.Figure(pad)+"%")
	}
	if rule := r.Settings.Fleet.HoursRule; rule != "" {
		parts = append(parts, "hours rule "+rule)
	}
	if traffic := r.day().Traffic; len(traffic) > 0 {
		parts = append(parts, "traffic "+words.Traffic(traffic))
	}
	if r.Objective != model.LowestCost {
		parts = append(parts, "objective "+string(r.Objective))
	}
	if method := r.Settings.Solver.Method; method != solve.Auto {
		parts = append(parts, "method "+method)
	}
	if len(r.Edits) > 0 {
		parts = append(parts, words.Count(len(r.Edits), "edit"))
	}
	return words.Plain(strings.Join(parts, ", "))
}

// summary is the plan's figures: a name, a value and a remark in each row.
func (r Report) summary() table {
	s, t := r.Schedule, table{Head: []string{"Figure", "Value", "Remark"}}
	r.addProof(&t)
	if s.Cost() > 0 {
		t.add(text("Own fleet"), money(s.FleetCost()), text(r.fleetCosts()))
		t.add(text("Carriers"), money(inCents(s.FleetCost(), s.CarrierCost)[1]), text(r.bookings()))
		r.addShares(&t)
	}
	served := "on " + words.Count(s.TrucksUsed, "truck")
	if r.Bound.HasServed && r.Bound.Served < len(s.Day.Orders) && r.Objective != model.LowestCost {
		served += "; no plan serves more than " + words.Number(float64(r.Bound.Served), 0) + words.GivenOn(s.Day).Clause()
	}
	t.add(text("Served"), whole(s.Served), text(served))
	t.add(text("Outsourced"), whole(len(s.Outsourced)), text(r.reasonCounts()))
	if s.LateOrders > 0 {
		t.add(text("Late"), whole(s.LateOrders), text("by "+words.Minutes(s.Late)+" in all"))
	}
	r.addTightStops(&t)
	if s.TrucksUsed > 0 {
		t.add(text("Driving, min"), tenths(s.Drive), text("the last truck finishes at "+s.Makespan.Clock()))
	}
	if s.Km > 0 {
		t.add(text("Driving, km"), tenths(s.Km), text(""))
	}
	if r.Bound.HasTruckWorth {
		remark := "saved by a plan that was found with it"
		if words.Round(r.Bound.TruckWorth, 2) == 0 {
			remark = "no cheaper plan was found with it"
		}
		t.add(text("One more truck"), money(r.Bound.TruckWorth), text(remark))
	}
	return t
}

// fleetCosts splits the own fleet's cost, where it has several parts.
func (r Report) fleetCosts() string {
	var parts []string
	s := r.Schedule
	names := []string{"orders", "trucks", "driving", "duty pay", "overtime", "lateness"}
	for i, sum := range inCents(s.OwnCost, s.FixedCost, s.DrivingCost, s.DutyCost, s.OvertimeCost, s.LateCost) {
		if sum != 0 {
			parts = append(parts, names[i]+" "+words.Money(sum))
		}
	}
	if len(parts) < 2 {
		return ""
	}
	return strings.Join(parts, ", ")
}

// inCents rounds parts so that they add up to their rounded sum: each takes the cents that it adds to the running total.
func inCents(parts ...model.Money) []model.Money {
	rounded := make([]model.Money, len(parts))
	var sum model.Money
	for i, part := range parts {
		rounded[i] = model.Money(words.Round(words.Round(sum+part, 2)-words.Round(sum, 2), 2))
		sum += part
	}
	return rounded
}

func (r Report) reasonCounts() string {
	counts := map[string]int{}
	for i := range r.Reasons {
		counts[r.reasonWords(i)]++
	}
	var parts []string
	for _, kind := range append([]reasons.Kind{promised}, reasons.Kinds()...) {
		if count := counts[kind.Words()]; count > 0 {
			parts = append(parts, words.Number(float64(count), 0)+" "+kind.Words())
		}
	}
	return strings.Join(parts, ", ")
}

// comparisons are this plan, the others, and giving every order to carriers, where that has a price.
func (r Report) comparisons() []costs {
	all := []costs{{"This plan", r.Schedule.Totals}}
	for _, other := range r.Others {
		all = append(all, costs{words.Plain(other.Name), other.Schedule.Totals})
	}
	if none := model.Check(r.day(), model.Plan{}); none.Cost() > 0 {
		all = append(all, costs{"All to carriers", none.Totals})
	}
	return all
}

type costs struct {
	Name string
	model.Totals
}

func (r Report) comparison() table {
	t := table{Head: []string{"Plan", "Trucks", "Served", "Own fleet", "Carriers", "Total", "Difference"}}
	for i, c := range r.comparisons() {
		difference := money(c.Cost() - r.Schedule.Cost())
		difference.signed = true
		if i == 0 {
			difference = text("")
		}
		t.add(text(c.Name), whole(c.TrucksUsed), whole(c.Served), money(c.FleetCost()), money(inCents(c.FleetCost(), c.CarrierCost)[1]),
			money(c.Cost()), difference)
	}
	return t
}

func (r Report) date() string {
	if r.day().Date.IsZero() {
		return ""
	}
	return r.day().Date.Format(time.DateOnly)
}
