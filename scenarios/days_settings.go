package scenarios

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/exchange/input"
	"github.com/drayplan/drayplan/internal/settings"
)

const unreadAbove = "these settings apply to the folder's days together, and are not read for one day that is opened alone"

// settingsWithin lays the settings of each folder over the user's own, from a folder of days down to one day's.
func (e Env) settingsWithin(folder, path string) (Settings, error) {
	own, found := folderOf(e.FS, path)
	below, err := filepath.Rel(folder, own)
	if isBuiltIn(path) || !found || err != nil || below == "." || !filepath.IsLocal(below) {
		_, s, err := e.locate(path)
		return s, err
	}
	s, err := e.Settings()
	for _, name := range append([]string{"."}, strings.Split(below, string(filepath.Separator))...) {
		if err != nil {
			break
		}
		folder = filepath.Join(folder, name)
		s, err = withFolder(s, e.FS, folder)
	}
	return s, err
}

// doubtSettingsAbove warns where a day's folder lies in a folder of days whose settings would change it.
func (s *Scenario) doubtSettingsAbove() {
	own, _ := folderOf(s.env.FS, s.Path())
	above := filepath.Dir(own)
	shared, err := s.env.settingsWithin(above, s.Path())
	if err != nil {
		return // a file that is not read is no mistake of this day's
	}
	shared.Date = s.origin.base.Date
	missed, unread := shared.Changes(s.Settings), false
	for section := range shared.Changes(s.origin.base) {
		unread = unread || missed[section] != nil
	}
	if !unread {
		return
	}
	// Beside orders files, the settings are theirs.
	if orders, _ := input.OrdersFiles(s.env.FS, above, shared); len(orders) == 0 {
		s.Warnings = append(slices.Clip(s.Warnings), Problem{
			File: filepath.Join(above, settings.FileName), Message: unreadAbove, Remedy: "copy the file into the day's folder",
		})
	}
}
