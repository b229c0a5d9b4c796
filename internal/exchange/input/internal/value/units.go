package value

import (
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/currency"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
)

// Quantity is what a column's numbers measure.
type Quantity int

// The quantities. Durations come out in minutes and distances in km.
const (
	NotNumeric Quantity = iota
	Plain
	Duration
	Distance
	Money
	MoneyPerKm
	MoneyPerHour
)

const kmPerMile = 1.609344

// Convert turns an amount in the given unit into the quantity's own. It reports whether the
// unit suits the quantity.
func (q Quantity) Convert(amount float64, unit string) (float64, bool) {
	if unit == "" {
		return amount, true
	}
	switch q {
	case Duration:
		return toMinutes(amount, unit)
	case Distance:
		return toKm(amount, unit)
	case Money:
		return amount, IsCurrency(unit)
	case MoneyPerKm, MoneyPerHour:
		coin, per := splitRate(unit)
		base := Distance
		if q == MoneyPerHour {
			base = Duration
		}
		one, ok := base.Convert(1, per)
		if !ok || coin != "" && !IsCurrency(coin) {
			return 0, false
		}
		if q == MoneyPerHour && per != "" {
			one /= 60
		}
		return amount / one, true
	}
	return 0, false
}

// splitRate takes "€/km", "eur per km", "€" and "km" apart.
func splitRate(unit string) (coin, per string) {
	coin, per, found := strings.Cut(strings.Replace(unit, "per ", "/", 1), "/")
	if !found && !IsCurrency(unit) {
		return "", unit
	}
	return strings.TrimSpace(coin), strings.TrimSpace(per)
}

func toMinutes(amount float64, unit string) (float64, bool) {
	switch unit {
	case "m", "mn", "min", "mins", "minute", "minutes", "minuten", "minutos", "'", "mm:ss":
		return amount, true
	case "h", "hr", "hrs", "hour", "hours", "std", "stunden", "uur", "heures", "horas", "stunde", "uren", "heure", "hora", "ore", "godz":
		return amount * 60, true
	case "d", "day", "days", "tage", "dagen", "jours":
		return amount * minutesPerDay, true
	case "s", "sec", "secs", "second", "seconds", "sek":
		return amount / 60, true
	}
	return 0, false
}

func toKm(amount float64, unit string) (float64, bool) {
	switch unit {
	case "km", "kms", "kilometre", "kilometres", "kilometer", "kilometers":
		return amount, true
	case "m", "metre", "metres", "meter", "meters":
		return amount / 1000, true
	case "mi", "mile", "miles":
		return amount * kmPerMile, true
	}
	return 0, false
}

// Kilograms is the weight of one of the unit, or zero where it is not a unit of weight.
func Kilograms(unit string) float64 {
	switch unit {
	case "kg", "kgs", "kilos", "kilograms":
		return 1
	case "t", "ton", "tons", "tonne", "tonnes":
		return 1000
	case "lb", "lbs", "pounds":
		return 0.45359237
	}
	return 0
}

// Percent is the unit of a cell that holds 0.9 and shows 90%.
const Percent = "%"

// IsMeasure reports whether a folded word is a unit of time, distance, weight or money, or a rate of them.
func IsMeasure(unit string) bool {
	suits := func(q Quantity) bool {
		_, ok := q.Convert(1, unit)
		return ok
	}
	return unit != "" && unit != "'" && (Kilograms(unit) > 0 || suits(Money) || suits(MoneyPerKm) || suits(MoneyPerHour))
}

var currencySign = regexp.MustCompile(`^([a-z]{0,3} ?\p{Sc}( ?[a-z]{3})?|euros?|dollars?|` +
	`kr|zł|kč|ft|lei|лв|руб|р|s?fr|rm|rp|rs|r|rmb|tl|dhs?|元|円|원|บาท|đ)$`)

// IsCurrency knows currency signs, ISO 4217 codes and the usual short names.
func IsCurrency(unit string) bool {
	if currencySign.MatchString(unit) {
		return true
	}
	_, err := currency.ParseISO(unit)
	return err == nil
}

var (
	clockDuration = regexp.MustCompile(`^(\d{1,4}):([0-5]\d)(?::([0-5]\d))?(?: ?h)?$`)
	wordDuration  = regexp.MustCompile(`^(?:pt)?(?:(\d{1,4}) ?(?:h|hrs?|hours?) ?)?(?:(\d{1,5}) ?(?:m|mins?|` +
		`minutes?)? ?)??(?:(\d{1,6}) ?(?:s|secs?))?$`)
)

// CompoundDuration reads 1:30, 00:15:00, 1h30, 1 h 30 min and PT15M as minutes.
func CompoundDuration(s string) (float64, bool) {
	if !strings.ContainsAny(s, ":hHmMP") {
		return 0, false
	}
	s = text.Fold(s)
	parts := clockDuration.FindStringSubmatch(s)
	if parts == nil {
		parts = wordDuration.FindStringSubmatch(s)
	}
	if parts == nil || parts[1]+parts[2]+parts[3] == "" {
		return 0, false
	}
	return float64(integer(parts[1])*60+integer(parts[2])) + float64(integer(parts[3]))/60, true
}

// integer reads digits that a pattern has matched; none are zero.
func integer(digits string) int {
	if digits == "" {
		return 0
	}
	n, _ := strconv.Atoi(digits)
	return n
}
