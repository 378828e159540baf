package main

import "testing"

func TestACallBuildsOnlyItsCommand(t *testing.T) {
	all := newRoot().Commands()
	for _, c := range all {
		built := rootFor([]string{c.Name(), "--help"}).Commands()
		if c.GroupID != "" && (len(built) != 1 || built[0].Name() != c.Name()) {
			t.Errorf("%s builds %d commands, from %s on", c.Name(), len(built), built[0].Name())
		}
	}
	for _, args := range [][]string{nil, {"--help"}, {"help", "dfa"}, {"dfs"}, {"__complete", "d"}} {
		if built := rootFor(args).Commands(); len(built) != len(all) {
			t.Errorf("%q builds %d commands of %d", args, len(built), len(all))
		}
	}
}
