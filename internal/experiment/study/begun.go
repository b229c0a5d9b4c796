package study

import (
	"maps"
	"slices"

	"github.com/drayplan/drayplan/internal/settings"
)

// AsBegunIn is the study under the first release's rule margin, where the folder was begun with that.
// Its finished searches then stay comparable with those still to come. Otherwise it is s itself.
func (s *Study) AsBegunIn(folder Folder) *Study {
	if folder.Check(s.Design) == nil {
		return s
	}
	with := s.with
	with.Rules = maps.Clone(with.Rules)
	with.Rules["margin"] = settings.Rule{
		About: "Least saving per truck minute first, counting empty running and tight windows",
		Steps: []settings.Step{{Sort: settings.MarginPerMinute}},
	}
	begun, err := New(slices.Concat(s.learn, s.test), with, s.Synthetic, s.Seconds > 0)
	if err != nil || folder.Check(begun.Design) != nil {
		return s
	}
	return begun
}
