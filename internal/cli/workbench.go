package cli

import (
	"github.com/spf13/cobra"
)

func newRoot(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "drayplan [DAY]",
		Short: "Plan which container orders your own trucks drive, and which go to carriers",
		Long: `Plan which container orders your own trucks drive, and which go to carriers.

Without a command, drayplan opens the workbench on DAY, or on a built-in sample.
DAY is a folder of tables, an orders file, a workbook, saved work (.toml),
or a Solomon or VRPLIB file.`,
		Example: `  drayplan                               the workbench, on the sample
  drayplan monday --trucks 16            the workbench, on the folder monday
  drayplan solve monday --out plan.xlsx  one plan, as a workbook
  drayplan template monday               tables to fill in`,
		Args: cobra.MaximumNArgs(1),
	}
	a.solvingFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error { return cmd.Help() }
	return cmd
}
