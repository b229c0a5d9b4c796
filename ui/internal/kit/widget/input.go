package widget

import (
	"charm.land/bubbles/v2/textinput"
	tea "charm.land/bubbletea/v2"

	"github.com/drayplan/drayplan/ui/internal/kit/look"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
)

// Input is one line of typed text. Its cursor does not blink, so that an idle workbench sends nothing.
type Input struct {
	field textinput.Model
	// fresh says that the text is still the suggestion, which the first letter typed replaces.
	fresh bool
}

// NewInput returns an input that suggests a value.
func NewInput(value string) *Input {
	field := textinput.New()
	field.Prompt, field.CharLimit = "", 1000
	field.SetStyles(textinput.Styles{})
	// The clipboard would be the server's. Pasting through the terminal still works.
	field.KeyMap.Paste.SetEnabled(false)
	field.SetValue(value)
	field.Focus()
	return &Input{field, true}
}

// Type takes a key press or pasted text.
func (in *Input) Type(msg tea.Msg) {
	if key, pressed := msg.(tea.KeyPressMsg); in.fresh && (!pressed || key.Text != "") {
		in.field.SetValue("")
	}
	in.fresh = false
	in.field, _ = in.field.Update(msg)
}

// Select makes the text a suggestion again.
func (in *Input) Select() {
	in.fresh = true
	in.field.CursorEnd()
}

// Value is the text so far.
func (in *Input) Value() string { return in.field.Value() }

// View draws the text with its cursor. A suggestion shows as selected, since typing replaces it.
func (in *Input) View(theme *look.Theme, width int) string {
	if in.fresh && in.Value() != "" {
		return theme.Cursor.Render(text.Tail(in.Value(), width))
	}
	if width = max(1, width-1); width != in.field.Width() {
		in.field.SetWidth(width)
		in.field.SetCursor(in.field.Position())
	}
	return in.field.View()
}
