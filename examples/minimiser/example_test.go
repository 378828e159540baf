package main

func Example() {
	main()
	// Output:
	// automaton 33: minimising changes the verdict on "abaaabb"
	// randgen dfa -n 12 -k 2 --seed 1 --first 33
}
