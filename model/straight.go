package model

// RoadsAreStraight reports whether travel comes from positions, so that no detour is quicker than the direct road.
func (d *Day) RoadsAreStraight() bool {
	travel := d.Travel
	for scaled, is := travel.(scaledTravel); is; scaled, is = travel.(scaledTravel) {
		travel = scaled.base
	}
	_, straight := travel.(*StraightLine)
	return straight
}
