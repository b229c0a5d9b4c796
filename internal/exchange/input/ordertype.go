package input

import (
	"cmp"
	"regexp"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
	"github.com/drayplan/drayplan/model"
)

var asksIfEmpty = regexp.MustCompile(`^(is)?empty(trip|container|box|yn|yesno)*$`)

// job joins what the columns type, laden and dangerous say.
func (r record) job() value.Job {
	job, _ := parse(r, "type", value.ParseJob)
	if job.Code != "" {
		job.Laden = value.Yes
		switch {
		case job.Code.EmptyContainer():
			job.Laden = value.No
		case job.Code == model.DangerousImport || job.Code == model.DangerousExport:
			job.Dangerous = value.Yes
		default:
			job.Dangerous = value.No
		}
	}
	laden, _ := parse(r, "laden", func(cell string) (value.Flag, error) {
		return value.ParseLaden(cell, asksIfEmpty.MatchString(text.Key(r.columns["laden"].written)))
	})
	dangerous, _ := parse(r, "dangerous", value.ParseDangerous)
	job.Laden, job.Dangerous = r.agree("laden", laden, job.Laden), r.agree("dangerous", dangerous, job.Dangerous)
	return job
}

func (r record) agree(name string, stated, byType value.Flag) value.Flag {
	if stated != value.Unstated && byType != value.Unstated && stated != byType {
		r.Fail(r.at(name), text.Quote(r.raw(name))+" contradicts the type "+text.Quote(r.raw("type")), "correct one of the two")
	}
	return cmp.Or(stated, byType)
}

// orderType is one of Lee's seven, or empty where the row says too little.
func (r record) orderType(job value.Job, o *model.Order) model.OrderType {
	// In a table without types, an empty cell under "dangerous" only means no.
	bySites := !r.has("type") && (r.has("laden") || r.has("dangerous"))
	if job.Code == "" && r.statesJob() && (job.Import || job.Export) && o.IsMove() {
		// A job is laden unless it says otherwise, even where its port is listed as a depot.
		job.Laden, bySites = cmp.Or(job.Laden, value.Yes), true
	}
	if job.Code != "" || !bySites && !r.states("type", "laden", "dangerous") {
		return job.Code
	}
	from, to := r.sites.KindAt(o.Pickup.Site), r.sites.KindAt(o.Drop.Site)
	var kind model.OrderType
	if bySites || job != (value.Job{}) {
		kind = typeOf(job, from, to)
	}
	switch {
	case kind == "" && r.states("type"):
		r.Warn(r.at("type"), text.Quote(r.raw("type"))+" gives none of the types T1 to T7, so the order has no type",
			"write import, export or empty")
	case kind == "" && o.IsMove() && o.Drop.Site != model.NoSite:
		r.Warn(r.OnRow(r.row.Line),
			"neither a type nor the kinds of its sites say whether the order is an import or an export, so it has no type",
			"add a column type, or mark the ports in the table of sites")
	case job.Import && to == model.Port && from != model.Port, job.Export && from == model.Port && to != model.Port:
		r.Warn(r.at("type"), text.Quote(r.raw("type"))+" does not suit the end at which the port is",
			"check that from and to are not swapped")
	}
	return kind
}

// typeOf follows Lee, section II-C: laden boxes run between port and warehouse, and whatever
// touches a depot is empty. So the empty leg of an import, from warehouse to depot, is T7.
func typeOf(job value.Job, from, to model.SiteKind) model.OrderType {
	touchesDepot := from == model.Depot || to == model.Depot
	if job.Laden == value.No || job.Laden == value.Unstated && touchesDepot && job.Dangerous != value.Yes {
		switch {
		case from == model.Port && (to != model.Port || !job.Export), from == "" && job.Import && to != model.Port:
			return model.EmptyImport
		case to == model.Port, to == "" && job.Export:
			return model.EmptyExport
		}
		return model.EmptyMove
	}
	imported := job.Import || !job.Export && from == model.Port && to != model.Port
	exported := job.Export || !job.Import && to == model.Port && from != model.Port
	switch dangerous := job.Dangerous == value.Yes; {
	case imported && dangerous:
		return model.DangerousImport
	case imported:
		return model.Import
	case exported && dangerous:
		return model.DangerousExport
	case exported:
		return model.Export
	}
	return ""
}
