package manual

import (
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

var (
	fencedBlock = regexp.MustCompile("(?ms)^ *```.*?^ *```")
	codeSpan    = regexp.MustCompile("``.*?``|`[^`]*`")
	link        = regexp.MustCompile(`\]\(([^)\s]+)[^)]*\)`)
	heading     = regexp.MustCompile(`(?m)^#+ +(.*\S)`)
	notInAnchor = regexp.MustCompile(`[^\pL\pN _-]`)
)

func TestLinksResolve(t *testing.T) {
	for _, broken := range brokenLinks(t, os.DirFS("../../..")) {
		t.Errorf("broken link in %s", broken)
	}
}

func TestBrokenLinksAreFound(t *testing.T) {
	got := brokenLinks(t, fstest.MapFS{
		"README.md": {Data: []byte("# Top\n[a](docs/a.md#the---seed-flag) [b](docs/a.md#twice-1) [c](docs) [d](https://go.dev)\n" +
			"`[code](none.md)` ![e](none.png) [`f`](docs/a.md#comment) [g](#none)\n")},
		"docs/a.md": {Data: []byte("## The `--seed` flag\n## Twice\n## Twice\n```sh\n# comment\n[code](none.md)\n```\n" +
			"[h](../README.md#top) [i](README.md)\n")},
	})
	want := []string{"README.md: none.png", "README.md: docs/a.md#comment", "README.md: #none", "docs/a.md: README.md"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

// brokenLinks returns "page: target" for each link that leads nowhere.
func brokenLinks(t *testing.T, root fs.FS) []string {
	t.Helper()
	var broken []string
	err := fs.WalkDir(root, ".", func(page string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && slices.Contains([]string{".git", "testdata", "node_modules"}, entry.Name()):
			return fs.SkipDir
		case path.Ext(page) != ".md":
			return nil
		}
		text, err := prose(root, page)
		for _, match := range link.FindAllStringSubmatch(codeSpan.ReplaceAllString(text, ""), -1) {
			if !resolves(root, page, match[1]) {
				broken = append(broken, page+": "+match[1])
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return broken
}

// resolves reports whether a link on the page has a target. Links to other sites are not followed.
func resolves(root fs.FS, page, target string) bool {
	u, err := url.Parse(target)
	if err != nil || u.IsAbs() {
		return err == nil
	}
	if u.Path != "" {
		page = path.Join(path.Dir(page), u.Path)
	}
	if u.Fragment == "" {
		_, err := fs.Stat(root, page)
		return err == nil
	}
	text, err := prose(root, page)
	return err == nil && slices.Contains(anchors(text), u.Fragment)
}

// prose returns a page without its blocks of code.
func prose(root fs.FS, page string) (string, error) {
	text, err := fs.ReadFile(root, page)
	return fencedBlock.ReplaceAllString(string(text), ""), err
}

// anchors returns the names that GitHub gives to the headings of a page.
func anchors(text string) []string {
	var names []string
	seen := map[string]int{}
	for _, match := range heading.FindAllStringSubmatch(text, -1) {
		title := notInAnchor.ReplaceAllString(strings.ToLower(link.ReplaceAllString(match[1], "")), "")
		name := strings.ReplaceAll(title, " ", "-")
		if seen[name]++; seen[name] > 1 {
			name = fmt.Sprintf("%s-%d", name, seen[name]-1)
		}
		names = append(names, name)
	}
	return names
}
