module github.com/randgen-go/randgen

go 1.26.0

require (
	golang.org/x/sys v0.50.0
	gonum.org/v1/gonum v0.17.0
	pgregory.net/rapid v1.3.0
)

require golang.org/x/text v0.44.0

require github.com/emicklei/dot v1.11.0

require github.com/rivo/uniseg v0.4.7
