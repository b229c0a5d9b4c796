package schema

import "github.com/drayplan/drayplan/internal/input/internal/value"

func receiptColumns() []*Column {
	const (
		event  = `((order|job|booking|request)?(received|recd|rcvd|receipt|created|creation|entered|entry|placed|submitted|logged)|ordered)`
		cameIn = event + `(at|on|date|datetime|dateandtime|time|timestamp)?|(date|time|datetime)(of)?` + event +
			`|(order|booking)(date|datetime|time|timestamp)|booked(at|on)|(auftrags)?eingang`
	)
	return []*Column{
		{Name: "received", About: "the date and time at which the order came in; empty for before the cut-off",
			vague: cameIn, fits: isDate},
		{Name: "received_clock", About: "the time at which it came in, where that has a column apart from the date",
			vague: cameIn, fits: isClockAlone},
	}
}

func isClockAlone(cell string) bool {
	moment, err := value.ParseMoment(cell)
	return err == nil && moment.HasClock && moment.Date.IsZero() && !isNumber(cell)
}
