package batch

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/drayplan/drayplan/internal/display/words"
)

const maxShards = 100_000

// Shard is part Number, counted from one, of so many.
type Shard struct{ Number, Of int }

// Whole is all of the work.
func Whole() Shard { return Shard{1, 1} }

// ParseShard reads I/N.
func ParseShard(text string) (Shard, error) {
	first, second, _ := strings.Cut(text, "/")
	number, _ := strconv.Atoi(first)
	of, _ := strconv.Atoi(second)
	if number < 1 || number > of || of > maxShards {
		return Shard{}, fmt.Errorf("cannot read the shard %q; write I/N, such as 3/8, with I from 1 to N and N up to %d", text, maxShards)
	}
	return Shard{number, of}, nil
}

func (s Shard) String() string { return fmt.Sprintf("%d/%d", s.Number, s.Of) }

// Days deals so many days out in turn.
func (s Shard) Days(count int) []int {
	var days []int
	for day := s.Number - 1; day < count; day += s.Of {
		days = append(days, day)
	}
	return days
}

// splitFile records that the work was cut into so many shards, so that a merge can name the missing.
const splitFile = "shards-%d.json"

// NoteSplit records how the work was cut.
func (l Ledger) NoteSplit(shard Shard) error {
	if shard == Whole() {
		return nil
	}
	return Save(l, fmt.Sprintf(splitFile, shard.Of), shard.Of)
}

func (l Ledger) splits() []int {
	var splits []int
	entries, _ := l.FS.ReadDir(l.Path) // without it, days are named and not shards
	for _, entry := range entries {
		var of int
		if _, err := fmt.Sscanf(entry.Name(), splitFile, &of); err == nil && of > 0 {
			splits = append(splits, of)
		}
	}
	slices.Sort(splits)
	return splits
}

// All is every day's result, or an error that names the shards which are missing. It calls the days and the work by the nouns given.
func (s Shelf[T]) All(dayNoun, workNoun string) ([]T, error) {
	results := make([]T, s.Days)
	var missing []int
	for day := range results {
		var found bool
		if results[day], found = s.Result(day); !found {
			missing = append(missing, day)
		}
	}
	if len(missing) == 0 {
		return results, nil
	}
	lack := fmt.Sprintf("%s has no result for %d of its %s", s.Path, len(missing), words.Count(s.Days, dayNoun))
	if shards := s.shardsOf(missing); shards != "" {
		return nil, fmt.Errorf("%s; missing shards: %s. Run them with --shard, then merge again", lack, shards)
	}
	return nil, fmt.Errorf("%s; run the %s again without --merge to finish it", lack, workNoun)
}

// shardsOf names the shards that hold some days, for each way in which the work was cut.
func (l Ledger) shardsOf(days []int) string {
	var advice []string
	for _, of := range l.splits() {
		var numbers []int
		for _, day := range days {
			numbers = append(numbers, day%of+1)
		}
		slices.Sort(numbers)
		var shards []string
		for _, number := range slices.Compact(numbers) {
			shards = append(shards, Shard{number, of}.String())
		}
		advice = append(advice, strings.Join(shards, ", "))
	}
	return strings.Join(advice, "; or else ")
}
