package settings

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/drayplan/drayplan/model"
)

// The range of a rush's percent of the usual driving time.
const (
	leastRushPercent = 10.0
	mostRushPercent  = 1000.0
)

// Traffic is a list of rush hours. It is packed so that Travel stays comparable; the zero value has none.
type Traffic struct{ packed string }

// NewTraffic packs a list of rush hours.
func NewTraffic(rushes model.Traffic) Traffic {
	var packed []byte
	for _, rush := range rushes {
		packed = fmt.Appendln(packed, float64(rush.Hours.Open), float64(rush.Hours.Close), rush.Percent)
	}
	return Traffic{string(packed)}
}

// Rushes unpacks the list.
func (t Traffic) Rushes() model.Traffic {
	var rushes model.Traffic
	for line := range strings.Lines(t.packed) {
		var rush model.Rush
		_, _ = fmt.Sscan(line, &rush.Hours.Open, &rush.Hours.Close, &rush.Percent) // NewTraffic wrote the line
		rushes = append(rushes, rush)
	}
	return rushes
}

// Equal reports whether two lists are the same, as == does.
func (t Traffic) Equal(other Traffic) bool { return t == other }

// MarshalTOML writes the list on one line.
func (t Traffic) MarshalTOML() ([]byte, error) {
	var items []string
	for _, rush := range t.Rushes() {
		items = append(items, fmt.Sprintf("{ hours = %q, percent = %s }", hoursText(rush.Hours),
			strconv.FormatFloat(rush.Percent, 'f', -1, 64)))
	}
	return []byte("[" + strings.Join(items, ", ") + "]"), nil
}

const rushExample = `{ hours = "07:00-09:00", percent = 140 }`

// UnmarshalTOML reads a list of tables, each with hours and a percent.
func (t *Traffic) UnmarshalTOML(value any) error {
	list := reflect.ValueOf(value)
	if list.Kind() != reflect.Slice {
		return errors.New("must be a list such as [" + rushExample + "]")
	}
	var rushes model.Traffic
	for _, item := range list.Seq2() {
		table, _ := item.Interface().(Tree)
		listed, err := readRushes(table)
		if err != nil {
			return err
		}
		rushes = append(rushes, listed...)
	}
	*t = NewTraffic(rushes)
	return nil
}

// readRushes reads one item of the list, whose hours may be several.
func readRushes(table Tree) (model.Traffic, error) {
	for _, key := range slices.Sorted(maps.Keys(table)) {
		if key != "hours" && key != "percent" {
			return nil, fmt.Errorf("has the unknown key %s; write each item as %s", key, rushExample)
		}
	}
	hours, hasHours := table["hours"].(string)
	percent, hasPercent := table["percent"].(float64)
	if whole, isWhole := table["percent"].(int64); isWhole {
		percent, hasPercent = float64(whole), true
	}
	if !hasHours || !hasPercent {
		return nil, errors.New("needs hours in quotes and a percent without in each item, such as " + rushExample)
	}
	var rushes model.Traffic
	for text := range strings.SplitSeq(strings.ReplaceAll(hours, ",", ";"), ";") {
		window, err := parseHours(text)
		if err != nil {
			return nil, err
		}
		rushes = append(rushes, model.Rush{Hours: window, Percent: percent})
	}
	return rushes, nil
}

func (t Traffic) validate(key string) error {
	var errs []error
	rushes := t.Rushes()
	for k, rush := range rushes {
		hours := hoursText(rush.Hours)
		if err := Between(key+"'s percent for "+hours, rush.Percent, leastRushPercent, mostRushPercent); err != nil {
			errs = append(errs, fmt.Errorf("%w, where 100 is the usual driving time and 140 is 40%% longer", err))
		}
		if length := rush.Hours.Close - rush.Hours.Open; rush.Hours.Open < 0 || !(length > 0 && length <= wholeDay) {
			errs = append(errs, fmt.Errorf("%s has the hours %s; they must last some time, and at most a day", key, hours))
			continue
		}
		if at := slices.IndexFunc(rushes[:k], func(other model.Rush) bool { return overlapDaily(rush.Hours, other.Hours) }); at >= 0 {
			errs = append(errs, fmt.Errorf("%s has %s and %s, which overlap; give each time one percent", key,
				hoursText(rushes[at].Hours), hours))
		}
	}
	return errors.Join(errs...)
}

// overlapDaily reports whether two stretches of every day share more than a moment.
func overlapDaily(a, b model.Window) bool {
	opensWithin := func(a, b model.Window) bool {
		since := a.Open - b.Open
		return since-wholeDay*model.Minutes(math.Floor(float64(since/wholeDay))) < b.Close-b.Open
	}
	return opensWithin(a, b) || opensWithin(b, a)
}

// Rushes is the traffic to plan with, scaled by TrafficPercent. The day's own stands in where the settings list none.
func (t Travel) Rushes(own model.Traffic) model.Traffic {
	listed := t.Traffic.Rushes()
	if listed == nil {
		listed = own
	}
	var rushes model.Traffic
	for _, rush := range listed {
		if t.TrafficPercent != 100 {
			rush.Percent = max(leastRushPercent, 100+(rush.Percent-100)*t.TrafficPercent/100)
		}
		if rush.Percent != 100 {
			rushes = append(rushes, rush)
		}
	}
	return rushes
}

// TryTraffic scales the rush hours' delay. Where none are listed, it takes the typical ones.
func (t *Travel) TryTraffic(percent float64) {
	if t.Traffic == (Traffic{}) && percent > 0 {
		t.Traffic = t.TypicalTraffic
	}
	t.TrafficPercent = percent
}
