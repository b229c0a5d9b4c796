package dialog

import (
	"fmt"

	"github.com/drayplan/drayplan/ui/internal/kit/keys"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
)

// Page is text to read, which scrolls where it is long.
type Page struct {
	Title string
	// Body draws the whole text for a width. It is called again when the width or theme changes.
	Body func(theme *look.Theme, width int) []string
	// Stale, which may be nil, reports that Body now has something else to say.
	Stale func() bool
	// Actions close the page and then run. Without any, enter closes it.
	Actions []keys.Binding
	// Keys leave the page open.
	Keys []keys.Binding

	lines              []string
	theme              *look.Theme
	width, top, height int
}

// Paragraphs is a page of plain text, each paragraph starting on a new line.
func Paragraphs(title string, paragraphs ...string) *Page {
	page := &Page{Title: title}
	page.Write(paragraphs...)
	return page
}

// Write replaces the page's text with plain paragraphs.
func (p *Page) Write(paragraphs ...string) {
	p.Draw(func(_ *look.Theme, width int) []string { return text.Paragraphs(paragraphs, width) })
}

// Draw replaces the page's Body.
func (p *Page) Draw(body func(theme *look.Theme, width int) []string) { p.Body, p.width = body, 0 }

// Heading implements Dialog.
func (p *Page) Heading() string { return p.Title }

// Bindings implements Dialog.
func (p *Page) Bindings(closeIt func()) []keys.Binding {
	by := func(step int) func() { return func() { p.scroll(step) } }
	hint := ""
	if len(p.lines) > p.height {
		hint = "scroll"
	}
	bindings := []keys.Binding{
		keys.Bind("up k", "scroll up", by(-1)).Hinted(hint),
		keys.Bind("down j", "scroll down", by(1)).Hinted(hint),
		keys.Bind("pgup ctrl+u", "page up", by(1-p.height)),
		keys.Bind("pgdown ctrl+d space", "page down", by(p.height-1)),
		keys.Bind("home g", "top", by(-len(p.lines))),
		keys.Bind("end G", "bottom", by(len(p.lines))),
	}
	bindings = append(bindings, p.Keys...)
	for _, action := range p.Actions {
		do := action.Do
		action.Do = func() { closeIt(); do() }
		bindings = append(bindings, action)
	}
	return append(bindings, keys.Bind("enter", "close", closeIt))
}

func (p *Page) scroll(by int) { p.top = max(0, min(p.top+by, len(p.lines)-p.height)) }

// View implements Dialog.
func (p *Page) View(theme *look.Theme, width, height int) []string {
	if p.Stale != nil && p.Stale() || theme != p.theme || width != p.width {
		p.theme, p.width, p.lines = theme, width, indent(p.Body(theme, width-2))
	}
	if len(p.lines) <= height {
		p.top, p.height = 0, height
		return p.lines
	}
	p.height = max(1, height-1)
	p.scroll(0)
	end := p.top + p.height
	place := fmt.Sprintf("↑↓ lines %d–%d of %d ", p.top+1, end, len(p.lines))
	return append(p.lines[p.top:end:end], text.Right(theme.Muted.Render(place), width))
}
