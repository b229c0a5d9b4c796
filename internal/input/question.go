package input

// Question is something that the files leave open and a setting can settle.
type Question struct {
	// Problem says where the doubt arose.
	Problem Problem
	// Prompt is the question in words.
	Prompt  string
	Options []Option
}

// Option is one way to answer a question.
type Option struct {
	Label string
	// Preview is a few of the file's values, as they would be read with this answer.
	Preview []string
	Answer  Answer
}

// Answer is one setting: Key = Value under [Section].
type Answer struct{ Section, Key, Value string }
