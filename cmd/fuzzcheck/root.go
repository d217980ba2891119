package main

import "github.com/spf13/cobra"

func newRootCommand() *cobra.Command {
	root := &cobra.Command{Use: "fuzzcheck", SilenceErrors: true, SilenceUsage: true}
	addFormatFlag(root)
	root.AddCommand(newCostCommand())
	return root
}
