package reports_test

import (
	"log"
	"os"

	"github.com/costdioid/fuzzcheck/laws"
	"github.com/costdioid/fuzzcheck/reports"
)

func ExampleRun_WriteMarkdown() {
	tally := laws.Tally{Cases: 1000, Nontrivial: 712}
	run := reports.Run{
		Header: reports.NewHeader(), Command: "run", Seed: "42",
		Results: []reports.Result{{Claim: "linear/rho", Dioid: "max-plus", Verdict: tally.Verdict(), Tally: tally}},
	}
	run.Judge()
	if err := run.WriteMarkdown(os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// <!-- written by fuzzcheck -->
	//
	// ## ✅ fuzzcheck run: Holds
	//
	// All claims that apply hold on 1,000 cases, 712 of them non-trivial. This is testing, not proof.
	//
	// - **Setting:** seed 42
	//
	// | claim | `max-plus` |
	// |---|---|
	// | `linear/rho` | ✓ 71% |
	//
	// The percentages are the shares of non-trivial cases.
}
