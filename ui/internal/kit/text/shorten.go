package text

import (
	"slices"
	"strings"
	"unicode"

	"github.com/drayplan/drayplan/model"
)

// SiteNames are a day's names of sites, shortened so that they can still be told apart. The zero value is ready.
type SiteNames struct {
	day     *model.Day
	byWidth map[int][]string
}

// Within is a site's name in at most width columns.
func (n *SiteNames) Within(day *model.Day, site model.SiteRef, width int) string {
	if site == model.NoSite || width <= 0 {
		return ""
	}
	if n.day != day {
		n.day, n.byWidth = day, map[int][]string{}
	}
	if n.byWidth[width] == nil {
		names := make([]string, len(day.Sites))
		for i := range names {
			names[i] = Site(day, model.SiteRef(i))
		}
		n.byWidth[width] = Shorten(names, width)
	}
	return n.byWidth[width][site]
}

// Shorten fits names into width columns. The words that most of them share give way first, and numbers stay:
// "Senoko warehouse 48" becomes "Senoko w. 48". Names that would then look alike show where they differ instead.
func Shorten(names []string, width int) []string {
	uses := map[string]int{}
	for _, name := range names {
		for word := range strings.FieldsSeq(name) {
			uses[word]++
		}
	}
	short, alike := make([]string, len(names)), map[string][]string{}
	for i, name := range names {
		short[i] = abbreviate(name, uses, width)
		alike[short[i]] = append(alike[short[i]], name)
	}
	for i, name := range names {
		if from := firstDifference(name, alike[short[i]]); from > 0 && Width(name) > width {
			short[i] = cutBefore([]rune(name), from, width)
		}
	}
	return short
}

func abbreviate(name string, uses map[string]int, width int) string {
	over := Width(name) - width
	if over <= 0 {
		return name
	}
	words := strings.Fields(name)
	places := make([]int, len(words))
	for i := range places {
		places[i] = len(words) - 1 - i
	}
	slices.SortStableFunc(places, func(a, b int) int { return uses[words[b]] - uses[words[a]] })
	for rank, i := range places {
		word := []rune(words[i])
		// Only the commonest word goes down to its initial.
		kept := max(len(word)-over-1, min(1+2*rank, 3))
		if over > 0 && kept+1 < len(word) && !slices.ContainsFunc(word, unicode.IsDigit) {
			words[i] = string(word[:kept]) + "."
			over = Width(strings.Join(words, " ")) - width
		}
	}
	name = strings.Join(words, " ")
	if over <= 0 {
		return name
	}
	runes := []rune(name)
	return cutBefore(runes, len(runes)-min(len(runes), width/2, len([]rune(words[len(words)-1]))), width)
}

// firstDifference is how many characters a name shares with the most alike of the others.
func firstDifference(name string, others []string) (most int) {
	own := []rune(name)
	for _, other := range others {
		if other == name {
			continue
		}
		shared := 0
		for _, r := range other {
			if shared == len(own) || own[shared] != r {
				break
			}
			shared++
		}
		most = max(most, shared)
	}
	return most
}

// cutBefore shows a name from a character on, with the whole of a number there, after as much of its beginning as fits.
func cutBefore(name []rune, from, width int) string {
	const leastHead = 4
	for from > 0 && unicode.IsDigit(name[from-1]) && len(name)-from < width-leastHead {
		from--
	}
	tail := Cut(string(name[from:]), min(width, max(1, width-leastHead)))
	return Cut(string(name[:from]), width-Width(tail)) + tail
}
