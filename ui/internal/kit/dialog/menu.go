package dialog

import (
	"github.com/drayplan/drayplan/ui/internal/kit/keys"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/kit/widget"
)

// Item is one choice of a Menu.
type Item struct {
	// Key, which may be empty, chooses the item at once.
	Key string
	// Aside stands at the right of the Label; About, below the list while the item is selected.
	Label, Aside, About string
	// Disabled, where not empty, says why the item cannot be chosen.
	Disabled string
	// Do runs after the menu has closed. An item without it is a heading.
	Do func()
}

// Menu offers a list of things to do.
type Menu struct {
	Title, Note string
	Items       []Item
	Cursor      widget.Cursor

	top int
}

// Confirm asks before something that cannot be undone.
func Confirm(title, note, yes string, do func()) *Menu {
	return &Menu{Title: title, Note: note, Items: []Item{
		{Key: "y", Label: yes, Do: do},
		{Key: "n", Label: "Leave things as they are", Do: func() {}},
	}}
}

// Heading implements Dialog.
func (m *Menu) Heading() string { return m.Title }

// Bindings implements Dialog.
func (m *Menu) Bindings(closeIt func()) []keys.Binding {
	if len(m.Items) == 0 {
		return nil
	}
	m.leaveHeading(1)
	choose := func(key string, item Item) keys.Binding {
		return keys.Bind(key, item.Label, func() { closeIt(); item.Do() }).
			Unless(item.Disabled != "", item.Disabled).Unless(item.Do == nil, "There is nothing to choose.")
	}
	// The items' own keys come first: one may be a letter that otherwise moves the cursor.
	var bindings []keys.Binding
	for _, item := range m.Items {
		if item.Key != "" {
			bindings = append(bindings, choose(item.Key, item))
		}
	}
	from := m.Cursor.At
	bindings = append(bindings, m.Cursor.Bindings("select", len(m.Items), func() { m.leaveHeading(m.Cursor.At - from) })...)
	return append(bindings, choose("enter", m.Items[m.Cursor.At]).Hinted("choose"))
}

// leaveHeading moves the cursor on to a real item, in the direction of travel if there is one.
func (m *Menu) leaveHeading(direction int) {
	step := 1
	if direction < 0 {
		step = -1
	}
	for _, step := range []int{step, -step} {
		for at := m.Cursor.At; at >= 0 && at < len(m.Items); at += step {
			if m.Items[at].Do != nil {
				m.Cursor.At = at
				return
			}
		}
	}
}

// Click implements Clicker.
func (m *Menu) Click(_, y int) bool {
	return m.Cursor.Click(y-m.top, len(m.Items)) && m.Items[m.Cursor.At].Do != nil
}

// View implements Dialog.
func (m *Menu) View(theme *look.Theme, width, height int) []string {
	m.leaveHeading(1)
	about := m.about(theme, width, height/3)
	lines := note(m.Note, width, height-len(about)-min(len(m.Items), 5))
	m.top = len(lines)
	if len(about) == 0 && len(lines)+len(m.Items) > height {
		about = []string{""}
	}
	keyWidth := 0
	for _, item := range m.Items {
		if item.Key != "" {
			keyWidth = max(keyWidth, len(item.Key)+2)
		}
	}
	first, end := m.Cursor.WindowWithHeading(len(m.Items), height-len(lines)-len(about))
	for i := first; i < end; i++ {
		item := m.Items[i]
		row := theme.Key.Render(text.Left(item.Key, keyWidth)) + item.Label
		switch {
		case item.Do == nil:
			row = theme.Strong.Render(item.Label)
		case item.Disabled != "":
			row = theme.Muted.Render(text.Left(item.Key, keyWidth) + item.Label)
		}
		row = text.Ends(row, theme.Muted.Render(text.Cut(item.Aside, width/2)), width-2)
		lines = append(lines, widget.Row(theme, i == m.Cursor.At, row, width))
	}
	if len(about) > 0 {
		about[0] = more(theme, first, len(m.Items)-end, width)
	}
	return append(lines, about...)
}

// about explains the selected item, in as many lines as the wordiest needs, so that the box keeps its size.
func (m *Menu) about(theme *look.Theme, width, limit int) []string {
	var shown []string
	height := 0
	for i, item := range m.Items {
		words := item.About
		if item.Disabled != "" {
			words = item.Disabled
		}
		if words == "" {
			continue
		}
		lines := text.Wrap(words, width-2)
		height = max(height, min(limit, len(lines))+1)
		if i == m.Cursor.At {
			shown = lines
		}
	}
	lines := make([]string, height)
	for i := 1; i < height && i <= len(shown); i++ {
		lines[i] = " " + theme.Muted.Render(shown[i-1])
	}
	return lines
}
