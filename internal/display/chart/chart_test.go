package chart

import (
	"encoding/xml"
	"errors"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
)

func TestTextPutsPointsAtTheirValues(t *testing.T) {
	c := Chart{Title: "Cost", XUnit: "%", Series: []Series{{Name: "b", Points: []XY{{0, 1000}, {50, 1000}, {100, 3000}}}, {Name: "none"}}}
	want := `Cost
3,000 ┤                   ⢀●
2,500 ┤                 ⡠⠔⠁
2,000 ┤              ⢀⠤⠊
1,500 ┤            ⡠⠔⠁
1,000 ┤●⠤⠤⠤⠤⠤⠤⠤⠤⠤●⠊
      └┬─────────┬─────────┬
       0%       50%     100%
  ● b
`
	if got := c.Text(28, 7); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestAnyDataFitsAnySize(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		scale := []float64{0, 1e-9, 0.01, 1, 1e4, 1e12}[random.IntN(6)]
		c := Chart{
			Limit: scale, LimitName: []string{"", "within 2%"}[random.IntN(2)], WholeX: random.IntN(2) == 0, Series: make([]Series, random.IntN(4)),
		}
		for k := range c.Series {
			for x := range random.IntN(5) {
				c.Series[k].Points = append(c.Series[k].Points, XY{float64(x), scale * (1 + random.Float64())})
			}
		}
		c.Ceiling = scale * 2 * random.Float64()
		width, height := random.IntN(90), random.IntN(30)
		plot := c.Plot(width, height, 0)
		if width >= 30 && height >= 4 && (len(plot.Rows) != height || len(plot.Rows[0]) != width) {
			t.Fatalf("asked for %dx%d, got %dx%d", width, height, len(plot.Rows[0]), len(plot.Rows))
		}
		if svg := string(c.SVG(nil)); strings.Contains(svg, "NaN") || strings.Contains(svg, "Inf") {
			t.Fatalf("%+v gives %s", c, svg)
		}
	}
}

func TestSVGKeepsNamesAsText(t *testing.T) {
	const name = `<script>&"x"`
	c := Chart{Title: name, Series: []Series{{Name: name, Points: []XY{{0, 1}, {1, 2}}}}}
	decoder, texts := xml.NewDecoder(strings.NewReader(string(c.SVG([]string{name})))), 0
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		if data, isText := token.(xml.CharData); isText && string(data) == name {
			texts++
		}
	}
	if texts != 4 {
		t.Errorf("the name stands as text %d times, want it in the title, heading, legend and note", texts)
	}
}
