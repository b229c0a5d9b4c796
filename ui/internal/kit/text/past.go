package text

import (
	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
)

// StageMark is the glyph of an order that is done or has begun, and empty for any other.
func StageMark(day *model.Day, order string) string {
	switch day.StageOf(order) {
	case "":
		return ""
	case model.Done:
		return string(look.Done)
	}
	return string(look.Begun)
}

// TruckState says what keeps a truck from its plan, and is empty where nothing does.
func TruckState(day *model.Day, truck string) string {
	progress := day.ProgressOf(truck)
	if progress.Off == "" && progress.Late > 0 {
		return words.Minutes(progress.Late) + " late"
	}
	return string(progress.Off)
}
