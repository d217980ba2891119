package formats

import "testing"

var decimalSamples = []sample{
	{name: "semicolons", content: "a;b;-1,25\na;b;1,5E-3\na;b;1/2\na;b;-inf\n", want: "a>b:-5/4 a>b:3/2000 a>b:1/2 a>b:-inf", note: "decimal commas"},
	{name: "semicolons go with commas", content: "a;b;1,125\n", want: "a>b:9/8", note: "decimal commas"},
	{name: "commas go with points", content: "a,b,1.125\n", want: "a>b:9/8"},
	{name: "quoted", content: "a,b,\"0,125\"\na,b,\"1,125\"\n", want: "a>b:1/8 a>b:9/8"},
	{name: "points between semicolons", content: "a;b;1.125\na;b;0.5\n", want: "a>b:9/8 a>b:1/2"},
	{name: "German", content: "a;b;1.234,5\na;b;1.000.000\n", want: "a>b:2469/2 a>b:1000000"},
	{name: "English", content: "a,b,\"1,234.5\"\na,b,\"1,000,000\"\n", want: "a>b:2469/2 a>b:1000000"},
	{name: "French and Swiss", content: "a;b;1\u202f234,5\na;b;1'000\na;b;2 000\n", want: "a>b:2469/2 a>b:1000 a>b:2000"},
	{name: "spaced fraction", content: "a;b;1 / 2\n", want: "a>b:1/2"},
	{name: "flag for commas", content: "a;b;1.250\na;b;1,5\n", options: Options{Decimal: "comma"}, want: "a>b:1250 a>b:3/2"},
	{name: "flag for points", content: "a;b;1,250\na;b;1.250\n", options: Options{Decimal: "point"}, want: "a>b:1250 a>b:5/4"},
	{name: "1.234 between semicolons", content: "a;b;1\na;b;1.234\n", fail: `g.csv:2: cost "1.234": its mark may be decimal or may part thousands; give --decimal`},
	{name: "1,234 between tabs", content: "a\tb\t1,234\n", fail: "--decimal"},
	{name: "1,234 beside a point", content: "a;b;-1,230\na;b;0.5\n", want: "a>b:-1230 a>b:1/2", note: `g.csv:1: the mark in "-1,230" parts thousands, to go by "0.5" in line 2`},
	{name: "1.234 beside a comma", content: "a\tb\t1.234\na\tb\t0,5\n", want: "a>b:1234 a>b:1/2", note: "parts thousands"},
	{name: "both marks", content: "a;b;0.5\na;b;0,5\n", fail: `g.csv:2: "0,5" has a decimal comma, but "0.5" in line 1`},
	{name: "against the flag", content: "a;b;1.5\n", options: Options{Decimal: "comma"}, fail: "not a number with the decimal mark ','"},
	{name: "a date", content: "a;b;01.02.2024\n", fail: "groups of three"},
	{name: "two numbers", content: "a;b;1 5\n", fail: "groups of three"},
}

func TestDecimalMarks(t *testing.T) { runSamples(t, "g.csv", decimalSamples) }
