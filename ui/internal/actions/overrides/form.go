package overrides

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input"
	"github.com/drayplan/drayplan/model"
	"github.com/drayplan/drayplan/ui/internal/kit/dialog"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
)

// field is a line of a form, and where its value goes.
type field struct {
	label, value, hint string
	read               func(typed string) error
}

// form reads only the fields that were changed, so that a value shown rounded stays exact.
func form(title, note string, fields []field, submit func() error) *dialog.Form {
	f := &dialog.Form{Title: title, Note: note}
	last := make([]string, len(fields))
	for i, field := range fields {
		last[i] = strings.TrimSpace(words.Plain(field.value))
		f.Fields = append(f.Fields, dialog.Field{Label: words.Plain(field.label), Value: last[i], Hint: field.hint})
	}
	f.Submit = func(values []string) error {
		for i, field := range fields {
			if values[i] == last[i] {
				continue
			}
			if err := field.read(cell(field.label, values[i])); err != nil {
				last[i] = "\n" // which no one can type, so the field is read again next time
				f.Focus(i)
				return fmt.Errorf("%s: %w", field.label, err)
			}
			last[i] = values[i]
		}
		err := submit()
		if fault, named := errors.AsType[*fieldError](err); named {
			f.Focus(slices.IndexFunc(fields, func(candidate field) bool { return candidate.label == fault.label }))
		}
		return err
	}
	return f
}

// cell is what was typed as a table would read it, where a dash or n/a is nothing but may be an id.
func cell(label, typed string) string {
	if label == idLabel {
		return typed
	}
	return input.TypedCell(typed)
}

// fieldError is a mistake that shows only beside the other fields, and that one of them can put right.
type fieldError struct{ label, text string }

func (e *fieldError) Error() string { return e.label + ": " + e.text }

// windowText writes a window as it would be typed.
func windowText(window model.Window) string {
	switch {
	case window.Close.Finite():
		return window.Open.Clock() + "-" + window.Close.Clock()
	case window.Open > 0:
		return window.Open.Clock() + "-"
	}
	return ""
}

// parseOneWindow is for a shift or a break's window.
func parseOneWindow(as input.Conventions, typed string) (model.Window, error) {
	windows, err := as.ParseWindows(typed)
	if err != nil {
		return model.Window{}, err
	}
	if len(windows) > 1 {
		return model.Window{}, errors.New("give one window, not several")
	}
	return windows[0], nil
}

func windowField(as input.Conventions, label string, window *model.Window) field {
	const hint = "Such as 08:00-10:30; 26:00 is the next morning; empty for any time"
	return field{label, windowText(*window), hint, func(typed string) (err error) {
		*window, err = parseOneWindow(as, typed)
		return err
	}}
}

// windowsField holds all of a stop's windows.
func windowsField(as input.Conventions, label string, stop *model.Stop) field {
	var written []string
	for _, window := range stop.Windows() {
		written = append(written, windowText(window))
	}
	const hint = "Such as 08:00-10:30, 14:00-16:00; 26:00 is next morning; empty for any time"
	return field{label, strings.Join(written, ", "), hint, func(typed string) error {
		windows, err := as.ParseWindows(typed)
		if err == nil {
			stop.Window, stop.Pauses = model.JoinWindows(windows)
		}
		return err
	}}
}

func skillsField(hint string, skills *model.Skills) field {
	return field{"Skills", text.Skills(*skills), hint, func(typed string) error {
		*skills = input.ParseSkills(typed)
		return nil
	}}
}

// lengthField holds a length of time, and is empty for zero.
func lengthField(label, hint string, length *model.Minutes) field {
	value := ""
	if *length > 0 && length.Finite() {
		value = text.Hours(*length)
	}
	return field{label, value, hint, func(typed string) (err error) {
		*length, err = input.ParseDuration(typed)
		return err
	}}
}

// amountField holds a number that parse reads, and that is zero where nothing is typed.
func amountField[T ~float64](label, hint string, amount *T, parse func(string) (T, error)) field {
	return field{label, text.Typed(*amount), hint, func(typed string) (err error) {
		*amount = 0
		if typed != "" {
			*amount, err = parse(typed)
		}
		return err
	}}
}
