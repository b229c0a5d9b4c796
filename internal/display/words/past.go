package words

import "github.com/drayplan/drayplan/model"

// Stage says how far an order has come, and with whom: "J7 is done on PM/3". It is empty for one that has not begun.
func Stage(day *model.Day, order string) string {
	switch stage := day.StageOf(order); stage {
	case "":
		return ""
	case model.WithCarrier:
		return order + " has been begun by its carrier"
	case model.Begun:
		return order + " has begun on " + day.BegunBy(order)
	default:
		return order + " is " + string(stage) + " on " + day.BegunBy(order)
	}
}
