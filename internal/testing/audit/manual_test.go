//go:build audit && unix

package audit

import "testing"

func TestPagesCanBeFollowedWithTheirSlowCommands(t *testing.T) {
	run(t, root, nil, "go", "test", "-count=1", "./internal/testing/manual", "-run", "TestPagesCanBeFollowed", "-slow")
}
