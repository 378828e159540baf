// Package words draws uniform random words in which every letter appears.
//
// A letter may be a byte, a character, a token of a fuzzing dictionary, or an
// operation of the code under test. Words are uniform as sequences of letters;
// two of them may spell the same text if one token can be made of others.
package words
