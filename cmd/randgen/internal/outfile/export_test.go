package outfile

// ForgetInputs undoes every Protect. A later test's file may get the inode of a
// deleted input, and would pass for it.
func ForgetInputs() { inputs.files = nil }
