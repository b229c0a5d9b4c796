package plausible

import (
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/report"
	"github.com/drayplan/drayplan/internal/settings"
)

// Settings warns of settings that are allowed, but can hardly be meant.
func Settings(log *report.Log, s settings.Settings) {
	doubtTraffic(log, s.Travel)
	doubtPremium(log, s.Booking)
}

// doubtTraffic warns of a rush whose percent looks like the delay rather than the whole driving time.
func doubtTraffic(log *report.Log, travel settings.Travel) {
	const twiceAsQuick = 50
	for _, rush := range travel.Traffic.Rushes() {
		percent := words.Figure(rush.Percent)
		if rush.Percent <= twiceAsQuick {
			log.Warn(report.Spot{File: settings.FileName},
				"travel.traffic cuts driving in "+words.Window(rush.Hours)+" to "+percent+"% of its usual time",
				"for drives that take "+percent+"% longer, write "+words.Figure(100+rush.Percent))
		}
	}
}

// doubtPremium warns of a premium that nothing can incur.
func doubtPremium(log *report.Log, booking settings.Booking) {
	if booking.Cutoff == "" && booking.LatePremiumPercent > 0 {
		log.Warn(report.Spot{File: settings.FileName}, "booking.late_premium_percent has no effect without a cut-off",
			`write cutoff = "14:00" under [booking]`)
	}
}
