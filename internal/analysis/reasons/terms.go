package reasons

import "github.com/drayplan/drayplan/internal/display/words"

// terms are sentences, each after a space, on who takes an order and what booking late adds.
func (e *Explainer) terms(index int, kind Kind) string {
	award, said := e.schedule.Award(index), ""
	if award.Carrier != "" || len(e.day.Carriers) > 0 {
		said = " It goes to " + words.Carrier(award.Carrier) + " at " + words.Money(award.Price) + "."
	}
	if crowding := e.schedule.Worth(index) - award.Price; words.Round(crowding, 2) > 0 && (kind == Cheaper || kind == NoRoom) {
		said += " Its place there would save " + words.Money(crowding) + " on another order, which is counted in."
	}
	if award.Premium == 0 {
		return said
	}
	if e.day.Booking.Knows(&e.day.Orders[index]) {
		return said + " It was not booked by the cut-off, so its price includes a premium of " + words.Money(award.Premium) + "."
	}
	return said + " It came in after the cut-off, so its price includes a premium of " + words.Money(award.Premium) + "."
}
