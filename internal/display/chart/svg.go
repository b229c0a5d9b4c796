package chart

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/drayplan/drayplan/internal/display/words"
)

// The drawing's layout, in pixels.
const (
	svgWidth, plotLeft, plotRight = 900, 90, 690
	plotTop, plotBottom           = 56, 420
	lineHeight                    = 20
	noteColumns                   = 118
)

// drawing is an SVG image in the course of being written.
type drawing struct {
	bytes.Buffer
	x, y span
}

// SVG draws the chart as an image that needs no other file, with notes beneath it.
func (c Chart) SVG(notes []string) []byte {
	var d drawing
	d.x, d.y = c.spans()
	pad := (d.y.high - d.y.low) / 25
	d.y = span{d.y.low - pad, d.y.high + pad}
	lines := wrap(notes)
	height := max(plotBottom+70+lineHeight*len(lines), plotTop+lineHeight*(len(c.Series)+1))
	fmt.Fprintf(&d, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %d" width="%[1]d" height="%[2]d" role="img" `+
		`font-family="sans-serif" font-size="13" fill="#222">`+"\n<title>%s</title>\n"+
		`<rect width="100%%" height="100%%" fill="#fff"/>`+"\n", svgWidth, height, escape(c.Title))
	d.text(plotLeft, 30, `font-size="17" font-weight="bold"`, c.Title)
	d.axes(c)
	for k, series := range c.Series {
		if len(series.Points) > 0 {
			d.series(k, series)
		}
	}
	for i, line := range lines {
		d.text(plotLeft, float64(plotBottom+72+lineHeight*i), "", line)
	}
	d.WriteString("</svg>\n")
	return d.Bytes()
}

func (d *drawing) place(p XY) (x, y float64) {
	return plotLeft + d.x.share(p.X)*(plotRight-plotLeft), plotBottom - d.y.share(p.Y)*(plotBottom-plotTop)
}

func (d *drawing) axes(c Chart) {
	ticks, decimals := d.y.ticks(10, 0)
	for _, tick := range ticks {
		_, y := d.place(XY{Y: tick})
		fmt.Fprintf(d, `<path d="M%d %.1fH%d" stroke="#e4e4e4"/>`+"\n", plotLeft, y, plotRight)
		d.text(plotLeft-8, y+4, `text-anchor="end"`, words.Number(tick, decimals))
	}
	ticks, decimals = c.xTicks(d.x, 13)
	for _, tick := range ticks {
		x, _ := d.place(XY{X: tick})
		fmt.Fprintf(d, `<path d="M%.1f %dv5" stroke="#666"/>`+"\n", x, plotBottom)
		d.text(x, plotBottom+20, `text-anchor="middle"`, words.Number(tick, decimals)+c.XUnit)
	}
	fmt.Fprintf(d, `<path d="M%d %dV%dH%d" stroke="#666" fill="none"/>`+"\n", plotLeft, plotTop, plotBottom, plotRight)
	d.text((plotLeft+plotRight)/2, plotBottom+42, `text-anchor="middle"`, c.XLabel)
	d.text(-(plotTop+plotBottom)/2, 20, `text-anchor="middle" transform="rotate(-90)"`, c.YLabel)
	if c.LimitName != "" {
		_, y := d.place(XY{Y: c.Limit})
		fmt.Fprintf(d, `<path d="M%d %.1fH%d" stroke="#666" stroke-dasharray="5 4"/>`+"\n", plotLeft, y, plotRight)
		d.text(plotRight-4, y-5, `text-anchor="end" fill="#555"`, c.LimitName)
	}
}

func (d *drawing) series(k int, series Series) {
	// Okabe and Ito's colours, which colour-blind readers can tell apart.
	colours := []string{"#0072b2", "#e69f00", "#009e73", "#cc79a7", "#d55e00", "#56b4e9", "#000000"}
	shapes := []string{
		"m-4 0a4 4 0 1 0 8 0a4 4 0 1 0 -8 0", "m-3.5 -3.5h7v7h-7z", "m0 -5l4.5 8h-9z",
		"m0 -5l5 5l-5 5l-5 -5z", "m0 5l4.5 -8h-9z", "m-1.5 -5h3v3.5h3.5v3h-3.5v3.5h-3v-3.5h-3.5v-3h3.5z",
	}
	colour, shape := colours[k%len(colours)], shapes[k%len(shapes)]
	var corners []string
	for _, point := range series.path() {
		x, y := d.place(point)
		corners = append(corners, fmt.Sprintf("%.1f,%.1f", x, y))
	}
	fmt.Fprintf(d, `<polyline points="%s" fill="none" stroke="%s" stroke-width="2"/>`+"\n", strings.Join(corners, " "), colour)
	for _, point := range series.marked() {
		x, y := d.place(point)
		fmt.Fprintf(d, `<path d="M%.1f %.1f%s" fill="%s"><title>%s: %.6g, %.8g</title></path>`+"\n",
			x, y, shape, colour, escape(series.Name), point.X, point.Y)
	}
	y := plotTop + 6 + lineHeight*k
	fmt.Fprintf(d, `<path d="M%d %d%s" fill="%s"/>`+"\n", plotRight+28, y, shape, colour)
	d.text(plotRight+40, float64(y+4), "", series.Name)
}

func (d *drawing) text(x, y float64, attributes, label string) {
	fmt.Fprintf(d, `<text x="%.1f" y="%.1f" %s>%s</text>`+"\n", x, y, attributes, escape(label))
}

func escape(label string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(label)) // a Builder cannot fail
	return escaped.String()
}

func wrap(notes []string) []string {
	var lines []string
	for _, note := range notes {
		lines = append(lines, strings.Split(ansi.Wrap(note, noteColumns, ""), "\n")...)
	}
	return lines
}
