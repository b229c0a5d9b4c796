package generate

import (
	"fmt"
	"math"

	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

const (
	// firstPickup is the earliest that a truck is counted on to be at any order, and lastAppointment the latest that one begins.
	firstPickup, lastAppointment = 7 * hour, 16 * hour
	portOwnCost                  = 6
	twoWindowsShare              = 0.4
)

// Day draws the day of that number, which is the same whatever other days are drawn.
func (h *Hinterland) Day(number int) PortDay {
	day, d := PortDay{Hinterland: h}, h.dice(uint64(number))
	for len(day.orders) < h.config.Orders {
		legs := h.drawJob(d, h.config.Orders-len(day.orders))
		for k, leg := range legs {
			leg.ID = fmt.Sprintf("J%04d", len(day.orders)+1)
			if k > 0 {
				leg.After = day.orders[len(day.orders)-1].ID
			}
			h.setPrices(d, &leg)
			day.orders = append(day.orders, leg)
		}
	}
	return day
}

// drawJob draws one order, or where there is room and days have legs, a laden one with its empty leg.
func (h *Hinterland) drawJob(d dice, room int) []model.Order {
	linkedShare := 0.0
	if h.port.Has(settings.WithLegs) {
		linkedShare = h.port.LinkedPercent / 100
	}
	// Linked jobs bring empty moves of their own.
	kind := drawType(d, h.config.Mix, func(t model.OrderType) float64 {
		if t == model.EmptyMove {
			return 1 / max(0.01, 1-linkedShare)
		}
		return 1
	})
	order := model.Order{Type: kind, Size: 20}
	if d.chance(h.config.FortyPercent / 100) {
		order.Size = 40
	}
	from, to := ends(kind)
	if kind == model.EmptyMove && d.chance(0.4) {
		from, to = to, from
	}
	order.Pickup, order.Drop = h.drawStop(d, from), h.drawStop(d, to)
	if kind.Dangerous() && h.port.Has(settings.WithSkills) {
		order.Skills = model.Class2
	}
	if kind.EmptyContainer() || room < 2 || !d.chance(linkedShare) {
		h.book(d, &order, lastAppointment)
		return []model.Order{order}
	}
	return h.withEmptyLeg(d, order)
}

// withEmptyLeg has an import's empty go back to a depot, or an export's come from one.
func (h *Hinterland) withEmptyLeg(d dice, laden model.Order) []model.Order {
	first, second := laden, model.Order{Type: model.EmptyMove, Size: laden.Size, Pickup: laden.Drop, Drop: h.drawStop(d, model.Depot)}
	if h.sites[laden.Drop.Site].Kind == model.Port {
		first, second = second, laden
		first.Pickup, first.Drop = first.Drop, laden.Pickup
	}
	second.AfterMin = d.step(2*hour, 4*hour, hour/2)
	if second.Live = d.chance(h.port.LivePercent / 100); second.Live {
		second.AfterMin, second.Pickup.Handling = d.step(hour/2, 1.5*hour, 15), 0
	}
	// The customer's appointment leaves time for the second leg before it shuts.
	h.book(d, &first, lastAppointment-first.Drop.Handling-second.AfterMin)
	return []model.Order{first, second}
}

func (h *Hinterland) drawStop(d dice, kind model.SiteKind) model.Stop {
	sites, handling := h.ofKind[kind], d.step(15, 30, 5)
	if kind == model.Port {
		handling += 10
	}
	return model.Stop{Site: sites[d.IntN(len(sites))], Window: model.Always(), Handling: handling}
}

// book gives some drops at customers and ports an appointment that begins by latest, or a choice of two.
func (h *Hinterland) book(d dice, o *model.Order, latest model.Minutes) {
	site := h.sites[o.Drop.Site]
	if site.Kind == model.Depot || !d.chance(h.port.AppointmentPercent/100) {
		return
	}
	atPickup := max(firstPickup, 6*hour+h.drive(h.ofKind[model.Garage][0], o.Pickup.Site))
	earliest := 15 * model.Minutes(math.Ceil(float64(atPickup+o.Pickup.Handling+h.drive(o.Pickup.Site, o.Drop.Site))/15))
	opens, length := d.step(earliest, max(earliest, latest), 15), model.Minutes(math.Round(h.port.WindowMin))
	windows := []model.Window{{Open: opens, Close: opens + length}}
	if h.port.Has(settings.WithWindows) && d.chance(twoWindowsShare) {
		apart := length + d.step(1.5*hour, 3*hour, hour/2)
		if opens-apart >= earliest {
			windows = append(windows, model.Window{Open: opens - apart, Close: opens - apart + length})
		} else if opens+apart <= latest {
			windows = append(windows, model.Window{Open: opens + apart, Close: opens + apart + length})
		}
	}
	booked := o.Drop
	booked.Window, booked.Pauses = model.JoinWindows(windows)
	// A customer books nothing that lies wholly in its lunch hour.
	if day := (model.Day{Sites: h.sites}); len(day.StopWindows(booked)) > 0 {
		o.Drop = booked
	}
}

func (h *Hinterland) setPrices(d dice, o *model.Order) {
	o.OwnCost = portOwnCost
	o.CarrierPrice = drawPrice(d, h.config, o, h.port.CarrierPerOrder+float64(h.port.CarrierPerKm*h.km(o.Pickup.Site, o.Drop.Site)))
}
