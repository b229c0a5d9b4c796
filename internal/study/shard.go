package study

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/drayplan/drayplan/internal/words"
)

const maxShards = 100_000

// Shard is part Number, counted from one, of so many.
type Shard struct{ Number, Of int }

// Whole is all of a study.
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

// days deals the test days out in turn.
func (s Shard) days(count int) []int {
	var days []int
	for day := s.Number - 1; day < count; day += s.Of {
		days = append(days, day)
	}
	return days
}

// splitFile records that the study was cut into so many shards, so that a merge can name the missing.
const splitFile = "shards-%d.json"

func (r results) splits() []int {
	var splits []int
	entries, _ := r.FS.ReadDir(r.Path) // without it, days are named and not shards
	for _, entry := range entries {
		var of int
		if _, err := fmt.Sscanf(entry.Name(), splitFile, &of); err == nil && of > 0 {
			splits = append(splits, of)
		}
	}
	slices.Sort(splits)
	return splits
}

// missing names the shards that hold the test days which have no result.
func (r results) missing(days []int) error {
	var advice []string
	for _, of := range r.splits() {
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
	lack := fmt.Sprintf("%s has no result for %d of its %s", r.Path, len(days), words.Count(len(r.design.Test), "test day"))
	if len(advice) == 0 {
		return fmt.Errorf("%s; run the study again without --merge to finish it", lack)
	}
	return fmt.Errorf("%s; missing shards: %s. Run them with --shard, then merge again", lack, strings.Join(advice, "; or else "))
}
