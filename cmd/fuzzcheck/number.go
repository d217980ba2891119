package main

import (
	"errors"
	"strconv"
)

// A decimal is the value of a flag that takes a whole number. Unlike pflag's
// own, it does not read a leading 0 as octal.
type decimal[N int | uint64] struct{ into *N }

func (d decimal[N]) String() string { return strconv.FormatUint(uint64(*d.into), 10) }
func (decimal[N]) Type() string     { return "number" }

func (d decimal[N]) Set(text string) error {
	n, err := strconv.ParseUint(text, 10, 64)
	switch {
	case errors.Is(err, strconv.ErrSyntax):
		return errors.New("want a whole number, in digits alone")
	case err != nil || N(n) < 0 || uint64(N(n)) != n:
		return errors.New("the number is too large")
	}
	*d.into = N(n)
	return nil
}
