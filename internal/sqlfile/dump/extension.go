package dump

import "strings"

// This file lets a campaign use the tables that have an extension's types, since no extension is loaded.

// extensionTypes has those that are not named as their extension is.
var extensionTypes = map[string]string{"postgis": "geometry geography", "vector": "halfvec sparsevec"}

func (r *reader) noteExtension(name string) {
	for _, t := range strings.Fields(name + " " + extensionTypes[name]) {
		r.extended[t] = true
	}
}

// replaceExtensionTypes makes each such column plain text.
func (r *reader) replaceExtensionTypes(t *table) {
	for _, c := range t.columns {
		first, last := c.from+1, r.chain(c.from+1)
		name, space := r.name(last), r.qualifier(first, last)
		if r.extended[name] || space != nil && !r.live[r.flatten(space, name)] && r.domains[name].base == "" {
			r.drop(first, c.to)
			r.put(first, "TEXT")
		}
	}
}
