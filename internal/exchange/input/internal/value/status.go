package value

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/drayplan/drayplan/internal/exchange/input/internal/text"
)

// Status is what a status cell says of an order or a truck.
type Status int

// The statuses. AsPlanned is an order that has not begun, or a truck at work.
const (
	UnknownStatus Status = iota
	AsPlanned
	Begun
	Done
	Late
	BrokenDown
)

func wholeKey(pattern string) *regexp.Regexp { return regexp.MustCompile(`^(?:` + pattern + `)$`) }

// "Loaded" and "unloaded" are left out: under Status they as often tell a full container from an empty one.
var (
	notBegunWords = wholeKey(`open|new|(un)?planned|pending|booked|confirmed|accepted|scheduled|(un)?assigned|(un)?allocated|ready|todo|` +
		`waiting|active|ok|not(yet)?(started|begun|done|delivered|completed?)|offen|geplant`)
	begunWords = wholeKey(`begun|began|started|inprogress|ongoing|running|underway|enroute|on(the|its)way|intransit|pickedup|collected|` +
		`loading|unloading|onboard|outfordelivery|at(the)?(pickup|drop|delivery)|unterwegs|begonnen`)
	doneWords   = wholeKey(`done|completed?|finished|delivered|dropped(off)?|closed|pod|invoiced|erledigt|zugestellt|geliefert`)
	atWorkWords = wholeKey(`ok(ay)?|fine|active|available|(in|on)(service|duty|time|use)|` +
		`working|running|ready|idle|free|busy|enroute|onthe?road|verfugbar`)
	brokenWords = wholeKey(`broken?(down)?|breakdown|down|out|outof(service|order|action)|oos|off(the)?road|vor|` +
		`(in)?(the)?(workshop|maintenance|repair)|unavailable|notavailable|inactive|sold|` +
		`accident|(driver)?(off)?sick|panne|defekt|werkstatt`)
	lateWords = wholeKey(`(running)?(late|delayed|delay|behind|verspatet|verspatung)(by)?`)
	lengthIn  = regexp.MustCompile(`\+?\s*(\d+(?:[.,]\d+)?)\s*(?:(hours?|hrs?|h|:)\s*(\d+)?)?\s*(?:minutes?|mins?|m\b|')?`)
)

// OrderStatus reads how far an order has come.
func OrderStatus(cell string) Status {
	switch key := text.Key(cell); {
	case doneWords.MatchString(key):
		return Done
	case begunWords.MatchString(key):
		return Begun
	case notBegunWords.MatchString(key):
		return AsPlanned
	}
	return UnknownStatus
}

// TruckStatus reads whether a truck is at work, and by how many minutes it is late where the cell says that too.
func TruckStatus(cell string) (status Status, minutes float64) {
	minutes, rest := cutLength(cell)
	switch key := text.Key(cell); {
	case brokenWords.MatchString(key):
		return BrokenDown, 0
	case atWorkWords.MatchString(key):
		return AsPlanned, 0
	case strings.Contains(strings.ReplaceAll(cell, " - ", " "), "-") && minutes > 0:
		return UnknownStatus, 0
	case lateWords.MatchString(text.Key(rest)) || text.Key(rest) == "" && strings.HasPrefix(cell, "+") && minutes > 0:
		return Late, minutes
	}
	return UnknownStatus, 0
}

// cutLength takes the first length of time, such as 45, 45 min, 1.5 h, 1h30 or 1:30, out of some words.
func cutLength(cell string) (minutes float64, rest string) {
	cell = strings.ToLower(cell)
	parts := lengthIn.FindStringSubmatch(cell)
	if parts == nil {
		return 0, cell
	}
	// The pattern lets only numbers through, and a missing one is zero.
	minutes, _ = strconv.ParseFloat(strings.Replace(parts[1], ",", ".", 1), 64)
	if parts[2] != "" {
		more, _ := strconv.ParseFloat(parts[3], 64)
		minutes = 60*minutes + more
	}
	return minutes, strings.Replace(cell, parts[0], " ", 1)
}
