package filing

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
	"github.com/drayplan/drayplan/internal/exchange/input"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/scenarios"
	"github.com/drayplan/drayplan/ui/internal/kit/dialog"
	"github.com/drayplan/drayplan/ui/internal/kit/keys"
	"github.com/drayplan/drayplan/ui/internal/kit/look"
	"github.com/drayplan/drayplan/ui/internal/kit/text"
	"github.com/drayplan/drayplan/ui/internal/state/session"
)

// refuse says why a day could not be read: as a question where an answer would help, and otherwise
// as a list of mistakes. Either way the user can have it read again.
func (a *Actions) refuse(title string, err error, again func(...scenarios.Override)) {
	a.session.Message = session.Message{}
	faults, listed := errors.AsType[*input.Error](err)
	page := dialog.Paragraphs(title, strings.Split(err.Error(), "\n")...)
	page.Actions = []keys.Binding{keys.Bind("r", "read the files again", func() { again() }).Hinted("read again")}
	if listed {
		page.Title = title + ": " + words.Count(len(faults.Problems)+faults.Omitted, "mistake")
		page.Body = func(theme *look.Theme, width int) []string {
			lines := problems(theme, theme.Bad, faults.Problems, width)
			if faults.Omitted > 0 {
				lines = append(lines, fmt.Sprintf("and %d more", faults.Omitted))
			}
			return lines
		}
	}
	if listed && len(faults.Questions) > 0 {
		a.ask(faults.Questions[0], page, again)
		return
	}
	a.session.Show(page)
}

// place names a problem's file with its own folder only: the rest of the path would fill the line.
func place(problem input.Problem) string {
	if filepath.IsAbs(problem.File) {
		problem.File = filepath.Join(filepath.Base(filepath.Dir(problem.File)), filepath.Base(problem.File))
	}
	return problem.Place()
}

func problems(theme *look.Theme, style look.Style, list []input.Problem, width int) []string {
	var lines []string
	add := func(indent, sentence string, style look.Style) {
		if sentence == "" {
			return
		}
		for _, line := range text.Wrap(words.Plain(sentence), width-len(indent)) {
			lines = append(lines, indent+style.Render(line))
		}
	}
	for _, problem := range list {
		add("", place(problem), style)
		add("  ", problem.Message, "")
		add("  ", problem.Remedy, theme.Muted)
	}
	return lines
}

func (a *Actions) ask(question input.Question, mistakes dialog.Dialog, again func(...scenarios.Override)) {
	menu := &dialog.Menu{Title: "A question about the files", Note: question.Prompt}
	if where := place(question.Problem); where != "" {
		menu.Note = where + "\n" + menu.Note
	}
	for _, option := range question.Options {
		preview := words.Plain(strings.Join(option.Preview, " · "))
		about := "The answer holds for this day only."
		if option.Answer.Lasting() {
			about = "The answer is remembered in " + words.Plain(a.session.Env.SettingsFile()) + "."
		}
		menu.Items = append(menu.Items, dialog.Item{Label: words.Plain(option.Label), Aside: preview,
			About: strings.TrimSpace(preview + "\n" + about), Do: func() { a.answer(option.Answer, again) }})
	}
	menu.Items = append(menu.Items, dialog.Item{Key: "!", Label: "None of these: list the mistakes", Do: func() { a.session.Show(mistakes) }})
	a.session.Show(menu)
}

// answer has the day read again with the answer, whether or not it could be remembered.
func (a *Actions) answer(answer input.Answer, again func(...scenarios.Override)) {
	env := a.session.Env
	a.session.Queue(func(_ context.Context, post func(func())) (err error) {
		if answer.Lasting() {
			if err = scenarios.SaveSetting(env, answer.Key, answer.Value); err != nil {
				err = fmt.Errorf("the answer is used, but not remembered: %w", err)
			}
		}
		post(func() { again(func(s *settings.Settings) { *s = answer.Apply(*s) }) })
		return err
	})
}

// notes is everything that the user should know about the open day.
func (a *Actions) notes() {
	s := a.session
	lesson, notices, warnings := s.Lesson, s.Insights.Notices(), s.Scenario.Warnings
	if lesson == nil && len(notices)+len(warnings) == 0 {
		s.Say("There are no warnings, and every pin is met.")
		return
	}
	a.unread = false
	title := "Notes on " + s.Scenario.Name
	if lesson != nil {
		title = "Lesson"
	}
	s.Show(&dialog.Page{Title: title, Body: func(theme *look.Theme, width int) []string {
		var lines []string
		section := func(title string, body []string) {
			if len(body) > 0 {
				lines = append(append(lines, "", theme.Strong.Render(title)), body...)
			}
		}
		section("Not as you asked", text.Bullets(notices, width))
		if lesson != nil {
			section(lesson.Title, append(text.Bullets(lesson.Try, width), "", theme.Muted.Render("The ! key shows this again.")))
		}
		section("Warnings", problems(theme, theme.Warning, warnings, width))
		return lines[1:]
	}})
}
