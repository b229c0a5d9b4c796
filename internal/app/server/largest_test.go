//go:build linux

package server_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/drayplan/drayplan/internal/exchange/input"
	"github.com/drayplan/drayplan/internal/testday"
)

// BenchmarkLargestDay has one user edit, plan and reload a day at every limit, while 19 add and take
// away a truck on the sample about every second. At the end all edit once more, and the server gets
// SIGTERM. Run it with -benchtime 1x.
func BenchmarkLargestDay(b *testing.B) {
	day := testday.Large{Sites: input.MaxSites, Orders: input.MaxOrders, Trucks: input.MaxTrucks}
	b.Run("coordinates", func(b *testing.B) { besideLargeDay(b, day) })
	day.Roads = day.Sites
	b.Run("matrix", func(b *testing.B) { besideLargeDay(b, day) })
}

func besideLargeDay(b *testing.B, day testday.Large) {
	const users, presses, maxSolve, sampleTrucks = 20, 8, 4 * time.Second, 14
	s := newSite(b)
	day.Write(b, s.path("days/large"))
	var keys []string
	for i := range users {
		keys = append(keys, s.key(fmt.Sprint("user", i)))
	}
	s.authorise(keys...)
	server := s.launch("--cores", "2", "--max-solve", maxSolve.String())
	large := s.shell(s.dial("user0"), 120, 36)
	large.open(b, "/days/large")
	large.shows(b, trucks(day.Trucks))
	others := make([]shell, users-1)
	for i := range others {
		others[i] = s.shell(s.dial(fmt.Sprint("user", i+1)), 120, 36)
	}

	delays, solves := make([]time.Duration, len(others)*presses), make([]time.Duration, len(others))
	var working sync.WaitGroup
	working.Go(func() {
		large.press("[")
		large.shows(b, trucks(day.Trucks-1))
		time.Sleep(maxSolve)
		large.press("r")
	})
	for i, shell := range others {
		working.Go(func() {
			shell.shows(b, trucks(sampleTrucks))
			random, pressed := rand.New(rand.NewPCG(1, uint64(i))), time.Now()
			for press := range presses {
				time.Sleep(time.Duration(500+random.IntN(1000)) * time.Millisecond)
				answer := regexp.MustCompile(trucks(sampleTrucks + 1 - press%2))
				pressed = time.Now()
				shell.press([]string{"]", "["}[press%2])
				shell.until(b, answer.String(), answer.MatchString)
				delays[i*presses+press] = time.Since(pressed)
			}
			shell.until(b, "the solve's end", func(screen string) bool { return !strings.Contains(screen, "solving") })
			solves[i] = time.Since(pressed)
		})
	}
	working.Wait()
	if outcome := large.shows(b, "Reloaded|Not reloaded"); outcome != "Reloaded" {
		screen, _ := large.now()
		b.Fatal(screen)
	}

	wanted := slices.Repeat([]int{sampleTrucks - 1}, users)
	wanted[0] = day.Trucks - 2
	for i, shell := range append([]shell{large}, others...) {
		shell.press("[")
		shell.shows(b, trucks(wanted[i]))
	}
	signalled := time.Now()
	s.stop()
	b.ReportMetric(time.Since(signalled).Seconds(), "stop-s")
	lost := 0
	for i := range users {
		if !strings.Contains(s.autosaves(fmt.Sprint("user", i)), fmt.Sprintf("trucks = %d\n", wanted[i])) {
			lost++
		}
	}
	b.ReportMetric(float64(lost), "edits-lost")
	if lost > 0 {
		b.Errorf("%d edits were lost", lost)
	}
	reportDelays(b, delays)
	b.ReportMetric((slices.Max(solves) - maxSolve).Seconds(), "worst-overrun-s")
	b.ReportMetric(float64(server.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)*1024/1e6, "peak-MB")
	b.ReportMetric(0, "ns/op")
}
