package overrides

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/kit/dialog"
	"github.com/drayplan/drayplan/ui/internal/kit/keys"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

// promise offers to join live legs that two carriers would share, since both cannot wait for one box.
func promise(s *session.Session) {
	s.Search.Hold()
	schedule := s.Result.Schedule
	ids := words.IDs(schedule.Day, schedule.Outsourced)
	asShown := func() { givePlanOut(s, scenarios.Promise(ids...), schedule) }
	parted := scenarios.PartedLiveLegs(schedule)
	if len(parted) == 0 {
		asShown()
		return
	}
	inPairs := scenarios.PromiseInPairs(ids...)
	joined, err := planAfter(s, inPairs)
	if err != nil || len(scenarios.PartedLiveLegs(joined)) == len(parted) {
		asShown()
		return
	}
	// A promise can itself save late premiums, so the two ways are set against each other, and not against the screen.
	apart, err := planAfter(s, scenarios.Promise(ids...))
	if err != nil {
		s.Fail(err)
		return
	}
	s.Show(&dialog.Menu{
		Title: "Live legs would go to two carriers",
		Note: words.Plain("The truck that drops a box waits for its live leg, but another carrier has the leg before " +
			words.List(parted, 5) + "."),
		Items: []dialog.Item{
			{Key: "o", Label: "Give each pair to one carrier, and promise", Aside: text.Signed(joined.Cost()-apart.Cost(), 2),
				Do: func() { givePlanOut(s, inPairs, joined) }},
			{Key: "s", Label: "Promise them as shown", Do: asShown},
		},
	})
}

// planAfter replays the routes on screen under an edit.
func planAfter(s *session.Session, edit scenarios.Edit) (*model.Schedule, error) {
	next, err := s.Scenario.Apply(edit)
	if err != nil {
		return nil, err
	}
	result, err := next.Replay(s.Result.Plan)
	return result.Schedule, err
}

// givePlanOut makes a promise, and records the plan so that later changes keep close to it.
func givePlanOut(s *session.Session, edit scenarios.Edit, schedule *model.Schedule) {
	next, err := s.Scenario.Apply(edit)
	if err != nil {
		s.Fail(err)
		return
	}
	s.Promises.Ask(s, session.Step{Label: edit.String(), Next: next.GiveOut(schedule)}, func(next scenarios.Scenario) {
		s.History.Restate(edit.String(), next)
		if slices.ContainsFunc(schedule.Outsourced, func(order int) bool { return schedule.Day.Orders[order].Live }) {
			s.Say("%s Each live leg takes its partner along.", s.Message.Text)
		}
	})
}

// ToTell is the key that lists what carriers must still be told. It stands in the footer while there is anything.
func ToTell(s *session.Session) keys.Binding {
	count := len(s.Promises.ToTell)
	return keys.Bind(session.ToTellKey, "list what to tell carriers, and tick it off", func() { showChecklist(s) }).
		Hinted(strconv.Itoa(count)+" to tell").Unless(count == 0, "Carriers know all that they need to.")
}

// checklist keeps ticked calls in view until it is closed, so that a slip can be put right.
type checklist struct {
	session *session.Session
	opened  scenarios.Scenario
	calls   []scenarios.Call
	ticked  []bool
	menu    *dialog.Menu
}

func showChecklist(s *session.Session) {
	calls := slices.Clone(s.Promises.ToTell)
	slices.SortStableFunc(calls, func(a, b scenarios.Call) int { return cmp.Compare(a.Carrier, b.Carrier) })
	list := &checklist{session: s, opened: s.Scenario, calls: calls, ticked: make([]bool, len(calls)), menu: &dialog.Menu{
		Title: "To tell carriers", Note: "Enter ticks off what a carrier has been told, or takes the tick away.",
	}}
	list.show()
}

func (c *checklist) show() {
	var items []dialog.Item
	for i, call := range c.calls {
		if i == 0 || call.Carrier != c.calls[i-1].Carrier {
			items = append(items, dialog.Item{Label: words.Plain(cmp.Or(call.Carrier, "The open market"))})
		}
		box := "[ ] "
		if c.ticked[i] {
			box = "[x] "
		}
		items = append(items, dialog.Item{Label: box + call.Detail, About: call.String() + ".", Do: func() {
			c.ticked[i] = !c.ticked[i]
			c.record()
			c.show()
		}})
	}
	items = append(items, dialog.Item{Key: "a", Label: "Tick all off", Do: func() {
		c.ticked = slices.Repeat([]bool{true}, len(c.calls))
		c.record()
		c.show()
	}})
	c.menu.Items = items
	c.session.Show(c.menu)
}

func (c *checklist) record() {
	var made []scenarios.Call
	for i, call := range c.calls {
		if c.ticked[i] {
			made = append(made, call)
		}
	}
	c.session.Promises.TickOff(c.session, c.opened, made)
}
