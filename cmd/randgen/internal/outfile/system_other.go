//go:build !unix

package outfile

import (
	"io/fs"
	"os"
)

// Only Unix names its descriptors, and gives files a numeric owner.

func openDescriptor(string) (*os.File, error) { return nil, nil }

func keepOwner(*os.File, fs.FileInfo) bool { return true }
