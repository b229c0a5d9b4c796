package settings

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// The values of Generate.Layout. Empty is PaperLayout.
const (
	PaperLayout = "paper"
	PortLayout  = "port"
)

// Feature is a part of the working day that a synthetic port day can have.
type Feature string

// The features. docs/generate.md says what each adds.
const (
	WithLegs      Feature = "legs"
	WithRoster    Feature = "roster"
	WithPay       Feature = "pay"
	WithBreaks    Feature = "breaks"
	WithHours     Feature = "hours"
	WithHoursRule Feature = "hours-rule"
	WithSkills    Feature = "skills"
	WithWindows   Feature = "windows"
	WithTraffic   Feature = "traffic"
	// WithAll is every feature but WithHoursRule, whose limits WithHours spells out.
	WithAll Feature = "all"
)

// Features lists them all.
func Features() []Feature {
	return []Feature{WithLegs, WithRoster, WithPay, WithBreaks, WithHours, WithHoursRule, WithSkills, WithWindows, WithTraffic, WithAll}
}

// PortDays describes synthetic days in a port's hinterland.
type PortDays struct {
	With               []Feature `toml:"with"`
	Customers          int       `toml:"customers"`
	ReachKm            float64   `toml:"reach_km"`
	AppointmentPercent float64   `toml:"appointment_percent"`
	WindowMin          float64   `toml:"window_min"`
	LinkedPercent      float64   `toml:"linked_percent"`
	LivePercent        float64   `toml:"live_percent"`
	CarrierPerOrder    float64   `toml:"carrier_per_order"`
	CarrierPerKm       float64   `toml:"carrier_per_km"`
}

// Has reports whether the days have a feature.
func (p PortDays) Has(feature Feature) bool {
	return slices.Contains(p.With, feature) || feature != WithHoursRule && slices.Contains(p.With, WithAll)
}

// validatePort checks the ranges only where they are used, since defaults that another program supplies may lack them.
func (g Generate) validatePort() error {
	var errs []error
	p := g.Port
	for _, feature := range p.With {
		if !slices.Contains(Features(), feature) {
			known := strings.ReplaceAll(strings.Trim(fmt.Sprint(Features()), "[]"), " ", ", ")
			errs = append(errs, fmt.Errorf("generate.port.with has %q; choose from %s", feature, known))
		}
	}
	switch g.Layout {
	case "", PaperLayout:
	case PortLayout:
		errs = append(errs,
			Between("generate.port.customers", p.Customers, 1, 4000),
			Between("generate.port.reach_km", p.ReachKm, 10, 200),
			Between("generate.port.appointment_percent", p.AppointmentPercent, 0, 100),
			Between("generate.port.window_min", p.WindowMin, 5, 600),
			Between("generate.port.linked_percent", p.LinkedPercent, 0, 100),
			Between("generate.port.live_percent", p.LivePercent, 0, 100),
			Between("generate.port.carrier_per_order", p.CarrierPerOrder, 0, maxSyntheticPrice),
			Between("generate.port.carrier_per_km", p.CarrierPerKm, 0, maxSyntheticPrice))
	default:
		errs = append(errs, fmt.Errorf("generate.layout is %q; choose %q or %q", g.Layout, PaperLayout, PortLayout))
	}
	return errors.Join(errs...)
}
