//go:build !purego

package vector

import "golang.org/x/sys/cpu"

// hasAVX2 is read by each routine, which otherwise jumps to its plain loop.
var hasAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasFMA //nolint:unused // read by the assembly
