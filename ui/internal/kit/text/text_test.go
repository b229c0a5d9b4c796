package text

import (
	"strings"
	"testing"

	"github.com/drayplan/drayplan/model"
)

func TestWideCharactersKeepTheirColumns(t *testing.T) {
	for _, s := range []string{"", "Tuas", "横浜港の倉庫", "a横b浜c", "🚚 Müller", "e\u0301te\u0301", "\x1b[1m横浜\x1b[m港"} {
		for width := range 14 {
			for name, got := range map[string]string{"Left": Left(s, width), "Right": Right(s, width), "Centre": Centre(s, width),
				"Ends": Ends(s, "港", width)} {
				if Width(got) != width {
					t.Errorf("%s(%q, %d) = %q, which takes %d columns", name, s, width, got, Width(got))
				}
			}
			if got := Tail(s, width+3); Width(got) > width+3 {
				t.Errorf("Tail(%q, %d) = %q", s, width+3, got)
			}
		}
	}
}

func TestABoxOverWideCharactersLeavesTheLineAsLong(t *testing.T) {
	line := strings.Repeat("横", 10)
	for x := range 8 {
		for width := 1; width < 9; width++ {
			if left, right := Around(line, x, width); Width(left) != x || Width(right) != 20-x-width {
				t.Errorf("Around(%d, %d) = %q, %q", x, width, left, right)
			}
		}
	}
}

func TestFigures(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{Signed(1234.5, 1), "+1,234.5"}, {Signed(-0.004, 2), "0.00"}, {Signed(-12.0, 0), "-12"},
		{Typed(1250.10), "1250.1"}, {Chance(0.001), "<1%"}, {Chance(0.999), ">99%"}, {Chance(0), "0%"},
		{Window(model.Always()), "any time"}, {Window(model.Window{Close: 90}), "by 01:30"},
		{Window(model.Window{Open: 480, Close: model.Never}), "from 08:00"}, {Window(model.Window{Open: 480, Close: 1590}), "08:00–26:30"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}
