package input

import (
	"slices"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
	"github.com/drayplan/drayplan/model"
)

// guardCargo asks for the fleet's class 2 skill where the goods are dangerous but the type cannot say so.
// It warns where the trucks list skills, and none of them was understood as that one.
func (r record) guardCargo(o *model.Order, job value.Job, fleet model.Skills) {
	switch isGuarded := fleet.CoverClass2() || r.Day.GuardsClass2; {
	case job.Dangerous != value.Yes:
	case isGuarded && !o.Type.Dangerous() && !o.Skills.CoverClass2():
		skill := model.Class2
		if !fleet.Has(skill) && fleet.Has(model.Hazmat) {
			skill = model.Hazmat
		}
		o.Skills = model.NewSkills(string(o.Skills), skill)
	case !isGuarded && fleet != "" && !o.Skills.CoverClass2():
		r.Warn(r.OnRow(r.row.Line), "the cargo is dangerous, but no truck's skills ("+words.List(fleet.List(), 5)+
			") include adr or hazmat, so it is not kept to licensed drivers", "add adr to the skills of the trucks that may carry it")
	}
}

// doubtHazardClasses warns of a truck whose licence is narrower or wider than the one that plans know.
func (r record) doubtHazardClasses(skills model.Skills) {
	names := skills.List()
	if at := slices.IndexFunc(names, isSpecialLicence); at >= 0 {
		r.Warn(r.OnRow(r.row.Line), text.Quote(names[at])+" was taken to allow all dangerous cargo, as hazard classes are not told apart",
			"to keep an order to such trucks, list that skill in its row too")
	}
}

func isSpecialLicence(name string) bool {
	_, isSpecial := value.HazardSkill(name)
	return isSpecial
}
