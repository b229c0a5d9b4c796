package model

import (
	"math"
	"slices"
	"time"
)

// Day is everything that a plan depends on. Treat it as immutable: change a Clone.
type Day struct {
	Name string
	// Date is midnight of the plan's date, or zero where the files name none.
	Date   time.Time
	Sites  []Site
	Orders []Order
	Trucks []Truck
	Travel Travel
	// TrailerSwap is the time spent at a yard between orders of different size.
	TrailerSwap Minutes
	Lateness    Lateness
	Traffic     Traffic
	// GuardsClass2 makes class 2 cargo need the Class2 skill. It is set where the fleet lists that skill.
	GuardsClass2 bool
	// RepeatUntil makes sites' hours repeat at least this far, for a day that has lost a long shift.
	RepeatUntil Minutes
	Booking     Booking
	Carriers    []Carrier
	// Buffer is how long before each window's close a truck should be there, where that costs nothing.
	Buffer Minutes
	Own    OwnColumns
	// Past is nil before the day has begun.
	Past *Past
}

// Lateness says how long after its window's close handling may start, and at what charge.
// Shifts are never stretched.
type Lateness struct {
	Limit     Minutes
	PerMinute Money
}

// Clone returns a day whose sites, orders, trucks and carriers can be changed without touching d.
func (d *Day) Clone() *Day {
	c := *d
	c.Sites, c.Orders, c.Trucks = slices.Clone(d.Sites), slices.Clone(d.Orders), slices.Clone(d.Trucks)
	c.Carriers = slices.Clone(d.Carriers)
	return &c
}

// OrderIndex maps order ids to their place in Orders.
func (d *Day) OrderIndex() map[string]int {
	index := make(map[string]int, len(d.Orders))
	for i := range d.Orders {
		index[d.Orders[i].ID] = i
	}
	return index
}

// TruckIndex maps truck ids to their place in Trucks.
func (d *Day) TruckIndex() map[string]int {
	index := make(map[string]int, len(d.Trucks))
	for i := range d.Trucks {
		index[d.Trucks[i].ID] = i
	}
	return index
}

// SiteRef is a place in Day.Sites, or NoSite.
type SiteRef int

// NoSite is the pickup of a delivery, and the start or end of a truck that may be anywhere.
const NoSite SiteRef = -1

// SiteKind says what a site is for. It may be empty.
type SiteKind string

// The kinds of site.
const (
	Port        SiteKind = "port"
	Warehouse   SiteKind = "warehouse"
	Depot       SiteKind = "depot"
	TrailerYard SiteKind = "trailer_yard"
	Garage      SiteKind = "garage"
)

// Site is a place where trucks stop.
type Site struct {
	ID, Name string
	Kind     SiteKind
	Position Position
	// Hours narrow the window of every stop at the site, and bound when a garage's trucks leave and
	// return. Those that end by 24:00 repeat on later days.
	Hours Window
	// Empties is the site's surplus of empty containers, or its need where negative.
	Empties int
	// Pauses interrupt the Hours.
	Pauses Pauses
	// Skills are what a truck needs to call here.
	Skills Skills
}

// Label is the site's name, or its id where it has none.
func (s Site) Label() string {
	if s.Name != "" {
		return s.Name
	}
	return s.ID
}

// OrderType is one of Lee's seven job types, or empty.
type OrderType string

// The job types.
const (
	Import          OrderType = "T1"
	DangerousImport OrderType = "T2"
	Export          OrderType = "T3"
	DangerousExport OrderType = "T4"
	EmptyImport     OrderType = "T5"
	EmptyExport     OrderType = "T6"
	EmptyMove       OrderType = "T7"
)

// EmptyContainer reports whether the type moves an empty container.
func (t OrderType) EmptyContainer() bool {
	return t == EmptyImport || t == EmptyExport || t == EmptyMove
}

// Words describes the type to a dispatcher.
func (t OrderType) Words() string {
	switch t {
	case Import:
		return "import"
	case DangerousImport:
		return "class 2 import"
	case Export:
		return "export"
	case DangerousExport:
		return "class 2 export"
	case EmptyImport:
		return "empty import"
	case EmptyExport:
		return "empty export"
	case EmptyMove:
		return "empty move"
	}
	return string(t)
}

