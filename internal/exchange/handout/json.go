package handout

import (
	"github.com/drayplan/drayplan/internal/analysis/changes"
	"github.com/drayplan/drayplan/internal/analysis/reasons"
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

// PlanFormat is the version of the plan's JSON.
const PlanFormat = 1

// PlanJSON is a plan as programs read it. Times are minutes from midnight of the plan's date.
// It holds nothing that varies from run to run, so that a reproducible search gives the same bytes.
type PlanJSON struct {
	Format     int      `json:"format"`
	Day        string   `json:"day"`
	Date       string   `json:"date,omitempty"`
	Cost       float64  `json:"cost"`
	LowerBound *float64 `json:"lower_bound"`
	Gap        *float64 `json:"gap"`
	Optimal    bool     `json:"optimal"`
	TruckWorth *float64 `json:"truck_worth_estimate"`
	// ProofGiven are the kinds of decision that the bounds take as made. ProofWeak marks a gap too wide to judge the plan by.
	ProofGiven []string `json:"proof_given"`
	ProofWeak  bool     `json:"proof_weak"`

	Served      int     `json:"served"`
	ServedBound *int    `json:"served_bound"`
	TrucksUsed  int     `json:"trucks_used"`
	DriveMin    float64 `json:"drive_min"`
	Km          float64 `json:"km"`
	Finish      float64 `json:"finish"`
	LateOrders  int     `json:"late_orders"`
	LateMin     float64 `json:"late_min"`

	// Now and TruckStates are set once the day has begun.
	Now         *float64         `json:"now,omitempty"`
	TruckStates []truckStateJSON `json:"truck_states,omitempty"`

	Costs      costsJSON        `json:"costs"`
	Settings   MadeWith         `json:"settings"`
	UnmetPins  []string         `json:"unmet_pins"`
	Routes     []routeJSON      `json:"routes"`
	Outsourced []outsourcedJSON `json:"outsourced"`
	Carriers   []shareJSON      `json:"carriers,omitempty"`
	Sites      []siteJSON       `json:"sites,omitempty"`
	WarmStart  string           `json:"warm_start,omitempty"`

	ToTell    []changes.Call `json:"to_tell,omitempty"`
	Changes   *changesJSON   `json:"changes,omitempty"`
	AsPlanned *asPlannedJSON `json:"as_planned,omitempty"`
}

type costsJSON struct {
	Orders   float64 `json:"orders"`
	Trucks   float64 `json:"trucks"`
	Driving  float64 `json:"driving"`
	Lateness float64 `json:"lateness"`
	Carriers float64 `json:"carriers"`
	Duty     float64 `json:"duty"`
	Overtime float64 `json:"overtime"`
	// Premium is part of Carriers.
	Premium float64 `json:"late_premium,omitempty"`
}

// MadeWith is the settings that a plan was made with, under the names of their flags.
type MadeWith struct {
	Trucks    int             `json:"trucks"`
	Rule      string          `json:"rule"`
	Preselect float64         `json:"preselect"`
	Late      float64         `json:"late"`
	Pad       float64         `json:"pad"`
	Objective model.Objective `json:"objective"`
	Method    string          `json:"method"`
	Seed      uint64          `json:"seed"`
	// HoursRule is empty where each truck has its own, and Traffic nil on a day without rush hours.
	HoursRule string   `json:"hours_rule,omitempty"`
	Traffic   *float64 `json:"traffic,omitempty"`
	// Premium is nil on a day without a cut-off.
	Premium *float64 `json:"premium,omitempty"`
}

// Made is what a plan for so many trucks records of its settings.
func Made(s settings.Settings, trucks int, objective model.Objective) MadeWith {
	made := MadeWith{
		Trucks: trucks, Rule: s.Preselect.Rule, Preselect: s.Preselect.Percent, Late: s.Late.LimitMin,
		Pad: s.Travel.PadPercent, Objective: objective, Method: s.Solver.Method, Seed: s.Solver.Seed, HoursRule: s.Fleet.HoursRule,
	}
	if s.Travel.Traffic != (settings.Traffic{}) {
		made.Traffic = &s.Travel.TrafficPercent
	}
	if s.Booking.Cutoff != "" {
		made.Premium = &s.Booking.LatePremiumPercent
	}
	return made
}

type routeJSON struct {
	Truck    string            `json:"truck"`
	Depart   float64           `json:"depart"`
	Finish   float64           `json:"finish"`
	Cost     float64           `json:"cost"`
	DriveMin float64           `json:"drive_min"`
	Km       float64           `json:"km"`
	DutyMin  float64           `json:"duty_min"`
	Breaks   []breakJSON       `json:"breaks"`
	Orders   []visitJSON       `json:"orders"`
	Columns  map[string]string `json:"columns,omitempty"`
}

type breakJSON struct {
	Start   float64 `json:"start"`
	Minutes float64 `json:"minutes"`
}

type visitJSON struct {
	ID          string      `json:"id"`
	PickupStart *float64    `json:"pickup_start,omitempty"`
	DropStart   float64     `json:"drop_start"`
	LateMin     float64     `json:"late_min,omitempty"`
	Stage       model.Stage `json:"stage,omitempty"`
	spareJSON
	ownJSON
}

type outsourcedJSON struct {
	ID      string       `json:"id"`
	Price   float64      `json:"price"`
	Reason  reasons.Kind `json:"reason"`
	Detail  string       `json:"detail"`
	Carrier string       `json:"carrier,omitempty"`
	Booked  model.Booked `json:"booked,omitempty"`
	// Promised tells a promise from a pin, whose Reason it shares.
	Promised bool `json:"promised,omitempty"`
	ownJSON
}

// decimals keeps all that a figure means, and drops the noise of binary sums.
const decimals = 6

func tidy[T ~float64](v T) float64 { return words.Round(v, decimals) }

// JSON is the plan as programs read it.
func (r Report) JSON() PlanJSON {
	s, day := r.Schedule, r.day()
	p := PlanJSON{
		Format: PlanFormat, Day: r.Name, Date: r.date(), Cost: tidy(s.Cost()), WarmStart: r.WarmStart,
		Served: s.Served, TrucksUsed: s.TrucksUsed, DriveMin: tidy(s.Drive), Km: tidy(s.Km),
		Finish: tidy(s.Makespan), LateOrders: s.LateOrders, LateMin: tidy(s.Late),
		Costs: costsJSON{
			Orders: tidy(s.OwnCost), Trucks: tidy(s.FixedCost), Driving: tidy(s.DrivingCost), Lateness: tidy(s.LateCost),
			Carriers: tidy(s.CarrierCost), Duty: tidy(s.DutyCost), Overtime: tidy(s.OvertimeCost), Premium: tidy(s.PremiumCost),
		},
		Settings:  Made(r.Settings, len(day.Trucks), r.Objective),
		UnmetPins: []string{}, Routes: []routeJSON{}, Outsourced: []outsourcedJSON{},
	}
	p.addProof(r.Result)
	p.Carriers, p.Sites = r.sharesAsJSON(), r.sitesAsJSON()
	if r.Bound.HasServed {
		p.ServedBound = &r.Bound.Served
	}
	if r.Bound.HasTruckWorth {
		p.TruckWorth = new(words.Round(r.Bound.TruckWorth, 2))
	}
	for _, order := range s.UnmetPins {
		p.UnmetPins = append(p.UnmetPins, day.Orders[order].ID)
	}
	replayer := model.NewReplayer(day)
	for _, route := range r.usedRoutes() {
		p.Routes = append(p.Routes, r.routeAsJSON(route, replayer.Margins(s, route.Truck)))
	}
	p.addPast(day)
	for i, reason := range r.Reasons {
		award := s.Award(s.Outsourced[i])
		p.Outsourced = append(p.Outsourced, outsourcedJSON{
			ID: reason.Order, Price: tidy(award.Price), Reason: reason.Kind, Detail: reason.Detail, Carrier: award.Carrier, Booked: award.Booked,
			Promised: r.isPromised(i), ownJSON: r.ownAsJSON(s.Outsourced[i]),
		})
	}
	p.ToTell, p.Changes, p.AsPlanned = r.ToTell, changesAsJSON(r.Changes), r.asPlanned()
	return p
}

func (r Report) routeAsJSON(route *model.TimedRoute, margins []model.Margin) routeJSON {
	day, spares := r.day(), sparesAsJSON(margins, r.day().Buffer)
	out := routeJSON{
		Truck: day.Trucks[route.Truck].ID, Depart: tidy(route.Depart), Finish: tidy(route.Finish),
		Cost: tidy(route.FleetCost()), DriveMin: tidy(route.Drive), Km: tidy(route.Km), DutyMin: tidy(route.Duty()), Breaks: []breakJSON{},
		Columns: columnsJSON(day.Own.Trucks.Of(day.Trucks[route.Truck].Row)),
	}
	for _, rest := range route.Breaks {
		out.Breaks = append(out.Breaks, breakJSON{tidy(statedStart(route, rest.Start)), tidy(rest.End - rest.Start)})
	}
	for _, visit := range route.Visits {
		order := &day.Orders[visit.Order]
		v := visitJSON{ID: order.ID, DropStart: tidy(visit.Drop.Start), LateMin: tidy(visit.Pickup.Late + visit.Drop.Late)}
		v.spareJSON, v.ownJSON = spares[visit.Order], r.ownAsJSON(visit.Order)
		if order.IsMove() {
			v.PickupStart = new(tidy(visit.Pickup.Start))
		}
		out.Orders = append(out.Orders, v)
	}
	return out
}

// statedStart is when a break is said to start. One that follows a stop without handling is put a
// hair later, so that rounding cannot move it before the truck's arrival there.
func statedStart(route *model.TimedRoute, start model.Minutes) model.Minutes {
	const hair = 2e-5
	for _, visit := range route.Visits {
		for _, stop := range []model.Minutes{visit.Pickup.Start, visit.Drop.Start} {
			if start > stop-hair && start < stop+hair {
				return stop + hair
			}
		}
	}
	return start
}
