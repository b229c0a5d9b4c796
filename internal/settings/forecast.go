package settings

// ForecastRule is the rule that plans ahead from past days, and chooses its own level. It has no steps, and is not among Settings.Rules.
const ForecastRule = "forecast"

// AboutForecast describes it, as Rule.About does the others.
const AboutForecast = "Books what is cheaper booked now, judged with late orders drawn from past days"

// Forecasts reports whether the rule is the forecast. A rule of the user's own by that name goes before it.
func (s Settings) Forecasts() bool {
	_, own := s.Rules[ForecastRule]
	return s.Preselect.Rule == ForecastRule && !own
}
