package settings

import "github.com/drayplan/drayplan/model"

// Rule ranks a day's orders for outsourcing. An order joins the first step that takes it, and
// those that no step takes come last.
type Rule struct {
	About string `toml:"about,omitempty"`
	Steps []Step `toml:"steps"`
}

// Step takes the orders that meet all of its conditions. An empty condition takes any order.
type Step struct {
	Name  string            `toml:"name,omitempty"`
	Types []model.OrderType `toml:"types,omitempty"`
	Sizes []model.Size      `toml:"sizes,omitempty"`
	Cargo Cargo             `toml:"cargo,omitempty"`
	Trip  Trip              `toml:"trip,omitempty"`
	// From, To and Sites hold ids or kinds of site. Sites matches either end.
	From  []string `toml:"from,omitempty"`
	To    []string `toml:"to,omitempty"`
	Sites []string `toml:"sites,omitempty"`

	MinKm *float64 `toml:"min_km,omitempty"`
	MaxKm *float64 `toml:"max_km,omitempty"`
	// The window is the narrower of the order's two, in minutes.
	MinWindow *float64 `toml:"min_window,omitempty"`
	MaxWindow *float64 `toml:"max_window,omitempty"`
	// The margin is the carrier's price less the own cost.
	MinMargin *float64 `toml:"min_margin,omitempty"`
	MaxMargin *float64 `toml:"max_margin,omitempty"`

	// Share is the percentage of the matching orders to take; the others try the later steps.
	Share *float64 `toml:"share,omitempty"`
	Sort  Sort     `toml:"sort,omitempty"`
	// Tied mixes the step's orders with those of the step before.
	Tied bool `toml:"tied,omitempty"`
}

// Cargo says whether a container is laden or empty.
type Cargo string

// The cargoes.
const (
	Laden Cargo = "laden"
	Empty Cargo = "empty"
)

// Trip says on which side of Preselect.LongTripKm an order falls.
type Trip string

// The lengths of trip.
const (
	Short Trip = "short"
	Long  Trip = "long"
)

// Sort says which of a step's orders go to carriers first. Empty is a fixed pseudo-random order.
type Sort string

// The sorts.
const (
	Longest         Sort = "longest"
	Shortest        Sort = "shortest"
	Cheapest        Sort = "cheapest"
	Dearest         Sort = "dearest"
	Tightest        Sort = "tightest"
	LeastMargin     Sort = "margin"
	MarginPerMinute Sort = "margin_per_minute"
	LeastGain       Sort = "gain"
)
