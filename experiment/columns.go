package experiment

import (
	"slices"
	"strings"
)

// parameterNames are the columns that a sweep adds, in their order.
var parameterNames = [...]string{"n", "k", "density"}

// The columns of a file say what each cell of a row is.
type columns struct {
	names                []string // as the file has them
	parameters, measures []string
	separator            byte // of CSV, and 0 for JSON

	// places has for each cell its place in the pool's parameters, sample and measures.
	places []int
	// glue is the text before each cell and after the last, as randgen writes it.
	glue []string
}

func newColumns(names []string, separator byte) (*columns, error) {
	c := &columns{names: names, separator: separator, glue: glueOf(names, separator)}
	for _, name := range parameterNames {
		if slices.Contains(names, name) {
			c.parameters = append(c.parameters, name)
		}
	}
	switch {
	case slices.Contains(names, "measure"):
		return nil, invalid("this is a summary; pool the rows that --measure writes without --summary")
	case !slices.Contains(names, "sample"):
		return nil, errNoRows
	case len(names) > maxColumns:
		return nil, invalid("there are more than %d columns", maxColumns)
	}
	for i, name := range names {
		switch {
		case name == "" || strings.Trim(strings.ToLower(name), "abcdefghijklmnopqrstuvwxyz0123456789_-=.") != "":
			return nil, invalid("%.40q is not the name of a measure", name)
		case slices.Contains(names[:i], name):
			return nil, invalid("there are two columns %s", name)
		case name != "sample" && !slices.Contains(c.parameters, name):
			c.measures = append(c.measures, name)
		}
	}
	if c.measures == nil || slices.Contains(objectColumns[:], strings.Join(c.measures, ",")) || slices.Contains(names, "block") {
		return nil, errNoRows
	}
	return c, nil
}

func glueOf(names []string, separator byte) (glue []string) {
	opening, joint, closing := "", string(separator), ""
	if separator == 0 {
		opening, joint, closing = "{", ",", "}"
	}
	for _, name := range names {
		if separator == 0 {
			opening += `"` + name + `":`
		}
		glue, opening = append(glue, opening), joint
	}
	return append(glue, closing)
}

const maxColumns = 10_000

// objectColumns are those of the tables in which randgen writes the objects themselves.
var objectColumns = [...]string{"size,count", "element,value", "value,size"}

// fit finds the places of c's cells among the columns of a pool, which must be the same.
func (c *columns) fit(pool *columns) error {
	all := slices.Concat(pool.parameters, []string{"sample"}, pool.measures)
	for _, name := range c.names {
		c.places = append(c.places, slices.Index(all, name))
	}
	if len(c.names) != len(all) || slices.Contains(c.places, -1) {
		return invalid("the measures differ: here are %.200s, and before were %.200s", strings.Join(c.names, ","), strings.Join(pool.names, ","))
	}
	return nil
}
