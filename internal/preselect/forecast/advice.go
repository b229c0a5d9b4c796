package forecast

import (
	"fmt"
	"strings"
	"time"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
)

// Advice is what to book now, and what that rests on.
type Advice struct {
	// Bookings stand in the sequence of their savings, the largest first. Live legs stay together.
	Bookings []Booking
	// Day holds the orders received by the cut-off, and Open counts those of them that nobody has decided on yet.
	Day  *model.Day
	Open int
	// PastDays counts the days of history, and Futures the ways of ending today that were weighed.
	PastDays, Futures int
	// LateOrders is the mean number of late orders in a future.
	LateOrders float64
	// Unplaced counts the past late orders that were left out, because today lacks one of their sites.
	Unplaced int
	// Unread says what is wrong with each past day that could not be opened.
	Unread  []string
	Elapsed time.Duration
}

// Booking is one order to book now.
type Booking struct {
	Order *model.Order
	// Carrier is empty for the open market.
	Carrier string
	// Price is what the carrier takes now, and Premium what it would add later.
	Price, Premium model.Money
	// Sure is the share of the futures in which booking now is the cheaper.
	Sure float64
	// Saving is the mean over the futures of the premium saved, less what the own fleet could have made of the order.
	Saving model.Money
}

// Saving is what all the bookings are expected to save, against booking nothing now.
func (a Advice) Saving() (sum model.Money) {
	for _, b := range a.Bookings {
		sum += b.Saving
	}
	return sum
}

// Orders lists the ids of the bookings.
func (a Advice) Orders() []string {
	ids := make([]string, len(a.Bookings))
	for k, b := range a.Bookings {
		ids[k] = b.Order.ID
	}
	return ids
}

// Percent is the level that the rule chose: the bookings' share of the known orders.
func (a Advice) Percent() float64 {
	return 100 * float64(len(a.Bookings)) / float64(max(1, len(a.Day.Orders)))
}

// Conclusion says what to do, in a sentence.
func (a Advice) Conclusion() string {
	known := words.Count(len(a.Day.Orders), "order") + " known at the cut-off"
	switch decided := len(a.Day.Orders) - a.Open; {
	case a.Day.Booking.LatePremium == 0:
		return "Book nothing yet: booking late costs nothing extra on this day. Give it a premium with --premium, in What if, or " +
			"under [booking]."
	case len(a.Bookings) == 0 && decided > 0:
		return fmt.Sprintf("Book no more now. Of the %s, %d are promised or pinned already.", known, decided)
	case len(a.Bookings) == 0:
		return fmt.Sprintf("Book nothing now: none of the %s is cheaper booked early.", known)
	}
	return fmt.Sprintf("Book %d of the %s (%s%%). That is expected to save %s against waiting.",
		len(a.Bookings), known, words.Number(a.Percent(), 0), words.Money(a.Saving()))
}

// Basis says what the advice rests on. It is empty where there was nothing to weigh.
func (a Advice) Basis() string {
	switch {
	case a.Futures == 0:
		return ""
	case a.PastDays == 0 && a.Day.Date.IsZero():
		return "The plan has no date, so no history is before it, and the known orders were planned alone. Give the date with --date."
	case a.PastDays == 0:
		return fmt.Sprintf("There is no history from before %s, so the known orders were planned alone. "+
			"Name a folder of past days with --history or tables.history.", a.Day.Date.Format(time.DateOnly))
	case a.LateOrders == 0:
		return fmt.Sprintf("The history of %s foretells no order after the cut-off, so the known orders were planned alone.",
			words.Count(a.PastDays, "day"))
	}
	return fmt.Sprintf("Weighed over %s, each with about %s late orders drawn from %s.",
		words.Count(a.Futures, "future"), words.Number(a.LateOrders, 0), words.Count(a.PastDays, "past day"))
}

// Doubts names the history that could not be used.
func (a Advice) Doubts() []string {
	var doubts []string
	for _, problem := range a.Unread {
		first, _, _ := strings.Cut(problem, "\n")
		doubts = append(doubts, "A day of the history is left out: "+first)
	}
	if a.Unplaced > 0 {
		doubts = append(doubts, "The history has "+words.Count(a.Unplaced,
			"late order")+" at sites that this day lacks. They are left out.")
	}
	return doubts
}

// Notes are the conclusion, its basis and any doubts.
func (a Advice) Notes() []string {
	notes := []string{a.Conclusion()}
	if basis := a.Basis(); basis != "" {
		notes = append(notes, basis)
	}
	return append(notes, a.Doubts()...)
}
