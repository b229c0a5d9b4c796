package scenarios

import (
	"maps"
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/scenarios/internal/edits"
)

// PartedLiveLegs lists the live legs that go to another carrier than the leg before, though one truck should wait for the box.
func PartedLiveLegs(s *model.Schedule) (ids []string) {
	legs := s.Day.Legs()
	for _, order := range s.Outsourced {
		if first := legs.LiveEarlier(order); first != model.NoOrder && s.Award(first).Carrier != s.Award(order).Carrier {
			ids = append(ids, s.Day.Orders[order].ID)
		}
	}
	return ids
}

func partedNotices(schedule *model.Schedule) []string {
	parted := PartedLiveLegs(schedule)
	if len(parted) == 0 {
		return nil
	}
	return []string{words.Plain("Another carrier has the leg before the live " + words.List(parted, 5) +
		". In the workbench, P offers to give each pair to one carrier.")}
}

// PromiseInPairs is Promise that gives live legs to one carrier, where the plan has them with two. No other order moves.
func PromiseInPairs(ids ...string) Edit {
	return promiseEdit(ids, func(s *Scenario, day *model.Day, given []string) map[string]edits.Agreement {
		terms := s.termsToPromise(day, given)
		joinLiveLegs(day, terms)
		return terms
	})
}

// joinLiveLegs moves each parted chain to the cheapest carrier that takes it whole and has room, or else to the open market.
func joinLiveLegs(day *model.Day, terms map[string]edits.Agreement) {
	legs, taken := day.Legs(), map[string]int{}
	for _, order := range day.Orders {
		if agreed, isGiven := terms[order.ID]; isGiven {
			taken[agreed.Carrier]++
		} else if order.Agreed.Made {
			taken[order.Agreed.Carrier]++
		} else if order.Pin.Carrier != "" {
			taken[order.Pin.Carrier]++
		}
	}
	for first, order := range day.Orders {
		if legs.LiveEarlier(first) != model.NoOrder || day.StageOf(order.ID) != "" {
			continue
		}
		chain := legs.Chain(first)
		if !slices.ContainsFunc(chain, func(leg int) bool { return terms[day.Orders[leg].ID].Carrier != terms[order.ID].Carrier }) {
			continue
		}
		for _, leg := range chain {
			taken[terms[day.Orders[leg].ID].Carrier]--
		}
		best, least := chainTerms(day, chain, "", terms)
		for c, carrier := range day.Carriers {
			refuses := func(leg int) bool { return refusal(day, c, &day.Orders[leg]) != "" }
			if taken[carrier.ID]+len(chain) > carrier.MaxOrders || slices.ContainsFunc(chain, refuses) {
				continue
			}
			if offer, price := chainTerms(day, chain, carrier.ID, terms); price < least {
				best, least = offer, price
			}
		}
		taken[best[order.ID].Carrier] += len(chain)
		maps.Copy(terms, best)
	}
}

// chainTerms are one carrier's for all the legs of a chain, and their sum. A leg that it has already keeps its terms.
func chainTerms(day *model.Day, chain []int, carrier string, now map[string]edits.Agreement) (map[string]edits.Agreement, model.Money) {
	terms, sum := map[string]edits.Agreement{}, model.Money(0)
	for _, leg := range chain {
		order := day.Orders[leg]
		agreed := now[order.ID]
		if agreed.Carrier != carrier {
			// The pin spares an order that was in by the cut-off the late premium, as in any promise.
			order.Pin.Kind = model.PinCarrier
			agreed = agreementOf(quoteOf(day, &order, carrier))
		}
		terms[order.ID] = agreed
		sum += agreed.Price
	}
	return terms, sum
}
