package schema

import (
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
)

const (
	status   = `(status|state|progress)`
	actual   = `(actual|act|real|ist)`
	moment   = `(start)?(time|datetime|timestamp|at)?`
	pickedUp = `(pickup|pu|collection|collect|loading|load)`
	dropped  = `(drop|dropoff|delivery|unloading|unload)`
)

func orderReportColumns() []*Column {
	isFlag := func(cell string) bool { return value.YesOrNo(text.Key(cell)) != value.Unstated }
	isStatus := func(cell string) bool { return value.OrderStatus(cell) != value.UnknownStatus }
	return []*Column{
		{Name: "status", About: "how far it has come: planned, begun or done", Reports: true,
			headers: []string{`(order|job|delivery|trip|move|transport|current|auftrags)` + status},
			vague:   `(load|shipment|booking)?` + status, fits: isStatus},
		{Name: "done", About: "yes once it is done", Reports: true,
			vague: `(is)?(done|completed?|finished|delivered)(yn)?`, fits: isFlag},
		{Name: "actual_pickup", About: "when its pickup really started", Reports: true,
			headers: []string{actual + pickedUp + moment + `|` + pickedUp + moment + actual + `|` + actual + `start(time)?`},
			vague:   `(pickedup|collected|started)(at|time)`, fits: IsTime},
		{Name: "actual_drop", About: "when its drop really started", Reports: true,
			headers: []string{actual + dropped + moment + `|` + dropped + moment + actual}},
		{Name: "done_at", About: "when its drop ended", Reports: true,
			headers: []string{actual + `(time|(end|finish|completion)(time)?)`},
			vague:   `(done|completed|finished|delivered|dropped)(at|time)?|podtime`, fits: IsTime},
	}
}

func truckReportColumns() []*Column {
	return []*Column{
		{Name: "status", About: "ok, broken down, or late by some minutes", Reports: true,
			headers: []string{`(truck|vehicle|current)` + status},
			vague:   status, fits: func(cell string) bool { known, _ := value.TruckStatus(cell); return known != value.UnknownStatus }},
		{Name: "late_min", About: "by how many minutes it is held up", Reports: true,
			headers: []string{`(late|delay|delayed)(by)?(min|mins|minutes)|(min|mins|minutes)late|(late|delayed)by`}},
	}
}
