// Package picker is the dialog that browses folders for a day to open.
package picker

import (
	"context"
	"path/filepath"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/ui/internal/kit/keys"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/kit/widget"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

const listTask = "list"

// Picker implements dialog.Dialog.
type Picker struct {
	session *session.Session
	places  []string
	open    func(path string)

	listing listing
	typed   *widget.Input
	cursor  widget.Cursor
}

// New returns a picker that offers the places beside each folder's own entries, and calls open with
// what the user picks. It starts at current where that is a full path, or else in the first place
// that can be read, or else in the working folder.
func New(s *session.Session, current string, places []string, open func(path string)) *Picker {
	p := &Picker{session: s, places: places, open: open, typed: widget.NewInput("")}
	folders := append(slices.Clone(places), ".")
	if filepath.IsAbs(current) {
		p.listing.folder, folders = current, slices.Insert(folders, 0, filepath.Dir(current))
	}
	p.enter(folders...)
	return p
}

func (p *Picker) enter(folders ...string) {
	fsys, places, left := p.session.Env.FS, p.places, p.listing.folder
	p.typed = widget.NewInput("")
	p.session.Start(listTask, func(_ context.Context, post func(func())) (err error) {
		if own, err := fsys.Abs("."); err == nil && !slices.Contains(places, own) {
			places = append(slices.Clip(places), own)
		}
		for _, folder := range folders {
			var found listing
			if found, err = list(fsys, folder, places); err == nil {
				post(func() {
					p.listing = found
					p.cursor.At = max(0, slices.IndexFunc(p.matches(), func(e entry) bool {
						return e.path == left && e.kind != parent && e.kind != shortcut
					}))
				})
				break
			}
		}
		return err
	})
}

// matches are the entries whose names hold the typed text.
func (p *Picker) matches() []entry {
	wanted := strings.ToLower(p.typed.Value())
	return slices.DeleteFunc(slices.Clone(p.listing.entries), func(e entry) bool {
		return !strings.Contains(strings.ToLower(e.name), wanted)
	})
}

// Heading implements dialog.Dialog.
func (p *Picker) Heading() string { return "Open a day" }

// Bindings implements dialog.Dialog.
func (p *Picker) Bindings(closeIt func()) []keys.Binding {
	matches := p.matches()
	bindings := p.cursor.Bindings("select", len(matches), nil)
	for i := range bindings {
		bindings[i].Keys = bindings[i].Keys[:1] // letters are for typing
	}
	p.cursor.Move(0, len(matches))
	var chosen entry
	if len(matches) > 0 {
		chosen = matches[p.cursor.At]
	}
	up := "left"
	if p.typed.Value() == "" {
		up += " backspace"
	}
	return append(bindings,
		keys.Bind("enter", "open", func() { p.choose(chosen, closeIt) }).Hinted("open").
			Unless(chosen.path == "" && p.typed.Value() == "", "There is nothing here to open."),
		keys.Bind("right tab", "look inside the folder", func() { p.enter(chosen.path) }).Hinted("look inside").
			Unless(chosen.path == "" || chosen.kind == file || chosen.kind == saved, "That is not a folder."),
		keys.Bind(up, "the folder above", func() { p.enter(filepath.Dir(p.listing.folder)) }).Hinted("up"))
}

// choose opens a day and enters any other folder. With nothing chosen, the typed text is a path.
func (p *Picker) choose(chosen entry, closeIt func()) {
	act := func(e entry) {
		if e.kind == folder || e.kind == parent || e.kind == shortcut {
			p.enter(e.path)
			return
		}
		closeIt()
		p.open(e.path)
	}
	if chosen.path != "" {
		act(chosen)
		return
	}
	fsys, path := p.session.Env.FS, p.session.Path(p.typed.Value())
	if !filepath.IsAbs(path) {
		path = filepath.Join(p.listing.folder, path)
	}
	p.session.Start(listTask, func(_ context.Context, post func(func())) error {
		typed, err := examine(fsys, path)
		if err == nil {
			post(func() { act(typed) })
		}
		return err
	})
}

// Typing implements dialog.Typist.
func (p *Picker) Typing() bool { return true }

// Type implements dialog.Typist.
func (p *Picker) Type(msg tea.Msg) {
	p.typed.Type(msg)
	p.cursor.At = 0
}

const linesAbove = 3

// Click implements dialog.Clicker.
func (p *Picker) Click(_, y int) bool {
	before := p.cursor.At
	return p.cursor.Click(y-linesAbove, len(p.matches())) && before == p.cursor.At
}

// View implements dialog.Dialog.
func (p *Picker) View(theme *look.Theme, width, height int) []string {
	typed := p.typed.View(theme, width-4)
	if p.typed.Value() == "" {
		typed = theme.Cursor.Render(" ") + theme.Muted.Render("type to filter, or type a path")
	}
	lines := make([]string, linesAbove, height)
	lines[0] = " " + theme.Accent.Render(text.Tail(words.Plain(p.listing.folder), width-2))
	lines[1] = theme.Key.Render(" › ") + typed
	matches, rows := p.matches(), min(height-linesAbove, 20)
	first, end := p.cursor.Window(len(matches), rows)
	lines[2] = text.Right(theme.Muted.Render(widget.More(first, len(matches)-end)), width-1)
	for i := first; i < end; i++ {
		name := words.Plain(matches[i].name)
		if matches[i].kind == day || matches[i].kind == saved {
			name = theme.Strong.Render(name)
		}
		lines = append(lines, widget.Row(theme, i == p.cursor.At, text.Ends(name, theme.Muted.Render(string(matches[i].kind)), width-2), width))
	}
	if len(matches) == 0 && p.typed.Value() != "" {
		lines = append(lines, theme.Muted.Render(" Nothing here has that name. Enter opens it as a path."))
	}
	return append(lines, make([]string, max(0, linesAbove+rows-len(lines)))...)
}
