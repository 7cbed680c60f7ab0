package main

import "github.com/spf13/cobra"

func compareCommand() *cobra.Command {
	return campaignCommand(true, &cobra.Command{
		Use:   "compare",
		Short: "Run a campaign under all four oracles",
		Long: `Give the same databases and queries to the truth, the paper's comparison, TLP and
DQP, and count the wrong cases and the findings that each sees. An oracle is
credited only with what the truth confirms. The flags are those of run.`,
		Example: "  joinequiv compare --target gms --duration 5m --out unified",
	})
}
