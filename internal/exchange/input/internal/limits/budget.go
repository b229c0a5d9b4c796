package limits

import (
	"context"
	"strings"

	"github.com/drayplan/drayplan/internal/base/memory"
	"github.com/drayplan/drayplan/internal/base/turns"
)

// Within runs some reading within the limits of ctx, and says why if it did not get to the end.
func Within(ctx context.Context, read func(*Budget)) error {
	ctx, giveUp := context.WithCancelCause(ctx)
	defer giveUp(nil)
	claim := memory.For(ctx, "reading this day")
	defer claim.Release()
	return turns.Do(ctx, func(turn *turns.Turn) { read(&Budget{Turn: turn, claim: claim, giveUp: giveUp}) })
}

// Budget is one reading's share of the cores and the memory. The zero value has no limits.
type Budget struct {
	Turn   *turns.Turn
	claim  *memory.Claim
	giveUp context.CancelCauseFunc
	// unclaimed is what has been taken since the claim last grew.
	unclaimed int64
}

// Take notes memory that is about to be allocated, and abandons the reading if that is refused.
func (b *Budget) Take(bytes int64) {
	const leastClaim = 4 * memory.MB
	if b.unclaimed += bytes; b.unclaimed < leastClaim || b.claim == nil {
		b.Turn.Tick()
		return
	}
	b.Turn.End()
	if err := b.claim.Grow(b.unclaimed); err != nil {
		b.giveUp(err)
		panic(turns.Abandoned{})
	}
	b.unclaimed = 0
	b.Turn.Yield()
	b.Turn.Tick()
}

// TakeFile is for a file's bytes and its text.
func (b *Budget) TakeFile(size int64) { b.Take(2 * size) }

// TakeCells is for the rows of a table, and a workbook's shared texts.
func (b *Budget) TakeCells(bytes int) { b.Take(int64(bytes)) }

// TakeJSON is for the decoder's copy of a text, and the numbers in it.
func (b *Budget) TakeJSON(content string) {
	b.Take(int64(len(content) + 8*strings.Count(content, ",")))
}

// TakeNumbers is for a line of an instance, in a list that doubles as it grows.
func (b *Budget) TakeNumbers(count int) { b.Take(16 * int64(count)) }

// TakeDrives is for the drives from one site to so many.
func (b *Budget) TakeDrives(sites int) {
	const perDrive = 16
	b.Take(int64(sites) * perDrive)
}
