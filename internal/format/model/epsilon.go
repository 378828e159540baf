package model

// IsEpsilon reports whether a label is one of the usual ways to write the empty
// word. Each format says when such a label is a letter all the same.
func IsEpsilon(label string) bool {
	switch label {
	case "ε", "ϵ", "ɛ", "𝜀", "𝜖", "𝛆", "𝜺", "λ", "𝜆", // Greek, the open e of phonetics, and mathematical type
		"eps", "EPS", "Eps", "epsilon", "EPSILON", "Epsilon",
		"<eps>", "<EPS>", "<epsilon>", "<EPSILON>", // OpenFst and Kaldi
		"@0@", "@_EPSILON_SYMBOL_@", "@epsilon", // foma, HFST and FAdo
		`\epsilon`, `\varepsilon`, `\lambda`, `$\epsilon$`, `$\varepsilon$`, `$\lambda$`,
		"&epsilon;", "&epsi;", "&varepsilon;", "&#949;", "&#x3b5;", "&#x3B5;", "&#x03b5;", "&#x03B5;", "&lambda;", "&#955;":
		return true
	}
	return false
}
