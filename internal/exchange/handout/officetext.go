package handout

import (
	"slices"
	"strings"
	"unicode"
)

// These look at every cell of a day, for which patterns would be too slow.
var (
	currencies = strings.Fields(`eur euro euros usd gbp chf sgd aud cad pln sek nok dkk czk cny rmb jpy krw inr dollar dollars`)
	// "don't" is two words to lowerWords.
	officePhrases = []string{" office only ", " do not tell ", " don t tell ", " dont tell "}
	officeWords   = strings.Fields(`internal confidential margin margins profit price prices cost costs rate rates quote quoted
		invoice invoiced invoices discount credit unpaid payer`)
)

func lowerWords(text string) []string {
	return strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) })
}

func hasWordOf(words, list []string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(list, word) })
}

// hasSumOfMoney holds for a currency's sign, or for its name in a text with a figure.
func hasSumOfMoney(text string) bool {
	hasSign := strings.ContainsFunc(text, func(r rune) bool { return r == '$' || r > unicode.MaxASCII && unicode.Is(unicode.Sc, r) })
	if hasSign || !strings.ContainsFunc(text, unicode.IsDigit) {
		return hasSign
	}
	// A name counts only beside the figure, or "Euro Park 12" would be no address.
	words := strings.Fields(strings.ToLower(text))
	isFigure := func(at int) bool {
		return at >= 0 && at < len(words) && strings.ContainsFunc(words[at], unicode.IsDigit)
	}
	for at, word := range words {
		if hasWordOf(lowerWords(word), currencies) && (isFigure(at-1) || isFigure(at) || isFigure(at+1)) {
			return true
		}
	}
	return false
}

func isOfficeRemark(text string) bool {
	words := lowerWords(text)
	spaced := " " + strings.Join(words, " ") + " "
	return hasWordOf(words, officeWords) ||
		slices.ContainsFunc(officePhrases, func(phrase string) bool { return strings.Contains(spaced, phrase) })
}
