package seeds

import (
	"fmt"
	"slices"

	"github.com/joinequiv/joinequiv/ast"
	"github.com/joinequiv/joinequiv/gen"
	"github.com/joinequiv/joinequiv/internal/cases/source"
	"github.com/joinequiv/joinequiv/internal/sqlfile/script"
)

// A group has at most maxSeeds queries, so that its rows and indexes can fit them all. One of a schema has about maxTables.
const maxSeeds, maxTables = 4, 6

// add makes groups of a script's queries. Its last is not one of them, and marks the end of its setup.
func (y *Yield) add(s *script.Script, isTest bool, d ast.Dialect) {
	state, seen := newState(d), map[string]bool{}
	var waiting []script.Query
	flush := func() {
		for queries := range slices.Chunk(waiting, maxSeeds) {
			y.addGroup(state, queries)
		}
		waiting = nil
	}
	for i, q := range s.Queries {
		if !slices.Equal(state.applied, q.Case.Setup) {
			flush()
			state.moveTo(q.Case.Setup)
			clear(seen)
		}
		switch query := q.Case.Query; {
		case i == len(s.Queries)-1, q.Case.Change() != nil:
		case query == nil || q.Withheld:
			y.Left.Add("are not modelled", 1)
		case !seen[d.Query(query)]:
			seen[d.Query(query)] = true
			if why := state.fault(query); why != "" {
				y.Left.Add(why, 1)
			} else {
				waiting = append(waiting, q)
			}
		}
	}
	if flush(); !isTest {
		y.addSchema(state, s.Name)
	}
}

func (y *Yield) addGroup(state *state, queries []script.Query) {
	group := source.Group{File: queries[0].File}
	var names []string
	for _, q := range queries {
		names = append(names, tablesIn(q.Case.Query)...)
		group.Seeds = append(group.Seeds, source.Seed{SQL: state.dialect.Unbound(q.Case.Query), At: fmt.Sprintf("%s:%d", q.File, q.Line)})
	}
	group.Setup = state.texts(state.setupFor(names))
	y.Groups, y.Seeds = append(y.Groups, group), y.Seeds+len(queries)
}

// addSchema makes groups without queries, each of tables that refer to each other as far as there are such.
func (y *Yield) addSchema(state *state, file string) {
	tables, covered := state.model.Tables(), map[string]bool{}
	g, _ := gen.New(gen.Config{Dialect: state.dialect, Profile: gen.Deep}) // which is valid
	linked := map[string][]string{}
	for _, t := range tables {
		for _, key := range t.ForeignKeys {
			linked[t.Name], linked[key.Parent] = append(linked[t.Name], key.Parent), append(linked[key.Parent], t.Name)
		}
	}
	for i, first := range tables {
		if covered[first.Name] {
			continue
		}
		names := withNeighbours([]string{first.Name}, maxTables, func(name string) []string { return linked[name] })
		for _, t := range tables[i:] {
			if len(names) < maxTables && !covered[t.Name] && !slices.Contains(names, t.Name) {
				names = append(names, t.Name)
			}
		}
		for _, name := range names {
			covered[name] = true
		}
		setup := state.setupFor(append(names, state.viewsOn(names)...))
		if _, err := g.On(setup, 0); setup != nil && err == nil {
			y.Groups = append(y.Groups, source.Group{File: file, Setup: state.texts(setup)})
		}
	}
}

// withNeighbours adds to some names those that they lead to, the nearest first, until there are so many.
func withNeighbours(names []string, most int, next func(string) []string) []string {
	for i := 0; i < len(names); i++ {
		for _, name := range next(names[i]) {
			if len(names) < most && !slices.Contains(names, name) {
				names = append(slices.Clip(names), name)
			}
		}
	}
	return names
}

func tablesIn[N interface {
	comparable
	ast.Node
}](n N) (names []string) {
	for t := range ast.Nodes[*ast.Table](n) {
		names = append(names, t.Name)
	}
	return names
}
