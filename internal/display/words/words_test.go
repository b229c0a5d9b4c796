package words

import "testing"

func TestWording(t *testing.T) {
	for _, c := range [][2]string{
		{Plain("a\x1b[31mb\u009b2J\u202ec\td\n港"), "a\ufffd[31mb\ufffd2J\ufffdc d 港"},
		{Lines("a\nb\x07"), "a\nb\ufffd"},
		{Money(312_345_678.906), "312,345,678.91"},
		{Money(-0.001), "0.00"},
		{Figure(1200.0), "1,200"},
		{Figure(0.0), "0"},
		{Figure(12.5), "12.5"},
		{Minutes(0.000417), "0.00042 min"},
		{Gap(0.00421), "0.43%"},
		{Gap(0.02), "2.0%"},
		{Gap(1e-9), "0.01%"},
		{Count(1, "order") + ", " + Count(3000, "order"), "1 order, 3,000 orders"},
		{List([]string{"a", "b", "c"}, 3), "a, b and c"},
		{List([]string{"a", "b", "c"}, 1), "a and 2 more"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
