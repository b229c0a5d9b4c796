package whatif

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/kit/dialog"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/state/session"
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

// carrierLimit is the control for how many orders a named carrier takes.
type carrierLimit struct {
	session *session.Session
	id      string
}

const switchedOff, noLimit = "off", "any"

func carrierLimits(s *session.Session) (controls []control) {
	for _, carrier := range s.Day().Carriers {
		controls = append(controls, carrierLimit{s, carrier.ID})
	}
	return controls
}

func (c carrierLimit) limit() int {
	now, _ := c.session.Scenario.CarrierLimit(c.id)
	return now
}

// share is what the carrier has in the plan on screen.
func (c carrierLimit) share() model.Share {
	shares := c.session.Result.Schedule.Shares()
	if at := slices.IndexFunc(shares, func(share model.Share) bool { return share.Carrier == c.id }); at >= 0 {
		return shares[at]
	}
	return model.Share{}
}

func (c carrierLimit) label() string { return text.Cut(words.Plain(c.id), 12) }

func (c carrierLimit) value() string {
	switch c.limit() {
	case 0:
		return switchedOff
	case model.NoOrderLimit:
		return noLimit
	}
	return strconv.Itoa(c.limit())
}

func (c carrierLimit) about() string {
	about := fmt.Sprintf("The most orders for %s. It has %d", c.label(), c.share().Orders)
	if saving := c.session.Result.Schedule.OneMore(c.id); words.Round(saving, 2) > 0 {
		about += ", and one more would save " + words.Money(saving)
	}
	return about + "."
}

// step comes down from no limit to just below what the carrier has now.
func (c carrierLimit) step(direction int) {
	from := c.limit()
	if from == model.NoOrderLimit && direction < 0 {
		from = max(1, c.share().Orders)
	}
	if from == 0 && direction < 0 || from == model.NoOrderLimit {
		c.session.Say("%s goes no further than %s.", c.label(), c.value())
		return
	}
	c.session.Fail(c.session.History.Apply(scenarios.SetCarrierLimit(c.id, from+direction)))
}

func (c carrierLimit) editor() dialog.Dialog {
	const why = "The most orders that this carrier takes: a number, off, or any. What is promised to it stays with it."
	return dialog.Prompt(words.Plain(c.id), why, c.value(), func(typed string) error {
		limit, isWord := map[string]int{switchedOff: 0, noLimit: model.NoOrderLimit}[strings.ToLower(strings.TrimSpace(typed))]
		if !isWord {
			var err error
			if limit, err = strconv.Atoi(strings.TrimSpace(typed)); err != nil || limit < 0 {
				return errors.New("give a whole number, off, or any")
			}
		}
		return c.session.History.Apply(scenarios.SetCarrierLimit(c.id, min(limit, model.NoOrderLimit)))
	})
}
