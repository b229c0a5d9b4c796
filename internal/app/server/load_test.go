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

	gossh "golang.org/x/crypto/ssh"
)

// BenchmarkTwentyConnections has 20 users add and take away a truck on the 300-order sample about
// every second, so that all of them are solving throughout. It times each key until its number is
// on that user's screen. Run it with -benchtime 1x; it takes about 40 s.
func BenchmarkTwentyConnections(b *testing.B) {
	const users, presses, idleSpan = 20, 20, 3 * time.Second
	s := newSite(b)
	var keys []string
	for i := range users {
		keys = append(keys, s.key(fmt.Sprint("user", i)))
	}
	s.authorise(keys...)
	server := s.launch("--cores", "2", "--max-solve", "5s")
	goroutines, _ := server.state()
	conns, shells := make([]*gossh.Client, users), make([]shell, users)
	for i := range users {
		conns[i] = s.dial(fmt.Sprint("user", i))
		shells[i] = s.shell(conns[i], 120, 36)
	}
	for _, shell := range shells {
		shell.shows(b, trucks(14))
	}

	delays := make([]time.Duration, users*presses)
	var typing sync.WaitGroup
	for i, shell := range shells {
		typing.Go(func() {
			random := rand.New(rand.NewPCG(1, uint64(i)))
			for press := range presses {
				time.Sleep(time.Duration(500+random.IntN(1000)) * time.Millisecond)
				answer := regexp.MustCompile(trucks(15 - press%2))
				pressed := time.Now()
				shell.press([]string{"]", "["}[press%2])
				shell.until(b, answer.String(), answer.MatchString)
				delays[i*presses+press] = time.Since(pressed)
			}
		})
	}
	typing.Wait()
	reportDelays(b, delays)

	for _, shell := range shells {
		shell.until(b, "the solve's end", func(screen string) bool { return !strings.Contains(screen, "solving") })
	}
	time.Sleep(idleSpan) // the last saves and frames
	_, cpuBefore := server.state()
	sentBefore := sent(shells)
	time.Sleep(idleSpan)
	_, cpu := server.state()
	b.ReportMetric(100*float64(cpu-cpuBefore)/float64(idleSpan), "idle-cpu-%")
	b.ReportMetric(float64(sent(shells)-sentBefore), "idle-bytes")

	for _, conn := range conns {
		must(b, conn.Close())
	}
	b.ReportMetric(float64(server.excessGoroutines(goroutines, 10*time.Second)), "goroutines-left")
	s.stop()
	b.ReportMetric(float64(server.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)*1024/1e6, "peak-MB")
	b.ReportMetric(0, "ns/op")
}

func reportDelays(b *testing.B, delays []time.Duration) {
	slices.Sort(delays)
	for unit, at := range map[string]int{"p50-ms": len(delays) / 2, "p95-ms": len(delays) * 95 / 100, "max-ms": len(delays) - 1} {
		b.ReportMetric(delays[at].Seconds()*1000, unit)
	}
}

func sent(shells []shell) (bytes int) {
	for _, shell := range shells {
		shell.mu.Lock()
		bytes += shell.written
		shell.mu.Unlock()
	}
	return bytes
}
