//go:build !linux

package machine

import "errors"

func addressSpaceLeft() (uint64, error) { return 0, errors.ErrUnsupported }

func dataLeft() (uint64, error) { return 0, errors.ErrUnsupported }
