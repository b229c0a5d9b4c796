package dialog

import (
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/ui/internal/kit/keys"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/kit/widget"
)

// Field is one line of a Form. Typing replaces its Value; arrows and backspace edit it.
type Field struct {
	Label, Value, Hint string
}

// Form asks for one or more values.
type Form struct {
	Title, Note string
	Fields      []Field
	// Submit takes a trimmed value for each field. An error is shown, and keeps the form open.
	Submit func(values []string) error

	inputs  []*widget.Input
	cursor  widget.Cursor
	problem string
	top     int
}

// Prompt is a form with one field.
func Prompt(title, note, value string, submit func(value string) error) *Form {
	return &Form{Title: title, Note: note, Fields: []Field{{Value: value}},
		Submit: func(values []string) error { return submit(values[0]) }}
}

// Heading implements Dialog.
func (f *Form) Heading() string { return f.Title }

// Bindings implements Dialog.
func (f *Form) Bindings(closeIt func()) []keys.Binding {
	accept := keys.Bind("enter", "accept", func() { f.submit(closeIt) }).Hinted("accept")
	if len(f.Fields) == 1 {
		return []keys.Binding{accept}
	}
	step := func(by int) func() {
		return func() { f.Focus((f.cursor.At + by + len(f.Fields)) % len(f.Fields)) }
	}
	return []keys.Binding{
		keys.Bind("up shift+tab", "previous field", step(-1)).Hinted("field"),
		keys.Bind("down tab", "next field", step(1)).Hinted("field"),
		accept,
	}
}

func (f *Form) submit(closeIt func()) {
	values := make([]string, len(f.Fields))
	for i := range values {
		values[i] = strings.TrimSpace(f.input(i).Value())
	}
	if err := f.Submit(values); err != nil {
		f.problem = words.Plain(err.Error())
		f.Focus(f.cursor.At)
		return
	}
	closeIt()
}

// Typing implements Typist.
func (f *Form) Typing() bool { return true }

// Type implements Typist.
func (f *Form) Type(msg tea.Msg) {
	f.problem = ""
	f.input(f.cursor.At).Type(msg)
}

// Click implements Clicker.
func (f *Form) Click(_, y int) bool {
	f.cursor.Click(y-f.top, len(f.Fields))
	f.Focus(f.cursor.At)
	return false
}

func (f *Form) input(i int) *widget.Input {
	for len(f.inputs) < len(f.Fields) {
		f.inputs = append(f.inputs, widget.NewInput(f.Fields[len(f.inputs)].Value))
	}
	return f.inputs[i]
}

// View implements Dialog.
func (f *Form) View(theme *look.Theme, width, height int) []string {
	below := f.advice(theme, width)
	lines := note(f.Note, width, height-len(below)-len(f.Fields))
	f.top = len(lines)
	labels := 0
	for _, field := range f.Fields {
		labels = max(labels, min(width/2, text.Width(field.Label)+1))
	}
	first, end := f.cursor.Window(len(f.Fields), height-len(lines)-len(below))
	for i := first; i < end; i++ {
		label, input := text.Left(f.Fields[i].Label, labels), f.input(i)
		if i == f.cursor.At {
			lines = append(lines, theme.Key.Render(string(look.Pointer)+label)+" "+input.View(theme, width-labels-3))
		} else {
			lines = append(lines, " "+theme.Muted.Render(label)+" "+input.Value())
		}
	}
	below[0] = more(theme, first, len(f.Fields)-end, width)
	return append(lines, below...)
}

// advice is the last problem, or else the hint for the current field.
func (f *Form) advice(theme *look.Theme, width int) []string {
	advice, style := f.Fields[f.cursor.At].Hint, theme.Muted
	if f.problem != "" {
		advice, style = f.problem, theme.Bad
	}
	lines := []string{""}
	for _, line := range text.Wrap(advice, width-2) {
		lines = append(lines, " "+style.Render(line))
	}
	return lines
}

// Focus puts the cursor on a field, such as the one at fault. Typing then replaces its value.
func (f *Form) Focus(field int) {
	f.cursor.At = field
	f.input(field).Select()
}
