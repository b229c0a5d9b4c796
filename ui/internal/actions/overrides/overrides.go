// Package overrides is how a dispatcher overrules the plan and edits the day.
package overrides

import (
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/kit/dialog"
	"github.com/drayplan/drayplan/ui/internal/kit/keys"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/panes/detail"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

// Selection is the keys that act on the selected order and truck. Enter offers them as a menu, below
// the whole description, of which reason is a part.
func Selection(s *session.Session, reason string) []keys.Binding {
	nothing := s.Selection.Order() == model.NoOrder && s.Selection.Truck() == model.NoTruck
	details := keys.Bind("enter", "details, and a menu of the keys below", func() { menu(s, reason) }).Hinted("details").
		Unless(nothing, "Nothing is selected.")
	return append([]keys.Binding{details}, actions(s)...)
}

// actions hold on to the ids of what is selected now, whatever the search does with it afterwards.
func actions(s *session.Session) []keys.Binding {
	const noOrder, noTruck = "No order is selected.", "No truck is selected."
	var order model.Order
	var truck model.Truck
	_, driven := s.Visit(s.Selection.Order())
	hasOrder, hasTruck := s.Selection.Order() != model.NoOrder, s.Selection.Truck() != model.NoTruck
	if hasOrder {
		order, hasTruck = s.Day().Orders[s.Selection.Order()], driven
	}
	if hasTruck {
		truck = s.Day().Trucks[s.Selection.Truck()]
	}
	begun := begunWhy(s, order.ID)
	return []keys.Binding{
		keys.Bind("n", "go to the order's next linked leg", func() { goToNextLeg(s, order.ID) }).Hinted("leg").
			Unless(!hasOrder, noOrder).Unless(len(s.Partners(s.Selection.Order())) == 0, "That order is linked to no other."),
		keys.Bind("i", "try keeping the order in-house", func() { keepInHouse(s, order.ID) }).Hinted("in-house").
			Unless(!hasOrder, noOrder).Unless(driven, "That order is in-house already.").
			Unless(begun != "", begun).Unless(!s.Fresh, session.NoPlan),
		keys.Bind("p", "pin the order to carriers, own fleet or a truck", func() { pin(s, order) }).Hinted("pin").
			Unless(!hasOrder, noOrder).Unless(begun != "" && driven, begun),
		keys.Bind("m", "move the order to a place on a truck", func() { move(s, order.ID) }).Unless(begun != "", begun).
			Unless(!hasOrder, noOrder).Unless(!s.Fresh, session.NoPlan),
		keys.Bind("D", "report the order done, or the truck late or broken down", func() { report(s, order.ID, truck.ID) }).
			Unless(!hasOrder && !hasTruck, "Nothing is selected.").Unless(!s.Fresh, session.NoPlan),
		keys.Bind("E", "edit the order's windows, skills, link and prices", func() { editOrder(s, order) }).Unless(!hasOrder, noOrder),
		keys.Bind("x", "cancel the order", func() { cancelOrder(s, order.ID) }).Unless(!hasOrder, noOrder),
		keys.Bind("L", "lock or unlock the truck's route", func() { lock(s, truck) }).Unless(!hasTruck, noTruck).Unless(!s.Fresh, session.NoPlan),
		keys.Bind("t", "edit the truck's shift, skills, hours and pay", func() { editTruck(s, truck) }).Unless(!hasTruck, noTruck),
		keys.Bind("X", "take the truck out", apply(s, scenarios.WithdrawTruck(truck.ID))).Unless(!hasTruck, noTruck),
	}
}

func goToNextLeg(s *session.Session, id string) {
	leg := s.NextLeg(placeOf(s, id))
	s.Selection.SelectOrder(leg)
	if _, driven := s.Visit(leg); !driven {
		s.Say("A carrier has %s.", s.Day().Orders[leg].ID)
	}
}

func menu(s *session.Session, reason string) {
	const width = 72
	var title string
	var paragraphs []string
	if s.Selection.Order() != model.NoOrder {
		title, paragraphs = detail.Order(s, s.Selection.Order(), reason, width)
	} else {
		title, paragraphs = detail.Truck(s, s.Selection.Truck())
	}
	m := &dialog.Menu{Title: title, Note: strings.Join(paragraphs, "\n")}
	// On the smallest screen, that is all the room above the menu.
	const linesShown = 12
	if len(text.Wrap(m.Note, width)) > linesShown {
		page := &dialog.Page{Title: title, Body: func(_ *look.Theme, width int) []string { return text.Wrap(m.Note, width) }}
		m.Items = []dialog.Item{{Key: "v", Label: "Read the details in full", Do: func() { s.Show(page) }}}
	}
	for _, action := range actions(s) {
		if action.Disabled == "" {
			m.Items = append(m.Items, dialog.Item{Key: action.Keys[0], Label: strings.TrimSuffix(text.Sentence(action.Help), "."), Do: action.Do})
		}
	}
	s.Show(m)
}

// Day is the keys that edit the day as a whole.
func Day(s *session.Session) []keys.Binding {
	return []keys.Binding{
		keys.Bind("a", "add an order", func() { addOrder(s) }),
		keys.Bind("N", "set the number of each kind of truck", func() { editCounts(s) }),
		keys.Bind("P", "promise the outsourced orders to carriers", func() { promise(s) }).
			Unless(!s.Fresh, session.NoPlan).Unless(len(s.Result.Schedule.Outsourced) == 0, "No order is outsourced."),
		ToTell(s),
		keys.Bind("C", "list your changes to the day, to lift one", func() { listEdits(s) }),
	}
}

// liveLegs names the legs that go wherever an order goes, and is empty for one on its own.
func liveLegs(s *session.Session, id string) string {
	order := placeOf(s, id)
	if order == model.NoOrder {
		return ""
	}
	others := slices.DeleteFunc(s.Legs().Chain(order), func(leg int) bool { return leg == order })
	switch ids := words.Plain(words.List(words.IDs(s.Day(), others), 3)); len(others) {
	case 0:
		return ""
	case 1:
		return "its live leg " + ids
	default:
		return "its live legs " + ids
	}
}

// along is a sentence for a dialog about an order that does not go alone. It ends in a space.
func along(s *session.Session, id string) string {
	if legs := liveLegs(s, id); legs != "" {
		return words.Plain(id) + " takes " + legs + " along. "
	}
	return ""
}

// withLiveLegs is the label of an edit of one order, and names the legs that go along.
func withLiveLegs(s *session.Session, id string, edit scenarios.Edit) string {
	if legs := liveLegs(s, id); legs != "" {
		return edit.String() + ", with " + legs
	}
	return edit.String()
}

func apply(s *session.Session, edit scenarios.Edit) func() {
	return func() { s.Fail(s.History.Apply(edit)) }
}

// keep makes an edit that the plan on screen already honours, so that nothing else moves.
func keep(s *session.Session, edit scenarios.Edit) {
	searching := s.Search.Solving()
	next, err := s.Scenario.Apply(edit)
	switch {
	case err != nil:
		s.Fail(err)
	case searching:
		s.History.Change(edit.String(), next)
	default:
		s.History.Restate(edit.String(), next)
	}
}

func listEdits(s *session.Session) {
	standing := s.Scenario.Edits()
	if len(standing) == 0 {
		s.Say("The day is as its files have it.")
		return
	}
	m := &dialog.Menu{Title: "Your changes to the day", Note: "Enter lifts the selected change. Your files are never touched."}
	for _, edit := range standing {
		m.Items = append(m.Items, dialog.Item{Label: words.Plain(edit.Text), Do: apply(s, edit.Revert)})
	}
	s.Show(m)
}

// placeOf finds an order in the day on screen.
func placeOf(s *session.Session, id string) int {
	return slices.IndexFunc(s.Day().Orders, func(o model.Order) bool { return o.ID == id })
}
