package cli

import (
	"context"
	"strings"
	"testing"

	"github.com/drayplan/drayplan/internal/base/files"
	"github.com/drayplan/drayplan/internal/testday"
	"github.com/drayplan/drayplan/scenarios"
)

func TestAnInterruptedSolveStillGivesItsPlanWithReasons(t *testing.T) {
	var stdout, stderr strings.Builder
	a := &app{env: scenarios.Env{FS: files.OS{}, Defaults: testday.Defaults(t)}, stdout: &stdout, stderr: &stderr}
	ctx, interrupt := context.WithCancel(t.Context())
	interrupt()
	if status := a.run(ctx, []string{"solve", "--time", "1h", "--json"}); status != exitDone {
		t.Fatalf("exit status %d: %s", status, &stderr)
	}
	if !strings.Contains(stderr.String(), "the best plan so far") || !strings.Contains(stdout.String(), `"detail": "`) {
		t.Errorf("printed %s and %s", &stdout, &stderr)
	}
}
