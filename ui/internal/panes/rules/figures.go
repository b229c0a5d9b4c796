package rules

import (
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/preselect/rules"
	"github.com/drayplan/drayplan/model"
)

// figures are the pane's sums, kept until what they came from changes.
type figures struct {
	sources
	classes []class
}

// sources hold one day's orders in one sequence. Plan and free are nil until they are known.
type sources struct {
	ranked     *ranked
	plan, free *model.Schedule
}

// class is the orders of one step.
type class struct {
	name string
	// end is the place in the ranking after the last order of the class and of those tied with it.
	orders, end       int
	preselected, kept int
	margin            model.Money
	// saves is the margin of the orders kept in-house; change is how much more the class costs
	// than without preselection.
	saves, change model.Money
}

func (p *Pane) refresh() {
	now := sources{ranked: p.ranked}
	if p.ranked == nil {
		return
	}
	if p.s.Fresh && p.ranked.revision == p.s.Revision {
		now.plan = p.s.Result.Schedule
		if p.percent() > 0 && p.free != nil && p.freeRevision == p.s.Revision {
			now.free = p.free.Schedule
			// A plan with preselection is also a plan without.
			if p.s.Scenario.Objective().CompareSchedules(now.plan, now.free) < 0 {
				now.free = now.plan
			}
		}
	} else if p.figures.ranked != nil && (p.s.Search.Solving() || p.ranked.revision != p.s.Revision) {
		// The last figures stay on screen while the next are worked out, so that nothing flickers.
		return
	}
	if now != p.figures.sources {
		moved := now.ranked != p.figures.ranked
		p.figures = figures{now, now.classes()}
		if moved && !p.inOrders {
			p.followClass()
		}
	}
}

func (s sources) classes() []class {
	steps := s.ranked.rule.Steps
	classes := make([]class, len(steps)+1)
	for k, step := range steps {
		classes[k].name = words.Plain(rules.StepName(step))
	}
	classes[len(steps)].name = "the rest"
	for place, order := range s.ranked.Orders {
		c, o := &classes[s.ranked.StepOf[order]], &s.ranked.day.Orders[order]
		margin := o.CarrierPrice - o.OwnCost
		c.orders, c.end, c.margin = c.orders+1, place+1, c.margin+margin
		if s.plan == nil {
			continue
		}
		if s.plan.Day.Orders[order].Pin.Kind == model.Preselected {
			c.preselected++
		}
		if s.plan.TruckOf[order] != model.NoTruck {
			c.kept, c.saves, c.change = c.kept+1, c.saves+margin, c.change-margin
		}
		if s.free != nil && s.free.TruckOf[order] != model.NoTruck {
			c.change += margin
		}
	}
	for k := 1; k < len(classes); k++ {
		classes[k].end = max(classes[k].end, classes[k-1].end)
	}
	for k := len(steps) - 1; k > 0; k-- {
		if steps[k].Tied {
			classes[k-1].end = classes[k].end
		}
	}
	if classes[len(steps)].orders == 0 {
		return classes[:len(steps)]
	}
	return classes
}
