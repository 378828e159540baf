//go:build !long

package stattest

const scale = 1
