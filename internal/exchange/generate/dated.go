package generate

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"time"

	"github.com/drayplan/drayplan/internal/settings"
)

// The assumptions of a dated day that are not settings. docs/generate.md lists them.
const (
	// cutoff and lastOrder are on the day before, and firstOrder on the one before that.
	cutoff, lastOrder, firstOrder = 14 * time.Hour, 20 * time.Hour, 8 * time.Hour
	latePremiumPercent            = 25

	// arrivalStream is added to a day's number, so that dating a day leaves its orders as they are.
	arrivalStream uint64 = 1 << 33
)

// FirstDate is the Monday on which dated days begin, unless another date is asked for.
func FirstDate() time.Time { return time.Date(2026, time.March, 2, 0, 0, 0, 0, time.UTC) }

// WorkingDates lists so many dates from Monday to Friday, beginning with first whichever day that is.
func WorkingDates(first time.Time, count int) []time.Time {
	dates := []time.Time{first}
	for date := first; len(dates) < count; {
		if date = date.AddDate(0, 0, 1); date.Weekday() != time.Saturday && date.Weekday() != time.Sunday {
			dates = append(dates, date)
		}
	}
	return dates
}

// dating is a day's date, and when each row of its orders table came in.
type dating struct {
	date     time.Time
	received []time.Time
}

// DatedDay is Day on a date, with a cut-off and the time at which each order came in. A lot comes in as one.
func (w *World) DatedDay(number int, date time.Time) Day {
	d, sized := arrivalDice(w.seed, number), *w
	sized.config.Orders = drawSize(d, w.config)
	day := sized.Day(number)
	day.dated = &dating{date: date}
	for range day.rows {
		day.dated.received = append(day.dated.received, drawReceived(d, w.config, date))
	}
	return day
}

// DatedDay is Day on a date, with a cut-off and the time at which each order came in. The legs of a job come in together.
func (h *Hinterland) DatedDay(number int, date time.Time) PortDay {
	d, sized := arrivalDice(h.seed, number), *h
	sized.config.Orders = drawSize(d, h.config)
	day := sized.Day(number)
	day.dated = &dating{date: date}
	var received time.Time
	for _, order := range day.orders {
		if order.After == "" {
			received = drawReceived(d, h.config, date)
		}
		day.dated.received = append(day.dated.received, received)
	}
	return day
}

func arrivalDice(seed uint64, number int) dice {
	return dice{rand.New(rand.NewPCG(seed, arrivalStream+uint64(number)))}
}

func drawSize(d dice, config settings.Generate) int {
	share := 1 + d.between(-config.VaryPercent, config.VaryPercent)/100
	return max(1, int(math.Round(share*float64(config.Orders))))
}

func drawReceived(d dice, config settings.Generate, date time.Time) time.Time {
	dayBefore := date.AddDate(0, 0, -1)
	from, to := dayBefore.AddDate(0, 0, -1).Add(firstOrder), dayBefore.Add(cutoff)
	if d.chance(config.LatePercent / 100) {
		from, to = to.Add(time.Minute), dayBefore.Add(lastOrder)
	}
	return from.Add(time.Duration(d.IntN(int(to.Sub(from).Minutes()))) * time.Minute)
}

// withCutoff adds [booking] to the settings of a day that has a date.
func (d *dating) withCutoff(config []byte) []byte {
	if d == nil {
		return config
	}
	return fmt.Appendf(config, "\n[booking]\ncutoff = \"%02.0f:00\"\ndays_before = 1\nlate_premium_percent = %d\n",
		cutoff.Hours(), latePremiumPercent)
}

// withColumns adds date and received to the orders of a day that has a date.
func (d *dating) withColumns(orders []byte) []byte {
	if d == nil {
		return orders
	}
	lines := bytes.Split(bytes.TrimSpace(orders), []byte("\n"))
	table := fmt.Appendf(nil, "%s,date,received\n", lines[0])
	for k, line := range lines[1:] {
		table = fmt.Appendf(table, "%s,%s,%s\n", line, d.date.Format(time.DateOnly), d.received[k].Format("2006-01-02 15:04"))
	}
	return table
}
