package whatif

import (
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/ui/internal/session"
)

// latePremium is the control for the premium, which names the cut-off.
type latePremium struct{ number }

func (l latePremium) about() string {
	booking := l.session.Scenario.Settings.Booking
	booking.TryPremium(1)
	return "What carriers add for an order that is booked after " + booking.When() + "."
}

func premium(s *session.Session) control {
	return latePremium{number{session: s, name: "Premium", unit: "%", why: "What carriers add for an order booked after the cut-off.",
		high: 1000, next: every(5),
		get: func() float64 {
			if booking := s.Scenario.Settings.Booking; booking.Cutoff != "" {
				return booking.LatePremiumPercent
			}
			return 0
		},
		set: setting(func(to *settings.Settings, v float64) { to.Booking.TryPremium(v) })}}
}
