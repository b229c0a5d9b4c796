package session

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/ui/internal/kit/keys"
)

// selection is held by id, so that it outlives changes to the day and follows an order from truck
// to truck. The places are looked up again with each plan.
type selection struct {
	orderID, truckID string
	order, truck     int
	// moved is when the user last moved it.
	moved time.Time
}

// Order is the selected order's place in the day on screen, or model.NoOrder.
func (s *Session) Order() int { return s.selected.order }

// Truck is the selected truck's place in the day on screen, or model.NoTruck.
func (s *Session) Truck() int { return s.selected.truck }

// SelectOrder selects an order, and its truck if it has one.
func (s *Session) SelectOrder(order int) {
	s.selected.moved = time.Now()
	s.follow(order)
}

func (s *Session) follow(order int) {
	s.selected.orderID, s.selected.order = s.Day().Orders[order].ID, order
	if truck := s.Result.Schedule.TruckOf[order]; truck != model.NoTruck {
		s.selected.truckID, s.selected.truck = s.Day().Trucks[truck].ID, truck
	}
}

// SelectOrderID selects an order that may only appear with the next plan.
func (s *Session) SelectOrderID(id string) {
	s.selected.orderID = id
	s.findSelection()
}

// SelectTruck selects a truck, and no order.
func (s *Session) SelectTruck(truck int) {
	s.selected = selection{truckID: s.Day().Trucks[truck].ID, order: model.NoOrder, truck: truck, moved: time.Now()}
}

// SelectNear selects a truck, and the order of its route that is nearest to a time.
func (s *Session) SelectNear(truck int, when model.Minutes) {
	s.SelectTruck(truck)
	distance := func(v model.Visit) model.Minutes { return max(s.Begins(v)-when, when-v.Drop.End, 0) }
	if visits := s.Result.Schedule.Routes[truck].Visits; len(visits) > 0 {
		s.SelectOrder(slices.MinFunc(visits, func(a, b model.Visit) int { return cmp.Compare(distance(a), distance(b)) }).Order)
	}
}

// StepTruck moves the selection to another truck, at about the same time of day.
func (s *Session) StepTruck(by int) {
	trucks := len(s.Day().Trucks)
	if trucks == 0 {
		return
	}
	when := model.Minutes(0)
	if visit, driven := s.Visit(s.Order()); driven {
		when = (s.Begins(visit) + visit.Drop.End) / 2
	}
	s.SelectNear(max(0, min(s.Truck()+by, trucks-1)), when)
}

func (s *Session) stepOrder(by int) {
	if s.Truck() == model.NoTruck {
		s.StepTruck(0)
		return
	}
	if visits := s.Result.Schedule.Routes[s.Truck()].Visits; len(visits) > 0 {
		at := slices.IndexFunc(visits, func(v model.Visit) bool { return v.Order == s.Order() })
		s.SelectOrder(visits[max(0, min(at+by, len(visits)-1))].Order)
	}
}

// Visit is an order's times in the plan on screen, if the own fleet drives it.
func (s *Session) Visit(order int) (visit model.Visit, driven bool) {
	if order == model.NoOrder || s.Result.Schedule.TruckOf[order] == model.NoTruck {
		return model.Visit{}, false
	}
	visits := s.Result.Schedule.Routes[s.Result.Schedule.TruckOf[order]].Visits
	return visits[slices.IndexFunc(visits, func(v model.Visit) bool { return v.Order == order })], true
}

// Begins is when the visit's first handling starts.
func (s *Session) Begins(v model.Visit) model.Minutes {
	if s.Day().Orders[v.Order].IsMove() {
		return v.Pickup.Start
	}
	return v.Drop.Start
}

func (s *Session) findSelection() {
	day, chosen := s.Day(), &s.selected
	chosen.truck = slices.IndexFunc(day.Trucks, func(t model.Truck) bool { return t.ID == chosen.truckID })
	chosen.order = slices.IndexFunc(day.Orders, func(o model.Order) bool { return o.ID == chosen.orderID })
	if chosen.order != model.NoOrder {
		s.follow(chosen.order)
	}
}

// Moves are the keys that walk the selection over trucks and along routes, a page of trucks at a time too.
func (s *Session) Moves(page int) []keys.Binding {
	const far = math.MaxInt32 / 2
	trucks := func(by int) func() { return func() { s.StepTruck(by) } }
	return []keys.Binding{
		keys.Bind("up k", "previous truck", trucks(-1)).Hinted("move"),
		keys.Bind("down j", "next truck", trucks(1)).Hinted("move"),
		keys.Bind("left h", "previous order", func() { s.stepOrder(-1) }).Hinted("move"),
		keys.Bind("right l", "next order", func() { s.stepOrder(1) }).Hinted("move"),
		keys.Bind("pgup ctrl+u", "page up", trucks(-page)),
		keys.Bind("pgdown ctrl+d", "page down", trucks(page)),
		keys.Bind("home g", "first truck", trucks(-far)),
		keys.Bind("end G", "last truck", trucks(far)),
	}
}
