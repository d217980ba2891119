package main

import "github.com/costdioid/fuzzcheck/internal/subject/mock"

// In the scripts, "fuzzcheck mock-subject HELLO TRAIT..." is a subject.
func init() { mock.Intercept() }
