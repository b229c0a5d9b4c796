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
			if err := field.read(values[i]); err != nil {
				last[i] = "\n" // which no one can type, so the field is read again next time
				f.Focus(i)
				return fmt.Errorf("%s: %w", field.label, err)
			}
			last[i] = values[i]
		}
		return submit()
	}
	return f
}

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

func windowField(label string, window *model.Window) field {
	const hint = "Such as 08:00-10:30; 26:00 is the next morning; empty for any time"
	return field{label, windowText(*window), hint, func(typed string) (err error) {
		*window, err = input.ParseWindow(typed)
		return err
	}}
}

// items parts a typed list at commas and semicolons.
func items(typed string) []string {
	parts := strings.FieldsFunc(typed, func(r rune) bool { return r == ',' || r == ';' })
	return slices.DeleteFunc(parts, func(part string) bool { return strings.TrimSpace(part) == "" })
}

// windowsField holds all of a stop's windows.
func windowsField(label string, stop *model.Stop) field {
	var written []string
	for _, window := range stop.Windows() {
		written = append(written, windowText(window))
	}
	const hint = "Such as 08:00-10:30, 14:00-16:00; 26:00 is next morning; empty for any time"
	return field{label, strings.Join(written, ", "), hint, func(typed string) error {
		var windows []model.Window
		for _, item := range items(strings.ReplaceAll(typed, " or ", ",")) {
			window, err := input.ParseWindow(item)
			if err != nil {
				return err
			}
			windows = append(windows, window)
		}
		stop.Window, stop.Pauses = model.JoinWindows(windows)
		return nil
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
		*length, err = parseLength(typed)
		return err
	}}
}

// parseLength reads 90, 90 min, 1h30 or 1:30. Nothing is zero.
func parseLength(typed string) (model.Minutes, error) {
	if typed == "" {
		return 0, nil
	}
	if minutes, err := input.ParseAmount(strings.TrimSuffix(typed, "min")); err == nil {
		return model.Minutes(minutes), nil
	}
	// Hours and minutes are written as a time of day is.
	if length, err := input.ParseClock(typed); err == nil {
		return length, nil
	}
	return 0, errors.New("give a length of time, such as 45 min, 9h or 4h30")
}

func amountField[T ~float64](label, hint string, amount *T) field {
	return field{label, text.Typed(*amount), hint, func(typed string) error {
		*amount = 0
		if typed == "" {
			return nil
		}
		value, err := input.ParseAmount(typed)
		*amount = T(value)
		if err == nil && value < 0 {
			return errors.New("it cannot be negative")
		}
		return err
	}}
}
