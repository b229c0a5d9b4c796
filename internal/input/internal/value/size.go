package value

import (
	"regexp"

	"github.com/drayplan/drayplan/internal/input/internal/text"
	"github.com/drayplan/drayplan/model"
)

var (
	// ISO 6346: length, height and width, then a type such as G1, its group GP, or before 1995 two digits.
	isoCode = regexp.MustCompile(`^([24l][0-9cdeflmnp]|9[2-5])([a-z]\d|\d\d|gp|vh|b[uk]|sn|r[etsc]|h[ri]|u[tp]|p[lfcs]|t[ndg]|as)$`)
	inFeet  = regexp.MustCompile(`^(?:1 ?[x×] ?)?[\pL -]*(20|40|45)(?:[.,]0+)?([^\d]*)$`)
	// inOtherUnits catches a weight that has slipped into the column.
	inOtherUnits = regexp.MustCompile(`^ ?(t|kg|m|cbm|tons?|tonnes?|%)$`)
	several      = regexp.MustCompile(`^\d+ ?[x×] ?(20|40|45)`)

	errSeveral = &Error{"is more than one container", "write the size alone, and their number in a column headed count"}
	errNotSize = &Error{"is not a trailer size", "write 20, 40 or 45, or an ISO 6346 code of such a length, as 22G1"}
)

// ParseSize reads 40, 40', 40 ft, 40HC, 40' High Cube and ISO 6346 codes, where 45G1 is 40 ft long.
func ParseSize(s string) (model.Size, error) {
	s = text.Fold(s)
	switch s {
	case "20", "teu":
		return 20, nil
	case "40", "feu":
		return 40, nil
	}
	if isoCode.MatchString(s) {
		switch s[0] {
		case '2':
			return 20, nil
		case '4':
			return 40, nil
		}
		return 45, nil
	}
	if m := inFeet.FindStringSubmatch(s); m != nil && s[0] != '-' && !inOtherUnits.MatchString(m[2]) {
		return model.Size(integer(m[1])), nil
	}
	if several.MatchString(s) {
		return 0, errSeveral
	}
	return 0, errNotSize
}
