package scenarios

import (
	"github.com/drayplan/drayplan/internal/analysis/stress"
	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/exchange/handout"
	"github.com/drayplan/drayplan/internal/exchange/input"
	"github.com/drayplan/drayplan/internal/settings"
	"github.com/drayplan/drayplan/model"
)

// These are defined in internal packages, and named here so that other modules can use them.
type (
	// Settings mirror config.toml, which explains each key: solver.time is Solver.Time.
	Settings = settings.Settings
	// Rule ranks orders for carriers by its Steps. Settings.Rules holds each by name.
	Rule = settings.Rule
	// Step is one of a Rule's ordered conditions.
	Step = settings.Step
	// HoursRule is a set of limits on a driver's day. Its Hours are those limits as the model takes them.
	HoursRule = settings.HoursRule
	// HoursRules holds each HoursRule by name.
	HoursRules = settings.HoursRules
	// Traffic is the list of rush hours in the Settings. NewTraffic makes one, and its Rushes unpacks it.
	Traffic = settings.Traffic

	// Feature is a part of the working day that Settings.Generate can give synthetic port days.
	Feature = settings.Feature

	// FS is a file system as one user sees it: Open, Stat and ReadDir as in io/fs but with that user's
	// own paths, and Abs, WriteFile, Remove and Lock. Local has the machine's.
	FS = files.FS

	// Problem is a mistake or a doubt in a day's files, with its File, Row, Column, Message and Remedy.
	Problem = input.Problem
	// InputError lists the Problems for which Open could not read a day. Find it with errors.As.
	InputError = input.Error

	// Report is a sound plan with all that hand-outs say of it.
	Report = handout.Report
	// StressLevel is what the replays of a plan came to at one level of variation.
	StressLevel = stress.Level
)

// NewTraffic makes a list of rush hours for Settings.Travel.
func NewTraffic(rushes model.Traffic) Traffic { return settings.NewTraffic(rushes) }

// ErrLocked is what an FS's Lock returns for a name that another holds.
var ErrLocked = files.ErrLocked
