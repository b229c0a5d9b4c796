package ui_test

import (
	"flag"
	"fmt"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/exchange/generate"
	"github.com/drayplan/drayplan/ui/internal/devtools/drive"
)

var frameDay = flag.String("day", "", "the `DAY` for BenchmarkFrame, in place of a synthetic one of 3,000 orders")

func largeDay(b *testing.B) string {
	if *frameDay != "" {
		return *frameDay
	}
	defaults, err := drive.Env(b, b.TempDir()).Settings()
	if err != nil {
		b.Fatal(err)
	}
	defaults.Generate.Orders, defaults.Generate.Trucks = 3000, 140
	folder := b.TempDir()
	if err := generate.NewWorld(defaults.Generate, 1).Day(1).Write(files.OS{}, folder); err != nil {
		b.Fatal(err)
	}
	return folder
}

// BenchmarkFrame times a key and the frame that follows it, in each pane.
func BenchmarkFrame(b *testing.B) {
	day := largeDay(b)
	for _, size := range [][2]int{{80, 24}, {160, 48}} {
		for pane, keys := range map[string]string{"timeline": "1", "routes": "2", "orders": "3", "compare": "4", "map": "5 f", "rules": "6"} {
			b.Run(fmt.Sprintf("%s/%dx%d", pane, size[0], size[1]), func(b *testing.B) {
				u := drive.Open(b, drive.Options{Day: day, Width: size[0], Height: size[1]})
				u.Do(append([]string{"b"}, strings.Fields(keys)...)...)
				if err := u.Leave(); err != nil {
					b.Fatal(err)
				}
				moves, frames := []tea.KeyPressMsg{{Code: tea.KeyDown}, {Code: tea.KeyUp}}, 0
				for b.Loop() {
					u.Shell().Update(moves[frames%2])
					u.Shell().View()
					frames++
				}
			})
		}
	}
}
