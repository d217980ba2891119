package reports

import "github.com/costdioid/fuzzcheck/laws/finding"

// A ModelVerdict is the judgement on a model.
type ModelVerdict string

// The verdicts on a model. The first that applies is given.
const (
	Unsound   ModelVerdict = "unsound"    // an abstract cost is not above the concrete one
	Incorrect ModelVerdict = "incorrect"  // a condition fails, or α is not total
	OverBound ModelVerdict = "over-bound" // an abstract cost is not below its budget
	Sound     ModelVerdict = "sound"
)

// A Check is the result of the check command.
type Check struct {
	Header
	Verdict ModelVerdict `json:"verdict"`
	Correct bool         `json:"correct"`
	// ViolationCount is the number of places where a condition fails.
	// Violations are the first of them for each condition.
	Violations     []Fault    `json:"violations"`
	ViolationCount int        `json:"violation_count"`
	GC             Comparison `json:"gc"`
	Rho            Comparison `json:"rho"`

	Model        string   `json:"model"` // the file or files
	Dioid        string   `json:"dioid"`
	ConcreteSize Size     `json:"concrete_size"`
	AbstractSize Size     `json:"abstract_size"`
	Induced      bool     `json:"induced"` // the abstract system is αMαᵀ
	Notes        []string `json:"notes,omitempty"`

	// Shrunk is the part of a failing model that shows the failure, if it was
	// asked for. Finding is its path and Replay a shell command, if it was saved.
	Shrunk  *finding.Finding `json:"shrunk,omitempty"`
	Finding string           `json:"finding,omitempty"`
	Replay  string           `json:"replay,omitempty"`

	// Picture is what to draw: a small model whole, and of a large one the part
	// that fails or that sets the bound. Excerpt says that it is a part.
	Picture *finding.Finding `json:"-"`
	Excerpt bool             `json:"-"`
}

// A Size counts the parts of a system.
type Size struct {
	States      int `json:"states"`
	Transitions int `json:"transitions"`
}

// A Fault is a place where a condition fails.
type Fault struct {
	Condition string `json:"condition"` // transitions, initial, final or total
	// State is the concrete state, or the source of the uncovered transition,
	// and Abstract the state in its α that is at fault.
	State    string `json:"state"`
	Abstract string `json:"abstract,omitempty"`
	// Transition is the source, target and cost of the uncovered transition.
	// Have is what the abstract system offers, and Need what would cover it.
	Transition []string `json:"transition,omitempty"`
	Have       string   `json:"have,omitempty"`
	Need       string   `json:"need,omitempty"`
	Message    string   `json:"message"`
}

// A Comparison is one cost on both sides of a model.
type Comparison struct {
	Concrete string `json:"concrete"`
	Abstract string `json:"abstract"`
	Holds    bool   `json:"holds"`
	Exact    bool   `json:"exact"`
	// Loss is the distance between two finite costs in max-plus or min-plus.
	Loss string `json:"loss,omitempty"`
	// Bound is the budget, if one was given, and OverBound says that the
	// abstract cost is not below it.
	Bound     string `json:"bound,omitempty"`
	OverBound bool   `json:"over_bound,omitempty"`

	ConcreteWitness Witness `json:"concrete_witness"`
	AbstractWitness Witness `json:"abstract_witness"`
}

// A Witness lists the paths and cycles that a cost comes from, each by its
// states. A cycle ends with its first state.
type Witness struct {
	Paths  [][]string `json:"paths,omitempty"`
	Cycles [][]string `json:"cycles,omitempty"`
}
