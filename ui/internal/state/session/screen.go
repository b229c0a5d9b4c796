package session

import (
	"fmt"
	"slices"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/ui/internal/kit/dialog"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
)

// Message is the line above the footer. It stays until the next key.
type Message struct {
	Text string
	Bad  bool
}

// Screen is how the rest of the workbench speaks to the user.
type Screen struct {
	Theme   *look.Theme
	Message Message
	dialogs []dialog.Dialog
}

// Say puts a sentence above the footer.
func (s *Screen) Say(format string, values ...any) {
	s.Message = Message{Text: words.Plain(fmt.Sprintf(format, values...))}
}

// Fail shows an error above the footer. A nil error does nothing.
func (s *Screen) Fail(err error) {
	if err != nil {
		s.Message = Message{words.Plain(strings.ReplaceAll(err.Error(), "\n", "; ")), true}
	}
}

// Show opens a dialog, over any that is open.
func (s *Screen) Show(d dialog.Dialog) { s.dialogs = append(s.dialogs, d) }

// Dismiss closes a dialog.
func (s *Screen) Dismiss(d dialog.Dialog) {
	s.dialogs = slices.DeleteFunc(s.dialogs, func(open dialog.Dialog) bool { return open == d })
}

// Dialog is the dialog on top, or nil.
func (s *Screen) Dialog() dialog.Dialog {
	if len(s.dialogs) == 0 {
		return nil
	}
	return s.dialogs[len(s.dialogs)-1]
}
