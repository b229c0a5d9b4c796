package value

import (
	"regexp"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
	"github.com/drayplan/drayplan/model"
)

var (
	// ISO 6346: length, height and width, then a type such as G1 or GB, its group GP, or before 1995 two digits.
	isoCode = regexp.MustCompile(`^([1-4a-hk-np][0-9cdeflmnp]|9[2-5])([ -]?[abghknprstuvw][0-9a-z]|\d\d)$`)
	// The trade's words for a 45 ft box have the form of a code: high cube, pallet wide, high reefer.
	tradeWords = regexp.MustCompile(`^45[ -]?(h[cqw]|pw|rh|rq|rf|nr|s[dt])$`)
	inTEU      = regexp.MustCompile(`^(\d(?:[.,]\d+)?) ?(teu|feu)s?$`)
	inFeet     = regexp.MustCompile(`^(?:1 ?[x×] ?)?[\pL -]*(20|40|45)(?:[.,]0+)?([^\d]*)$`)
	// inOtherUnits catches a weight that has slipped into the column.
	inOtherUnits = regexp.MustCompile(`^ ?(t|kg|m|cbm|tons?|tonnes?|%|teus?|feus?)$`)
	several      = regexp.MustCompile(`^\d+ ?[x×] ?(20|40|45)`)

	errSeveral = &Error{"is more than one container", "write the size alone, and their number in a column headed count"}
	errNotTEU  = &Error{"is not the TEU of one container",
		"write 1 for 20 ft, 2 for 40 ft or 2.25 for 45 ft, and their number under count"}
	errOtherLength = &Error{"is not a trailer size: as an ISO 6346 code, it is of another length",
		"write the trailer that carries it: 20, 40 or 45"}
	errNotSize = &Error{"is not a trailer size",
		"write 20, 40 or 45, or an ISO 6346 code of such a length, as 22G1; for TEU, say so in the header"}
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
	if m := inTEU.FindStringSubmatch(s); m != nil && m[2] == "teu" {
		return ParseTEU(m[1])
	} else if m != nil && m[1] == "1" {
		return 40, nil
	}
	// With a gap, 45 GP is the trade's way to write a length and a type, but 45 G1 is still a code.
	isSpelledOut := len(s) > 4 && inFeet.MatchString(s)
	if isoCode.MatchString(s) && !tradeWords.MatchString(s) && !isSpelledOut {
		switch s[0] {
		case '2':
			return 20, nil
		case '4':
			return 40, nil
		case 'l', '9':
			return 45, nil
		}
		if !inFeet.MatchString(s) { // as HC40 does
			return 0, errOtherLength
		}
	}
	if m := inFeet.FindStringSubmatch(s); m != nil && s[0] != '-' && !inOtherUnits.MatchString(m[2]) {
		return model.Size(integer(m[1])), nil
	}
	if several.MatchString(s) {
		return 0, errSeveral
	}
	return 0, errNotSize
}

// ParseTEU reads a size in a column of twenty-foot units.
func ParseTEU(s string) (model.Size, error) {
	n, err := ParseNumber(s)
	switch {
	case err != nil || n.Unit != "":
		return ParseSize(s)
	case n.Value == 1:
		return 20, nil
	case n.Value == 2:
		return 40, nil
	case n.Value == 2.25:
		return 45, nil
	}
	return 0, errNotTEU
}
