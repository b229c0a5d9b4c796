package input

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/internal/exchange/input/internal/value"
	"github.com/drayplan/drayplan/model"
)

// skillColumn is a column of yes and no whose header names a skill.
type skillColumn struct {
	*column
	skill string
}

var (
	skillHeader = regexp.MustCompile(`^(?:has|needs|requires)?(.+?)` +
		`(?:certified|certificate|cert|licen[cs]ed?|endorsed|endorsement|trained|card|required|needed)?(?:yn|yesno)?$`)
	// usualSkills maps the keys of headers to the skills that they stand for in any table of trucks.
	usualSkills = map[string]string{
		"twic": "twic", "portpass": "port pass", "reefer": "reefer", "tanker": "tanker", "overweight": "overweight",
	}
)

// findSkillColumns takes an unread column of yes and no as a skill. For the trucks it must be a usual one, or
// one that the other tables list; for those it must be one that the trucks know. A licence for dangerous goods is one anywhere.
func findSkillColumns(trucks *table, others ...*table) {
	if trucks == nil {
		return
	}
	others = slices.DeleteFunc(others, func(t *table) bool { return t == nil })
	asked := maps.Clone(usualSkills)
	for _, t := range others {
		t.listSkills(asked)
	}
	trucks.takeSkillColumns(asked)
	known := map[string]string{}
	trucks.listSkills(known)
	for _, c := range trucks.skillColumns {
		known[text.Key(c.skill)] = c.skill
		// Even where no truck says yes, the fleet has spoken of class 2 cargo.
		trucks.Day.GuardsClass2 = trucks.Day.GuardsClass2 || model.NewSkills(c.skill).CoverClass2()
	}
	for _, t := range others {
		t.takeSkillColumns(known)
	}
}

// listSkills notes the skills in the table's lists, by their keys.
func (t *table) listSkills(byKey map[string]string) {
	if !t.has("skills") {
		return
	}
	for r := range t.records() {
		for _, skill := range value.ParseSkills(r.raw("skills")).List() {
			byKey[text.Key(skill)] = skill
		}
	}
}

func flagIn(cell string) value.Flag {
	if value.IsTick(cell) {
		return value.Yes
	}
	return value.YesOrNo(text.Key(cell))
}

func (t *table) takeSkillColumns(byKey map[string]string) {
	var taken []string
	for _, c := range t.unread() {
		skill, _ := value.HazardSkill(c.written)
		if parts := skillHeader.FindStringSubmatch(text.Key(c.written)); parts != nil {
			skill = cmp.Or(skill, byKey[parts[1]])
		}
		if skill == "" || !t.mostly(c, func(cell string) bool { return flagIn(cell) != value.Unstated }) {
			continue
		}
		c.ignored, t.skillColumns = true, append(t.skillColumns, skillColumn{c, skill})
		taken = append(taken, text.Quote(c.label)+" as the skill "+skill)
	}
	if len(taken) > 0 {
		t.Warn(t.Spot, "read "+words.List(taken, 10),
			`to leave one out, set its header to "ignore" under [columns.`+t.schema.Name+"] in config.toml")
	}
}

func (r record) skills() model.Skills {
	if !r.has("skills") && r.skillColumns == nil {
		return ""
	}
	listed := value.ParseSkills(r.text("skills"))
	if strings.Contains(text.Fold(r.columns["skills"].written), "endorsement") {
		listed = value.WithEndorsements(listed)
	}
	names := listed.List()
	for _, c := range r.skillColumns {
		switch cell := r.row.Cell(c.at).Text; {
		case flagIn(cell) == value.Yes:
			names = append(names, c.skill)
		case flagIn(cell) == value.Unstated && value.GapIn(cell) != value.Blank:
			r.Warn(r.headerSpot(c.column).OnRow(r.row.Line), text.Quote(cell)+" is neither yes nor no, and was taken as no",
				"write yes or no")
		}
	}
	return model.Skills(strings.Clone(string(model.NewSkills(names...))))
}

// fleetSkills is every skill that some truck has.
func fleetSkills(day *model.Day) model.Skills {
	var all []string
	for i := range day.Trucks {
		all = append(all, string(day.Trucks[i].Skills))
	}
	return model.NewSkills(all...)
}

// doubtFleet warns of orders that no truck is fit for, by a skill or by its payload.
func (t *table) doubtFleet(rows []orderRow) {
	if len(t.Day.Trucks) == 0 {
		return
	}
	fleet, payload := fleetSkills(t.Day), largestCapacity(t.Day)
	for i, row := range rows {
		order := &t.Day.Orders[i]
		if row.copy > 1 {
			continue
		}
		for _, skill := range t.Day.Lacks(fleet, order).List() {
			remedy := "add " + text.Quote(skill) + " to a truck's skills if one has it"
			if model.Skills(skill).CoverClass2() && fleet.CoverClass2() {
				remedy = "adr and hazmat are two skills, and the trucks have only the other. If they mean the same, use one word throughout"
			} else if near := text.Nearest(skill, fleet.List()); near >= 0 {
				remedy = "did you mean " + text.Quote(fleet.List()[near]) + "? If not, " + remedy
			}
			message := "the order or a site of it needs " + text.Quote(skill) + ", which no truck has, so it goes to a carrier"
			t.Warn(row.OnRow(row.row.Line), message, remedy)
		}
		if order.IsMove() && order.Load > payload {
			t.Warn(row.at("load"), text.Quote(row.raw("load"))+" is more than any truck's capacity, so the order goes to a carrier",
				"if that is wrong, put the unit after both headers, such as (kg) or (t)")
		}
	}
}
