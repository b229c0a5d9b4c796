package main

import (
	"cmp"
	"fmt"
	"html"
	"image/color"
	"slices"
	"strings"

	uv "github.com/charmbracelet/ultraviolet"
	"github.com/charmbracelet/x/vt"

	"github.com/drayplan/drayplan/ui/internal/kit/look"
)

// The size of a cell and of the margin, in pixels.
const (
	cellWidth  = 8
	cellHeight = 18
	margin     = 12
)

// pen is how a run of cells is drawn.
type pen struct {
	ink, paper string
	bold       bool
}

func hex(c color.Color) string {
	r, g, b, _ := c.RGBA()
	return fmt.Sprintf("#%02x%02x%02x", r>>8, g>>8, b>>8)
}

// draw writes blocks and lines as shapes, and places every run of text, so that the picture does
// not depend on the reader's fonts.
func draw(screen *vt.SafeEmulator) string {
	var svg strings.Builder
	width, height := screen.Width()*cellWidth+2*margin, screen.Height()*cellHeight+2*margin
	page := hex(screen.BackgroundColor())
	fmt.Fprintf(&svg, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" font-size="13.3" `+
		`font-family="'DejaVu Sans Mono',Menlo,Consolas,monospace">`+"\n<title>The drayplan workbench</title>\n"+
		`<rect width="100%%" height="100%%" rx="8" fill="%s"/>`+"\n", width, height, page)
	for y := range screen.Height() {
		at := func(x int) (string, pen) {
			cell := cmp.Or(screen.CellAt(x, y), &uv.EmptyCell)
			p := pen{
				hex(cmp.Or(cell.Style.Fg, screen.ForegroundColor())), hex(cmp.Or(cell.Style.Bg, screen.BackgroundColor())),
				cell.Style.Attrs&uv.AttrBold != 0,
			}
			if cell.Style.Attrs&uv.AttrReverse != 0 {
				p.ink, p.paper = p.paper, p.ink
			}
			return cell.Content, p
		}
		for x := 0; x < screen.Width(); {
			first, p := at(x)
			run, n := first, 1
			for ; x+n < screen.Width(); n++ {
				next, q := at(x + n)
				if q != p || !joins(first, next) {
					break
				}
				run += next
			}
			left, top := margin+x*cellWidth, margin+y*cellHeight
			if p.paper != page {
				fmt.Fprintf(&svg, `<rect x="%d" y="%d" width="%d" height="%d" fill="%s"/>`, left, top, n*cellWidth, cellHeight, p.paper)
			}
			svg.WriteString(shape(first, run, p, left, top, n*cellWidth))
			x += n
		}
		svg.WriteString("\n")
	}
	return svg.String() + "</svg>\n"
}

// joins reports whether next continues a run: a word, or a row of one glyph that has no ends.
func joins(first, next string) bool {
	letter := func(s string) bool { return len(s) == 1 && s != " " }
	return letter(first) && letter(next) || first == next && strings.ContainsAny(first, " █▄▒▓─━┄")
}

func shape(glyph, run string, p pen, x, y, width int) string {
	const barTop, barHeight = 2, cellHeight - 4
	bar := func(height int, opacity string) string {
		return fmt.Sprintf(`<rect x="%d" y="%d" width="%d" height="%d" fill="%s"%s/>`,
			x, y+barTop+barHeight-height, width, height, p.ink, opacity)
	}
	if glyph == " " || glyph == "" {
		return ""
	}
	if height, half := map[rune]int{look.OrderEnd: barHeight, look.BlockEnd: barHeight / 2}[[]rune(glyph)[0]]; half {
		width /= 2
		return bar(height, "")
	}
	if level := slices.Index([]rune(look.Levels), []rune(glyph)[0]); level >= 0 {
		return bar(barHeight*(level+1)/8, "")
	}
	if opacity, shaded := map[rune]string{look.Handling: ".45", look.SelectedHandling: ".7"}[[]rune(glyph)[0]]; shaded {
		return bar(barHeight, ` opacity="`+opacity+`"`)
	}
	midX, midY, right, bottom := x+cellWidth/2, y+cellHeight/2, x+width, y+cellHeight
	for glyphs, path := range map[string]string{
		"─━┄": fmt.Sprintf("M%d %dH%d", x, midY, right),
		"│┃":  fmt.Sprintf("M%d %dV%d", midX, y, bottom),
		"╭┏":  fmt.Sprintf("M%d %dV%dH%d", midX, bottom, midY, right),
		"╮┓":  fmt.Sprintf("M%d %dV%dH%d", midX, bottom, midY, x),
		"╰┗":  fmt.Sprintf("M%d %dV%dH%d", midX, y, midY, right),
		"╯┛":  fmt.Sprintf("M%d %dV%dH%d", midX, y, midY, x),
	} {
		if !strings.Contains(glyphs, glyph) {
			continue
		}
		stroke := ""
		if strings.ContainsAny(glyph, "━┃┏┓┗┛") {
			stroke = ` stroke-width="2"`
		} else if glyph == "┄" {
			stroke = ` stroke-dasharray="2"`
		}
		return fmt.Sprintf(`<path d="%s" fill="none" stroke="%s"%s/>`, path, p.ink, stroke)
	}
	weight := ""
	if p.bold {
		weight = ` font-weight="bold"`
	}
	return fmt.Sprintf(`<text x="%d" y="%d" textLength="%d" fill="%s"%s>%s</text>`, x, y+13, width, p.ink, weight, html.EscapeString(run))
}
