package settings_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

func rush(open, closing model.Minutes, percent float64) model.Rush {
	return model.Rush{Hours: model.Window{Open: open, Close: closing}, Percent: percent}
}

func TestTrafficIsReadScaledAndWritten(t *testing.T) {
	s := layered(t, "[[travel.traffic]]\nhours = '7:00 - 9:00; 16-18:30'\npercent = 140\n"+
		"[[travel.traffic]]\nhours = '22:00-05:00'\npercent = 82.5\n")
	for percent, want := range map[float64]model.Traffic{
		0:    nil,
		100:  {rush(420, 540, 140), rush(960, 1110, 140), rush(1320, 1740, 82.5)},
		200:  {rush(420, 540, 180), rush(960, 1110, 180), rush(1320, 1740, 65)},
		1000: {rush(420, 540, 500), rush(960, 1110, 500), rush(1320, 1740, 10)},
	} {
		s.Travel.TrafficPercent = percent
		if !slices.Equal(s.Travel.Rushes(nil), want) {
			t.Errorf("at %g%% the traffic is %v, want %v", percent, s.Travel.Rushes(nil), want)
		}
	}
	text, err := settings.Encode(settings.Tree{"travel": s.Travel})
	if again := layered(t, string(text)); err != nil || again.Travel != s.Travel {
		t.Errorf("%s\nis read as %+v (%v)", text, again.Travel, err)
	}
}

func TestMistakesInTrafficAndHoursRules(t *testing.T) {
	traffic := func(items string) string { return "[travel]\ntraffic = [" + items + "]" }
	for text, want := range map[string]string{
		"[travel]\ntraffic = 140":                           "travel.traffic must be a list such as",
		traffic("'7-9'"):                                    "needs hours in quotes and a percent",
		traffic("{ hours = '7-9', pct = 140 }"):             "has the unknown key pct",
		traffic("{ hours = 'morning', percent = 140 }"):     `has "morning", which is not hours`,
		traffic("{ hours = '09:00-07:00', percent = 140 }"): "ends before it begins",
		traffic("{ hours = '7-7', percent = 140 }"):         "must last some time",
		traffic("{ hours = '7-9', percent = 0 }"):           "percent for 07:00-09:00 is 0",
		traffic("{ hours = '7-9', percent = nan }"):         "is NaN",
		traffic("{ hours = '22-6;5-9', percent = 140 }"):    "22:00-30:00 and 05:00-09:00, which overlap",
		"[hours_rules.mine]\nmax_duty_min = 10":             "hours_rules.mine.max_duty_min is 10",
		"[hours_rules.mine]\nbreak_window = '11-13'":        "add break_min",
		"[hours_rules.mine]\nmax_duty = 600":                "the nearest known one is hours_rules.mine.max_duty_min",
		"[hours_rules.none]\nmax_duty_min = 600":            "stands for no rule",
		"[generate.port]\nwith = ['leg']":                   `has "leg"; choose from legs, roster`,
	} {
		if _, err := layered(t).With(settings.Layer{Name: "mine", Text: []byte(text)}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s\ngives %v, want %q", text, err, want)
		}
	}
}
