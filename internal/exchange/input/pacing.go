package input

import (
	"context"
	"strings"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/base/memory"
	"github.com/drayplan/drayplan/internal/base/turns"
	"github.com/drayplan/drayplan/internal/settings"
)

// LoadContext is Load that takes turns and keeps to a server's memory. It ends with the cause of
// ctx, or with a *memory.Refusal, where it does not get to the end.
func LoadContext(ctx context.Context, fsys files.FS, path string, s settings.Settings) (result *Result, err error) {
	if stopped := paced(ctx, func(pace pacing) { result, err = load(pace, fsys, path, s) }); stopped != nil {
		return nil, stopped
	}
	return result, err
}

// paced runs some reading within the limits of ctx, and says why if it did not get to the end.
func paced(ctx context.Context, read func(pacing)) error {
	ctx, giveUp := context.WithCancelCause(ctx)
	defer giveUp(nil)
	claim := memory.For(ctx, "reading this day")
	defer claim.Release()
	return turns.Do(ctx, func(turn *turns.Turn) { read(pacing{turn: turn, claim: claim, giveUp: giveUp}) })
}

// pacing is one Load's share of the cores and the memory. The zero value has no limits.
type pacing struct {
	turn   *turns.Turn
	claim  *memory.Claim
	giveUp context.CancelCauseFunc
	// unclaimed is what has been taken since the claim last grew.
	unclaimed int64
}

// take notes memory that is about to be allocated, and abandons the Load if that is refused.
func (p *pacing) take(bytes int64) {
	const leastClaim = 4 * memory.MB
	if p.unclaimed += bytes; p.unclaimed < leastClaim || p.claim == nil {
		p.turn.Tick()
		return
	}
	p.turn.End()
	if err := p.claim.Grow(p.unclaimed); err != nil {
		p.giveUp(err)
		panic(turns.Abandoned{})
	}
	p.unclaimed = 0
	p.turn.Yield()
	p.turn.Tick()
}

// takeFile is for a file's bytes and its text.
func (p *pacing) takeFile(size int64) { p.take(2 * size) }

// takeCells is for the rows of a table, and a workbook's shared texts.
func (p *pacing) takeCells(bytes int) { p.take(int64(bytes)) }

// takeJSON is for the decoder's copy of a text, and the numbers in it.
func (p *pacing) takeJSON(content string) {
	p.take(int64(len(content) + 8*strings.Count(content, ",")))
}

// takeNumbers is for a line of an instance, in a list that doubles as it grows.
func (p *pacing) takeNumbers(count int) { p.take(16 * int64(count)) }

// takeDrives is for the drives from one site to so many.
func (p *pacing) takeDrives(sites int) {
	const perDrive = 16
	p.take(int64(sites) * perDrive)
}
