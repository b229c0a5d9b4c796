package rules

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

// Class is one of the 28 cells of Lee's Table II, or another that a day has.
type Class struct {
	Type model.OrderType `json:"type"`
	Size model.Size      `json:"size"`
	Trip settings.Trip   `json:"trip"`
}

// Count is how many orders there were, and how many of them a solver gave to carriers.
type Count struct {
	Orders     int `json:"orders"`
	Outsourced int `json:"outsourced"`
}

// Percent is the share outsourced.
func (c Count) Percent() float64 { return 100 * float64(c.Outsourced) / float64(max(1, c.Orders)) }

func (c Count) plus(d Count) Count { return Count{c.Orders + d.Orders, c.Outsourced + d.Outsourced} }

// Cell is a class with its count.
type Cell struct {
	Class
	Count
}

// Tally is Table II: its cells go by type, then size, then short before long.
type Tally []Cell

// CanLearnFrom says why a day's orders cannot be put into classes.
func CanLearnFrom(day *model.Day, longTripKm float64) error {
	return newFacts(nil, day, longTripKm).checkNeeds(settings.Rule{Steps: []settings.Step{{Cargo: settings.Laden, Trip: settings.Long}}})
}

// TallyOf counts what a solved day outsourced. It leaves out orders without a type, and pinned
// ones, on which the solver had no say. Live legs count as one order.
func TallyOf(turn *turns.Turn, schedule *model.Schedule, longTripKm float64) Tally {
	facts := newFacts(turn, schedule.Day, longTripKm)
	var cells Tally
	for i, job := range turns.Each(turn, facts.jobs) {
		order := facts.mainLeg(i)
		if order.Type == "" || order.Pin.Kind != model.Unpinned {
			continue
		}
		cell := Cell{Class{order.Type, order.Size, facts.trip(i)}, Count{Orders: 1}}
		if schedule.TruckOf[job.Orders[0]] == model.NoTruck {
			cell.Outsourced = 1
		}
		cells = append(cells, cell)
	}
	return Sum(cells)
}

// Sum adds tallies up.
func Sum(tallies ...Tally) Tally {
	counts := map[Class]Count{}
	for _, cell := range slices.Concat(tallies...) {
		counts[cell.Class] = counts[cell.Class].plus(cell.Count)
	}
	sum := Tally{}
	for _, class := range slices.SortedFunc(maps.Keys(counts), func(a, b Class) int {
		return cmp.Or(cmp.Compare(a.Type, b.Type), cmp.Compare(a.Size, b.Size), cmp.Compare(b.Trip, a.Trip))
	}) {
		sum = append(sum, Cell{class, counts[class]})
	}
	return sum
}

// Count adds up the cells of a type, a size and a trip. An empty type or trip stands for all of
// them, and so does anySize.
func (t Tally) Count(class Class) Count {
	var count Count
	for _, cell := range t {
		if (class.Type == "" || class.Type == cell.Type) && (class.Size == anySize || class.Size == cell.Size) &&
			(class.Trip == "" || class.Trip == cell.Trip) {
			count = count.plus(cell.Count)
		}
	}
	return count
}

// anySize matches every size in Tally.Count, where zero matches orders that state none.
const anySize model.Size = -1

// Sizes lists the sizes that were seen.
func (t Tally) Sizes() []model.Size {
	var sizes []model.Size
	for _, cell := range t {
		sizes = append(sizes, cell.Size)
	}
	slices.Sort(sizes)
	return slices.Compact(sizes)
}

// ranked is a step with the share that places it.
type ranked struct {
	step    settings.Step
	percent float64
}

// RuleA ranks every class of type, size and distance by its share outsourced. A class that was
// never seen takes the share of the nearest wider class that was.
func (t Tally) RuleA(source string) settings.Rule {
	var steps []ranked
	sizes := t.Sizes()
	for _, kind := range OrderTypes() {
		for _, size := range sizes {
			for _, trip := range []settings.Trip{settings.Short, settings.Long} {
				count := cmp.Or(t.Count(Class{kind, size, trip}), t.Count(Class{kind, size, ""}),
					t.Count(Class{kind, anySize, ""}), t.Count(Class{Size: anySize}))
				step := settings.Step{Types: []model.OrderType{kind}, Trip: trip}
				if size != 0 || len(sizes) > 1 {
					step.Sizes = []model.Size{size}
				}
				steps = append(steps, ranked{step, count.Percent()})
			}
		}
	}
	return ruleOf("A-style: classes by job type, trailer and distance, learned from "+source, steps)
}

// RuleB ranks Lee's four groups by their share outsourced.
func (t Tally) RuleB(source string) settings.Rule {
	var steps []ranked
	for _, group := range t.Groups() {
		steps = append(steps, ranked{group.Step, cmp.Or(group.Count, t.Count(Class{Size: anySize})).Percent()})
	}
	return ruleOf("B-style: groups by job type and trailer, learned from "+source, steps)
}

// Group is one of the groups of Lee's rule B, with its count.
type Group struct {
	Step settings.Step
	Count
}

// Groups counts G1 to G4. Other sizes join G3; where no order states one, G2 and G3 are one.
func (t Tally) Groups() []Group {
	laden := []model.OrderType{model.DangerousImport, model.Export, model.DangerousExport}
	groups := []Group{
		{Step: settings.Step{Name: "G1 empties", Types: []model.OrderType{model.EmptyImport, model.EmptyExport, model.EmptyMove}}},
		{Step: settings.Step{Name: "G2 T2-T4, 20 ft", Types: laden, Sizes: []model.Size{20}}},
		{Step: settings.Step{Name: "G3 T2-T4, 40 ft", Types: laden, Sizes: []model.Size{40}}},
		{Step: settings.Step{Name: "G4 imports", Types: []model.OrderType{model.Import}}},
	}
	for _, size := range t.Sizes() {
		if size != 20 && size != 40 {
			groups[2].Step.Sizes = append(groups[2].Step.Sizes, size)
		}
	}
	if slices.Equal(t.Sizes(), []model.Size{0}) {
		groups = slices.Replace(groups, 1, 3, Group{Step: settings.Step{Name: "G2 and G3 T2-T4", Types: laden}})
	}
	for k := range groups {
		for _, cell := range t {
			if step := groups[k].Step; among(step.Types, cell.Type) && among(step.Sizes, cell.Size) {
				groups[k].Count = groups[k].plus(cell.Count)
			}
		}
	}
	return groups
}

func ruleOf(about string, steps []ranked) settings.Rule {
	slices.SortStableFunc(steps, func(a, b ranked) int { return cmp.Compare(b.percent, a.percent) })
	rule := settings.Rule{About: about}
	for k, r := range steps {
		r.step.Tied = k > 0 && r.percent == steps[k-1].percent
		rule.Steps = append(rule.Steps, r.step)
	}
	return rule
}

// Label names a class's type and size as Table II does: T1/20.
func (c Class) Label() string {
	if c.Size <= 0 {
		return string(c.Type)
	}
	return fmt.Sprintf("%s/%d", c.Type, c.Size)
}
