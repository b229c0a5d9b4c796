package settings

import (
	"errors"
	"fmt"
	"time"

	"github.com/drayplan/drayplan/model"
)

// Booking says until when carriers can be called at their usual prices, and what a later call costs.
type Booking struct {
	Cutoff             string  `toml:"cutoff"`
	DaysBefore         int     `toml:"days_before"`
	LatePremiumPercent float64 `toml:"late_premium_percent"`
	TypicalCutoff      string  `toml:"typical_cutoff"`
}

const minutesPerDay = 24 * 60

// Terms are the settings as the model takes them.
func (b Booking) Terms() model.Booking {
	clock, err := clockOf("", b.Cutoff)
	if b.Cutoff == "" || err != nil {
		return model.Booking{}
	}
	cutoff := clock - model.Minutes(b.DaysBefore*minutesPerDay)
	return model.Booking{HasCutoff: true, Cutoff: cutoff, LatePremium: b.LatePremiumPercent / 100}
}

// TryPremium sets the premium, and gives a day without a cut-off the typical one, without which it would have no effect.
func (b *Booking) TryPremium(percent float64) {
	b.LatePremiumPercent = percent
	if b.Cutoff == "" && percent > 0 {
		b.Cutoff = b.TypicalCutoff
	}
}

// When writes the cut-off for people: "14:00 the day before".
func (b Booking) When() string {
	switch b.DaysBefore {
	case 0:
		return b.Cutoff + " on the day"
	case 1:
		return b.Cutoff + " the day before"
	}
	return fmt.Sprintf("%s, %d days before", b.Cutoff, b.DaysBefore)
}

// Validate lists every value that is out of range.
func (b Booking) Validate() error {
	_, cutoff := clockOf("booking.cutoff", b.Cutoff)
	_, typical := clockOf("booking.typical_cutoff", b.TypicalCutoff)
	return errors.Join(cutoff, typical, Between("booking.days_before", b.DaysBefore, 0, 366),
		Between("booking.late_premium_percent", b.LatePremiumPercent, 0, 1000))
}

func clockOf(key, text string) (model.Minutes, error) {
	switch text {
	case "":
		return 0, nil
	case "24:00":
		return minutesPerDay, nil
	}
	at, err := time.Parse("15:04", text)
	if err != nil {
		return 0, fmt.Errorf(`%s is %q; write a time of day such as "14:00"`, key, text)
	}
	return model.Minutes(60*at.Hour() + at.Minute()), nil
}