// Size is the length in feet of the trailer that an order needs; zero where it is not stated.
type Size int

// Stop is one end of an order. Its window is the order's own; see Day.StopWindows.
type Stop struct {
	Site     SiteRef
	Window   Window
	Handling Minutes
	// Pauses part the Window into several. JoinWindows makes both from a list.
	Pauses Pauses
}

// PinKind says who must, or must not, drive an order.
type PinKind string

// The pins. Preselected is set by an outsourcing rule, the others by the user.
const (
	Unpinned    PinKind = ""
	Preselected PinKind = "preselected"
	PinCarrier  PinKind = "outsource"
	PinOwn      PinKind = "own"
	PinTruck    PinKind = "truck"
)

// Pin takes a decision about an order away from the solver.
type Pin struct {
	Kind  PinKind
	Truck string // with PinTruck
	// Carrier, with PinCarrier, names one of the day's. Empty: whichever is cheapest.
	Carrier string
	// Promised, with PinCarrier, says that the carrier has been given the order already.
	Promised bool
}

// Outsourced reports whether the order must go to a carrier.
func (p Pin) Outsourced() bool { return p.Kind == Preselected || p.Kind == PinCarrier }

// InHouse reports whether the own fleet must drive the order.
func (p Pin) InHouse() bool { return p.Kind == PinOwn || p.Kind == PinTruck }

// Allows reports whether the named truck may drive the order.
func (p Pin) Allows(truck string) bool {
	return !p.Outsourced() && (p.Kind != PinTruck || p.Truck == truck)
}

// Order is a container move, or a delivery loaded at the truck's start.
type Order struct {
	ID   string
	Type OrderType
	Size Size
	// Pickup.Site is NoSite for a delivery.
	Pickup, Drop Stop
	// A truck's capacity holds all its deliveries' loads together, and each container move's on its own.
	Load                  float64
	OwnCost, CarrierPrice Money
	Pin                   Pin
	Skills                Skills
	// After names the earlier leg, if any: this order starts at least AfterMin after the end of its drop.
	After    string
	AfterMin Minutes
	// Live says that one truck drives this order directly after that one, or that both go out.
	Live     bool
	Received Receipt
	Agreed   Agreement
}

// IsMove reports whether the order is a container move rather than a delivery.
func (o *Order) IsMove() bool { return o.Pickup.Site != NoSite }

// FirstSite is where a truck must go to begin the order.
func (o *Order) FirstSite() SiteRef {
	if o.IsMove() {
		return o.Pickup.Site
	}
	return o.Drop.Site
}

// NoOrderLimit is the MaxOrders of a truck without a cap.
const NoOrderLimit = math.MaxInt32

// Truck is one vehicle with its driver's shift. Start from NewTruck: but for those in Hours, zero limits are real limits.
type Truck struct {
	ID string
	// Row is the id of the fleet row that the truck stands for: PM for PM/3.
	Row                                    string
	Start, End                             SiteRef
	Shift                                  Window
	Capacity                               float64
	MaxOrders                              int
	FixedCost, CostPerKm, CostPerDriveHour Money
	// Locked, where not empty, is the truck's whole route: the solver leaves it as it is.
	Locked []string
	Skills Skills
	Hours  DriverHours
	Pay    DutyPay
	// HoursRule names the set of limits that fills those which Hours leaves at zero. Package
	// scenarios does that; the model reads Hours alone.
	HoursRule string
	// Guessed marks those of Hours that were only inferred from a file. They never loosen the rule's.
	Guessed GuessedHours
	// Resumes is set only in a day's Rest.
	Resumes Resumption
}

// NewTruck returns a truck without limits or costs that starts and ends anywhere.
func NewTruck(id string) Truck {
	return Truck{ID: id, Row: id, Start: NoSite, End: NoSite, Shift: Always(), Capacity: math.Inf(1), MaxOrders: NoOrderLimit}
}
