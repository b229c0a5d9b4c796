package testday

import "os"

// Runs is how many cases a property test tries: quick, or long where DRAYPLAN_LONG_TESTS is set, as .ci/run does.
func Runs(quick, long int) int {
	if os.Getenv("DRAYPLAN_LONG_TESTS") != "" {
		return long
	}
	return quick
}
