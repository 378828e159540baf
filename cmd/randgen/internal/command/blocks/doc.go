// Package blocks has the commands for partitions, surjections, mappings and their
// profiles.
package blocks
