// Package ast holds SQL values, types, schemas and query trees, and prints and
// parses them in each dialect.
//
// Trees are immutable by convention: nothing changes a node once it is built,
// so trees may share subtrees, and a [Rewriter] copies only what it changes.
// Parsing what the printer printed gives the same tree.
//
// The package knows each dialect's syntax. What a query means is the business
// of package refeval.
package ast
