// Package whole has the commands that go through a whole class. They know the
// families only as a [class.Object] each.
package whole
