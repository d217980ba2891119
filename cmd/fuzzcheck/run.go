package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/costdioid/fuzzcheck/internal/campaign"
	"github.com/costdioid/fuzzcheck/internal/subject"
	"github.com/costdioid/fuzzcheck/laws"
	"github.com/costdioid/fuzzcheck/reports"
)

func newRunCommand() *cobra.Command {
	flags := &campaignFlags{plan: campaign.Plan{Command: "run"}}
	cmd := &cobra.Command{
		Use:   "run",
		Short: "Check claims on random cases",
		Long: `Check the claims of the paper on random cases, or with --subject test an
implementation of your own. Violations are shrunk and saved as findings, and
the reports go to the output folder. "fuzzcheck list" shows the claims and dioids.`,
		Example: `  fuzzcheck run --claim linear --dioid max-plus --cases 100000
  fuzzcheck run --time 10m --out nightly
  fuzzcheck run --subject 'python3 analyser.py'
  fuzzcheck run --seed 42 --cases 1000000 --shard 0/8 --out shards/0 --resume`,
		Args: noArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return runCampaign(cmd, flags) },
	}
	flags.register(cmd)
	return cmd
}

func newHuntCommand() *cobra.Command {
	flags := &campaignFlags{plan: campaign.Plan{Command: "hunt"}}
	cmd := &cobra.Command{
		Use:   "hunt --claim ID --drop HYPOTHESIS...",
		Short: "Look for a counterexample to a claim without one of its hypotheses",
		Long: `Look for a counterexample to a claim without some of its hypotheses. The others
are kept. With no --dioid, the hunt covers Table 1 and the finite cost dioids.

A hunt stops soon after its first counterexample, unless --cases or --time gives
it a budget to spend. With --exhaustive it tries all cases within a scope,
smallest first.`,
		Example: `  fuzzcheck hunt --claim linear/rho --drop selective
  fuzzcheck hunt --claim linear/path --drop selective --dioid union-intersect:a,b --exhaustive
  fuzzcheck hunt --claim linear/rho --drop selective --dioid my-table.json --time 10m`,
		ValidArgsFunction: cobra.FixedCompletions(hypothesisNames(), cobra.ShellCompDirectiveNoFileComp),
		RunE: func(cmd *cobra.Command, args []string) error {
			flags.plan.Drop = append(flags.plan.Drop, args...)
			return runCampaign(cmd, flags)
		},
	}
	flags.register(cmd)
	flags.registerHunt(cmd)
	return cmd
}

// interruptible returns a context that ends at the first Ctrl-C or SIGTERM. A
// second one ends the process.
func interruptible(cmd *cobra.Command) (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}

func runCampaign(cmd *cobra.Command, flags *campaignFlags) error {
	ctx, stop := interruptible(cmd)
	defer stop()
	plan, err := flags.complete(cmd)
	if err != nil {
		return err
	}
	var under *subject.Subject
	if plan.Subject != "" {
		if under, err = subject.Start(ctx, plan.Subject, subject.Options{Timeout: flags.timeout, Processes: flags.workers}); err != nil {
			return err
		}
		defer under.Close()
	}
	searches, err := buildSearches(&plan, under)
	if err != nil {
		return err
	}
	meter := newMeter(cmd.ErrOrStderr(), plan)
	report, err := campaign.Run(ctx, plan, searches, campaign.Options{
		Workers: flags.workers, Out: flags.out, Resume: flags.resume, Release: release(), Watch: meter.watch, Log: meter.log,
	})
	meter.close()
	return conclude(cmd, report, err)
}

// conclude prints the report of a campaign, even if it could not be saved.
func conclude(cmd *cobra.Command, report *reports.Run, err error) error {
	if report == nil {
		return err
	}
	return cmp.Or(emit(cmd, report, report.WriteText), err, statusOf(report.Verdict))
}

func statusOf(verdict laws.Verdict) error {
	switch verdict {
	case laws.VerdictHolds:
		return nil
	case laws.VerdictViolated:
		return statusViolated
	default:
		return statusInconclusive
	}
}

func newMergeCommand() *cobra.Command {
	var out string
	cmd := &cobra.Command{
		Use:   "merge DIR... --out DIR",
		Short: "Join the output folders of shards into one result",
		Long: `Join the output folders of shards into the result of one run. A missing or
unfinished shard makes the result inconclusive. A repeated shard, or one of
another campaign, is an error.`,
		Example: `  fuzzcheck merge shards/* --out merged`,
		Args:    someArgs("the output folders of the shards"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if out == "" {
				return fmt.Errorf("merge needs --out, the folder for the result")
			}
			report, err := campaign.Merge(args, out)
			return conclude(cmd, report, err)
		},
	}
	cmd.Flags().StringVar(&out, "out", "", "the `folder` for the reports and findings")
	return cmd
}
