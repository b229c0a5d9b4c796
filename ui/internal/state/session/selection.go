package session

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/ui/internal/kit/keys"
)

// Selection is the order and the truck under the cursor. It is held by id, so that it outlives changes to the day
// and follows an order from truck to truck. The places are looked up again with each plan.
type Selection struct {
	shown            *Shown
	orderID, truckID string
	order, truck     int
	// moved is when the user last moved it.
	moved time.Time
}

// Order is the selected order's place in the day on screen, or model.NoOrder.
func (sel *Selection) Order() int { return sel.order }

// Truck is the selected truck's place in the day on screen, or model.NoTruck.
func (sel *Selection) Truck() int { return sel.truck }

// SelectOrder selects an order, and its truck if it has one.
func (sel *Selection) SelectOrder(order int) {
	sel.moved = time.Now()
	sel.follow(order)
}

func (sel *Selection) follow(order int) {
	sel.orderID, sel.order = sel.shown.Day().Orders[order].ID, order
	if truck := sel.shown.Result.Schedule.TruckOf[order]; truck != model.NoTruck {
		sel.truckID, sel.truck = sel.shown.Day().Trucks[truck].ID, truck
	}
}

// SelectOrderID selects an order that may only appear with the next plan.
func (sel *Selection) SelectOrderID(id string) {
	sel.orderID = id
	sel.find()
}

// SelectTruck selects a truck, and no order.
func (sel *Selection) SelectTruck(truck int) {
	*sel = Selection{shown: sel.shown, truckID: sel.shown.Day().Trucks[truck].ID, order: model.NoOrder, truck: truck, moved: time.Now()}
}

// SelectNear selects a truck, and the order of its route that is nearest to a time.
func (sel *Selection) SelectNear(truck int, when model.Minutes) {
	sel.SelectTruck(truck)
	distance := func(v model.Visit) model.Minutes { return max(sel.shown.Begins(v)-when, when-v.Drop.End, 0) }
	if visits := sel.shown.Result.Schedule.Routes[truck].Visits; len(visits) > 0 {
		sel.SelectOrder(slices.MinFunc(visits, func(a, b model.Visit) int { return cmp.Compare(distance(a), distance(b)) }).Order)
	}
}

// StepTruck moves the selection to another truck, at about the same time of day.
func (sel *Selection) StepTruck(by int) {
	trucks := len(sel.shown.Day().Trucks)
	if trucks == 0 {
		return
	}
	when := model.Minutes(0)
	if visit, driven := sel.shown.Visit(sel.Order()); driven {
		when = (sel.shown.Begins(visit) + visit.Drop.End) / 2
	}
	sel.SelectNear(max(0, min(sel.Truck()+by, trucks-1)), when)
}

func (sel *Selection) stepOrder(by int) {
	if sel.Truck() == model.NoTruck {
		sel.StepTruck(0)
		return
	}
	if visits := sel.shown.Result.Schedule.Routes[sel.Truck()].Visits; len(visits) > 0 {
		at := slices.IndexFunc(visits, func(v model.Visit) bool { return v.Order == sel.Order() })
		sel.SelectOrder(visits[max(0, min(at+by, len(visits)-1))].Order)
	}
}

func (sel *Selection) find() {
	day := sel.shown.Day()
	sel.truck = slices.IndexFunc(day.Trucks, func(t model.Truck) bool { return t.ID == sel.truckID })
	sel.order = slices.IndexFunc(day.Orders, func(o model.Order) bool { return o.ID == sel.orderID })
	if sel.order != model.NoOrder {
		sel.follow(sel.order)
	}
}

// Moves are the keys that walk the selection over trucks and along routes, a page of trucks at a time too.
func (sel *Selection) Moves(page int) []keys.Binding {
	const far = math.MaxInt32 / 2
	trucks := func(by int) func() { return func() { sel.StepTruck(by) } }
	return []keys.Binding{
		keys.Bind("up k", "previous truck", trucks(-1)).Hinted("move"),
		keys.Bind("down j", "next truck", trucks(1)).Hinted("move"),
		keys.Bind("left h", "previous order", func() { sel.stepOrder(-1) }).Hinted("move"),
		keys.Bind("right l", "next order", func() { sel.stepOrder(1) }).Hinted("move"),
		keys.Bind("pgup ctrl+u", "page up", trucks(-page)),
		keys.Bind("pgdown ctrl+d", "page down", trucks(page)),
		keys.Bind("home g", "first truck", trucks(-far)),
		keys.Bind("end G", "last truck", trucks(far)),
	}
}
