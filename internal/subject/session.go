package subject

import (
	"hash/maphash"
	"sync"
	"time"

	"github.com/costdioid/fuzzcheck/dioids"
	"github.com/costdioid/fuzzcheck/laws"
)

const interrupted = "the run was interrupted"

// A session is the calls that one check makes, all to one process. Its methods
// end the check by panicking with its outcome.
type session struct {
	*Subject
	history *history
	dioid   dioids.Dioid[cost] // of the case

	proc    *process
	mark    int64  // of standard error, when the session began
	request string // the last one
	answer  []byte
	broken  bool // the process cannot serve another request
}

// remote returns the Check of one claim, which runs check in a session.
func (s *Subject) remote(check func(*session, testCase) laws.Outcome) func(testCase, laws.Dropped) laws.Outcome {
	h := newHistory()
	return func(c testCase, _ laws.Dropped) (o laws.Outcome) {
		x := &session{Subject: s, history: h, dioid: c.Dioid}
		defer func() { o = x.end(o) }()
		return settle(func() laws.Outcome { return check(x, c) })
	}
}

// settle returns the outcome that check returns or panics with.
func settle(check func() laws.Outcome) (o laws.Outcome) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case laws.Outcome:
			o = cause
		default:
			panic(cause)
		}
	}()
	return check()
}

func skip(why string) { panic(laws.Outcome{Skipped: why}) }

// fail ends the check with a breach of the protocol.
func (x *session) fail(v *laws.Violation) {
	v.Note += "\nrequest: " + excerpt([]byte(x.request))
	panic(laws.Outcome{Violation: v})
}

// unreadable fails unless err is nil.
func (x *session) unreadable(err error) {
	if err != nil {
		x.fail(&laws.Violation{Kind: kindBadAnswer, Note: "the answer cannot be read: " + err.Error() + "\nanswer: " + excerpt(x.answer)})
	}
}

// ask returns the answer to a request, unless that is a skip or an error.
func (x *session) ask(r request) object {
	if x.family.Len() > 1 {
		r.Dioid = dioids.Name(x.dioid)
	}
	x.request = r.String()
	x.exchange()
	answer, err := parseObject(x.answer)
	x.broken = err != nil // the true answer may still follow
	x.unreadable(err)
	if message, given := answer.remark("error"); given {
		x.fail(&laws.Violation{Kind: kindError, Note: "the subject reports an error: " + message})
	}
	if why, given := answer.remark("skip"); given {
		skip("the subject declines: " + why)
	}
	return answer
}

func (x *session) askValue(r request) cost {
	q, err := x.ask(r).value(x.dioid)
	x.unreadable(err)
	return q
}

func (x *session) exchange() {
	var v *laws.Violation
	if x.proc == nil {
		if x.proc, v = x.pool.borrow(); x.proc == nil {
			panic(laws.Outcome{Violation: v}) // end turns no violation into a skip
		}
		x.mark = x.proc.errors.mark()
	}
	x.broken = true
	if v = x.proc.unasked(0); v != nil {
		x.fail(v)
	}
	start, limit := time.Now(), x.history.limit(x.request, x.pool.timeout)
	x.answer, v = x.proc.call(x.pool.ctx, x.request, limit)
	switch {
	case v == nil && x.answer == nil:
		skip(interrupted)
	case v == nil:
		x.history.answered(time.Since(start))
		return
	case v.Kind == kindHang:
		x.history.hung(x.request)
		v.Note += " (the limit is " + x.pool.timeout.String() + ")"
	}
	x.fail(v)
}

// end gives the process back, and adds its standard error to a violation.
func (x *session) end(o laws.Outcome) laws.Outcome {
	if x.proc != nil {
		if !x.broken {
			if v := x.proc.unasked(x.history.linger(o.Violation)); v != nil {
				x.broken, o = true, settle(func() laws.Outcome { x.fail(v); return o })
			}
		}
		if x.broken {
			x.proc.stop()
			x.mark = 0
		}
		if v := o.Violation; v != nil {
			v.Output = x.proc.errors.since(x.mark)
			// A garbled stream tends to stay so, and each case would cost a restart.
			v.Slow = v.Slow || x.broken && v.Kind != kindCrash
			if v.Kind == kindExtraAnswer {
				x.history.suspect()
			}
		}
		x.pool.giveBack(x.proc, !x.broken)
	}
	if x.pool.ctx.Err() != nil {
		return laws.Outcome{Skipped: interrupted}
	}
	return o
}

// A history is what the calls of one claim have shown so far. It decides how
// long to wait for an answer, and for output after the answer.
type history struct {
	mu      sync.Mutex
	slowest time.Duration // of the answered calls
	seed    maphash.Seed
	hangs   map[uint64]bool // the hashes of the requests that went unanswered
	// Checks and violations that will yet be followed by a long wait.
	checks, violations int
}

func newHistory() *history {
	return &history{seed: maphash.MakeSeed(), hangs: map[uint64]bool{}, checks: 1, violations: 8}
}

// limit returns the time limit for a request. Shrinking a hang would spend a
// whole limit on every step, so once a claim has hung, a request gets only many
// times what the slowest answer took. One that fails so and is asked again, as
// the shrunk case is, gets the whole limit.
func (h *history) limit(request string, whole time.Duration) time.Duration {
	const factor, floor = 25, 100 * time.Millisecond
	h.mu.Lock()
	defer h.mu.Unlock()
	if len(h.hangs) == 0 || h.hangs[maphash.String(h.seed, request)] {
		return whole
	}
	return min(whole, max(floor, whole/factor, factor*h.slowest))
}

func (h *history) answered(after time.Duration) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.slowest = max(h.slowest, after)
}

func (h *history) hung(request string) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.hangs[maphash.String(h.seed, request)] = true
}

// linger returns how long to wait after a check for a second answer, and for
// standard error to arrive. A late line would pass for the answer to the next
// request, so the first checks and the first violations wait longest.
func (h *history) linger(v *laws.Violation) time.Duration {
	const long, short = 10 * time.Millisecond, time.Millisecond
	h.mu.Lock()
	defer h.mu.Unlock()
	switch {
	case h.checks > 0:
		h.checks--
		return long
	case v != nil && h.violations > 0:
		h.violations--
		return long
	case v != nil && v.Kind == kindError:
		return short
	}
	return 0
}

// suspect makes the next checks wait, so that a second answer is seen each time
// while its case is shrunk.
func (h *history) suspect() {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.checks, h.violations = 64, 64
}
