package cause

import (
	"regexp"
	"slices"
	"strings"
)

// This file compares the messages of errors and crashes.

// SameMessage reports whether other is the error known, which may come wrapped in others.
func SameMessage(known, other string) bool {
	known, other = namedCall.ReplaceAllString(known, ": _"), namedCall.ReplaceAllString(other, ": _")
	return known == other || strings.HasSuffix(other, ": "+known)
}

// namedCall matches the function that a message ends by naming, as SQLite's "misuse of aggregate: SUM()" does.
var namedCall = regexp.MustCompile(`: \w+\(\)$`)

func alike(message, other string) bool {
	return SameMessage(message, other) || SameMessage(other, message)
}

// unfitValue matches the errors of a value that does not fit a type.
var unfitValue = regexp.MustCompile(`(?i)out of range|overflow|too (large|big|long)|incorrect value|is not valid|(could not|cannot) (convert|cast)`)

// complaints each match the ways in which engines word one thing that went wrong in a plan. Which is given depends on the
// search that was made, or on what stood in the place that was read.
var complaints = []*regexp.Regexp{
	// No order of the joins is held to be legal.
	regexp.MustCompile(`failed to build any _-way joins|could not devise a query plan|geqo failed to make a valid plan`),
	// A column is looked for in an input that does not have it.
	regexp.MustCompile(`variable not found in subplan target list|attribute _ of type _ has wrong type|attribute number _ exceeds number of columns|` +
		`Failed to bind column reference|lost projected child binding|column binding replacement|references a missing child column|` +
		`Reference used on vector of different type|Attempted to access index _ within vector`),
}

func sameComplaint(message, other string) bool {
	return slices.ContainsFunc(complaints, func(c *regexp.Regexp) bool { return c.MatchString(message) && c.MatchString(other) })
}
