package input

import "github.com/drayplan/drayplan/model"

// plainNight is the longest window that is taken to cross midnight without a word.
const plainNight model.Minutes = 12 * 60

// crossesMidnight tells a window that runs into the next day from one whose ends were swapped.
func crossesMidnight(w model.Window, longest model.Minutes) bool {
	return w.Close < w.Open && w.Open <= minutesPerDay && (w.Close == 0 || w.Close+minutesPerDay-w.Open <= longest)
}
