// Package findings holds the published counterexamples: for each claim and each
// hypothesis that it needs, the smallest case that fails without it. The JSON
// files were written by "fuzzcheck hunt --exhaustive", and docs/findings.md
// explains them. The package has no code; its tests replay the files.
package findings
