package value

import (
	"regexp"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/model"
)

// The words of a licence for dangerous goods. They are listed in full, so that "no ADR" and "ADR expired" are none.
const (
	licenceName = `adr|dg|dgr|imdg|hazchem|gefahrgut|dangerous(?:goods|cargo)?|` +
		`haz(?:mat|ardous)?(?:materials?|goods|cargo)?|hme|hendorse(?:d|ment)`
	licenceNoun = `certified|certificate|certification|cert|licen[cs]ed?|endorsed|endorsement|trained|training|qualified|` +
		`card|permit|driver|schein|basic|core|full|packages|all|class|classes|cl|klasse|gas|gases|required|needed|yes|yn|yesno|h`
)

var hazardLicence = regexp.MustCompile(`^(?:has|needs|requires|full|cdl|class(\d+))?(` + licenceName + `)` +
	`((?:` + licenceNoun + `|tanks?|tanker|to|\d)*)$`)

// HazardSkill is adr or hazmat where a name such as "ADR Class 2" or "Haz-Mat" is a licence for dangerous goods,
// and otherwise empty. One for tanks, or for other classes than 2, is special.
func HazardSkill(name string) (skill string, isSpecial bool) {
	parts := hazardLicence.FindStringSubmatch(text.Key(name))
	if parts == nil {
		return "", false
	}
	scope := parts[1] + parts[3]
	isSpecial = strings.Contains(scope, "tank") || strings.ContainsAny(scope, "3456789") ||
		strings.Contains(scope, "1") && !namesGases(name)
	if strings.HasPrefix(parts[2], "h") {
		return model.Hazmat, isSpecial
	}
	return model.Class2, isSpecial
}

func namesGases(name string) bool { return strings.Contains(name, "2.1") }

var endorsementLetters = regexp.MustCompile(`^([hnpstx] ?)+$`)

// WithEndorsements adds hazmat to the letters of a US licence that have H, or X for tanks with it.
func WithEndorsements(skills model.Skills) model.Skills {
	if slices.ContainsFunc(skills.List(), func(name string) bool {
		return endorsementLetters.MatchString(name) && strings.ContainsAny(name, "hx")
	}) {
		return model.NewSkills(string(skills), model.Hazmat)
	}
	return skills
}

// A spreadsheet drops the zeros before a UN number such as 0081.
var unNumber = regexp.MustCompile(`^(un ?(no\.? ?)?-? ?)?(0{0,2}[1-9]\d{1,3}|000[4-9])($|[ ,;/])`)

// isUNNumber takes 1203, "UN 1203 petrol" and lists.
func isUNNumber(cell string) bool { return unNumber.MatchString(text.Fold(cell)) }
