package days

import (
	"fmt"
	"math"
	"sort"

	"github.com/drayplan/drayplan/internal/display/words"
)

// confidence is how often an Interval holds the true mean.
const confidence = 0.95

// Interval is where the mean of all days like these is likely to lie.
type Interval struct {
	Low  float64 `json:"low"`
	High float64 `json:"high"`
}

// Saving is how much less a day costs than under today's practice.
type Saving struct {
	PerDay  float64 `json:"per_day"`
	Percent float64 `json:"percent"`
	// Interval is nil for a single day.
	Interval *Interval `json:"interval"`
	PerYear  float64   `json:"per_year"`

	Days        int `json:"-"`
	DaysPerYear int `json:"-"`
}

// NewSaving pairs each day's cost with its cost today. Days differ far more than rules do, and pairing takes that out.
func NewSaving(today, costs []float64, daysPerYear int) Saving {
	saved := make([]float64, len(costs))
	for k := range costs {
		saved[k] = today[k] - costs[k]
	}
	mean, sd := meanAndSD(saved)
	s := Saving{PerDay: words.Round(mean, 2), PerYear: words.Round(mean*float64(daysPerYear), 0), Days: len(costs), DaysPerYear: daysPerYear}
	if usual, _ := meanAndSD(today); usual != 0 {
		s.Percent = words.Round(100*mean/usual, 4)
	}
	if n := len(saved); n > 1 {
		half := studentQuantile(n-1) * sd / math.Sqrt(float64(n))
		s.Interval = &Interval{words.Round(mean-half, 2), words.Round(mean+half, 2)}
	}
	return s
}

// Clear reports whether the days tell the saving, or the loss, from none.
func (s Saving) Clear() bool { return s.Interval != nil && (s.Interval.Low > 0 || s.Interval.High < 0) }

// Text is the interval in whole money, or a dash.
func (i *Interval) Text() string {
	if i == nil {
		return "-"
	}
	return words.Number(i.Low, 0) + " to " + words.Number(i.High, 0)
}

// Recommend is the sentence that recommends the cheapest choice, which has this saving over today's practice.
func (s Saving) Recommend(choice, today string) string {
	if s.PerDay <= 0 {
		return fmt.Sprintf("Keep today's practice, %s: nothing that was tried costs less.", today)
	}
	saves := fmt.Sprintf("saves %s a day", words.Number(s.PerDay, 2))
	if s.Interval != nil {
		saves += fmt.Sprintf(" (95%% interval %s)", s.Interval.Text())
	}
	if s.DaysPerYear > 0 {
		saves += fmt.Sprintf(", or %s in a year of %d days", words.Number(s.PerYear, 0), s.DaysPerYear)
	}
	if !s.Clear() {
		return fmt.Sprintf("The cheapest is %s, which against today's practice %s, but %s cannot tell that from no saving.",
			choice, saves, words.Count(s.Days, "day"))
	}
	return fmt.Sprintf("Choose %s: against today's practice that %s.", choice, saves)
}

// meanAndSD gives the sample's standard deviation, which is zero for one value.
func meanAndSD(values []float64) (mean, sd float64) {
	for _, value := range values {
		mean += value
	}
	mean /= float64(len(values))
	for _, value := range values {
		sd += (value - mean) * (value - mean)
	}
	return mean, math.Sqrt(sd / float64(max(1, len(values)-1)))
}

// studentQuantile is the t that Student's distribution stays within, either way, with the chance of confidence.
func studentQuantile(freedom int) float64 {
	const steps, step = 20_000_000, 1e-6
	return step * float64(sort.Search(steps, func(k int) bool { return studentWithin(step*float64(k), freedom) >= confidence }))
}

// studentWithin is the chance of lying within t either way, by the finite series of Abramowitz and Stegun, 26.7.3 and 26.7.4.
func studentWithin(t float64, freedom int) float64 {
	angle := math.Atan(t / math.Sqrt(float64(freedom)))
	sin, cos := math.Sincos(angle)
	power := freedom % 2
	sum, term := 0.0, math.Pow(cos, float64(power))
	for ; power < freedom-1; power += 2 {
		sum += term
		term *= cos * cos * float64(power+1) / float64(power+2)
	}
	if freedom%2 == 0 {
		return sin * sum
	}
	return 2 / math.Pi * (angle + sin*sum)
}
