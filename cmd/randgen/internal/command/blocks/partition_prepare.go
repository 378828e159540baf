package blocks

import (
	"cmp"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/cmd/randgen/internal/output"
	"github.com/randgen-go/randgen/cmd/randgen/internal/usage"
	"github.com/randgen-go/randgen/profile"
)

// format returns that of the partitions, or "" if only their measures are written.
func (f *partitionFlags) format() (string, error) {
	excel, name := f.writer.excel.Given, f.Out.Format.Name
	switch {
	case excel && f.measures.Given():
		return "", usage.Error("--excel and --measure exclude each other")
	case f.measures.Given():
		return "", nil
	case excel && name != "csv" && (f.Out.Name.Given || name != "text"):
		return "", usage.Errorf("--excel writes csv, and not %s", name)
	case excel:
		f.Out.Format = output.CSV
	}
	return f.Out.Format.Name, nil
}

// prepare reads all files, and returns the class.
func (f *partitionFlags) prepare() (c profile.Class, err error) {
	format, err := f.format()
	if err != nil {
		return c, err
	}
	if f.groups.conditioned() && f.method.Value != randgen.Descent {
		return c, usage.Errorf("--method %v cannot serve --stratify or --apart, which have methods of their own", f.method.Value)
	}
	f.groups.fixBlocks(&f.shape)
	c, people, err := f.writer.read(f.In, format, &f.shape, f.groups)
	if err != nil {
		return c, err
	}
	if err = cmp.Or(f.groups.checkBlocks(&f.shape, c), f.prepareDrawing(f.Flags, f.method.Value)); err == nil && f.groups.conditioned() {
		f.designed, err = f.groups.sampler(f.In, &f.shape, c, people, f.writer.base.Value)
	}
	if err != nil {
		return c, err
	}
	if f.groups.names.Given && format != "" {
		f.writer.groups = &f.groups.names.Value
	}
	if err = f.writer.prepare(f.In, format, c.N, people); err == nil && c.CheckNotEmpty() == nil {
		people.Remark()
		f.groups.remark(&f.shape, format)
	}
	return c, err
}
