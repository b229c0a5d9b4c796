package ui_test

import "testing"

func TestCancellingALegOffersItsWholeJob(t *testing.T) {
	u := openWorking(t)
	find(u, "BACK")
	u.Do("x")
	u.Sees("OUT and BACK are legs of one job", "Cancel both legs", "Cancel only BACK")
	u.Do("enter", "C")
	u.Sees("OUT cancelled", "BACK cancelled")
	u.Do("esc", "u")
	shows(t, u, "Total", "126.50")

	find(u, "DROP")
	u.Do("x", "down")
	u.Sees("Cancel all 3 legs", "COLLECT will follow no order")
	u.Do("enter", "C")
	u.Sees("DROP cancelled")
	u.DoesNotSee("COLLECT cancelled")
}
