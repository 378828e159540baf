package words_test

import (
	"context"
	"fmt"
	"log"
	"math/big"
	"math/rand/v2"

	"github.com/randgen-go/randgen"
	"github.com/randgen-go/randgen/pattern"
	"github.com/randgen-go/randgen/words"
)

func ExampleMatch() {
	fmt.Println(words.Match(rand.NewPCG(1, 2), 16, `[a-z]{3,10}@[a-z]+\.(com|org)`))
	fmt.Println(words.Match(rand.NewPCG(1, 2), 8, pattern.Any, pattern.Classes("a-z", "A-Z", "0-9", "!?")))
	// Output:
	// scdf@wvhsmeg.com <nil>
	// wc5?p48E <nil>
}

// Each seed for a fuzzer has only a few of the tokens.
func ExampleUse() {
	class, err := words.Over(1, 8, []string{"if", "else", "for", "go", "(", ")", "{", "}", ";"}, words.Use(1, 3))
	if err != nil {
		log.Fatal(err)
	}
	ctx, src := context.Background(), rand.NewPCG(1, 2)
	s, err := words.NewClassSampler(ctx, class, randgen.Descent)
	if err != nil {
		log.Fatal(err)
	}
	for range 3 {
		fmt.Println(s.Sample(ctx, src))
	}
	// Output:
	// [( ( ( } if } }] <nil>
	// [) { ) {] <nil>
	// [;] <nil>
}

func ExampleOver() {
	class, err := words.Over(5, 5, []byte("ab"), words.MinUses(2))
	if err != nil {
		log.Fatal(err)
	}
	word, err := class.Random(rand.NewPCG(1, 2))
	fmt.Println(string(word), err)
	fmt.Println(class.Count(context.Background()))
	// Output:
	// babba <nil>
	// 20 <nil>
}

func ExampleList() {
	ctx := context.Background()
	p, err := pattern.Compile(ctx, `(a|ab)(b|)c?`)
	if err != nil {
		log.Fatal(err)
	}
	class, err := words.Matching(ctx, 0, 9, p)
	if err != nil {
		log.Fatal(err)
	}
	list, err := words.NewList(ctx, class)
	if err != nil {
		log.Fatal(err)
	}
	rest, err := list.From(big.NewInt(2))
	if err != nil {
		log.Fatal(err)
	}
	for word := range rest {
		fmt.Print(string(word), " ")
	}
	// Output: ac abb abc abbc
}

// Each word comes once, and the lengths are those of the pattern.
func ExampleNewDistinctSampler() {
	ctx := context.Background()
	p, err := pattern.Compile(ctx, `(?!00)[01]{2}`)
	if err != nil {
		log.Fatal(err)
	}
	shortest, longest := p.Lengths()
	class, err := words.Matching(ctx, shortest, longest, p)
	if err != nil {
		log.Fatal(err)
	}
	s, err := words.NewDistinctSampler(ctx, class, randgen.Descent)
	if err != nil {
		log.Fatal(err)
	}
	for src := rand.NewPCG(1, 2); ; {
		word, err := s.Sample(ctx, src)
		if err != nil {
			fmt.Println(err)
			break
		}
		fmt.Println(p.Text(word))
	}
	// Unordered output:
	// 01
	// 10
	// 11
	// impossible request: 4 distinct words are needed, but those of length 2 are only 3
}

// In a fuzz test the corpus is the testing.F, and its target takes a string.
func ExampleSeedClass() {
	p, err := pattern.Compile(context.Background(), `\d{4}-\d\d`, pattern.NearMiss())
	if err != nil {
		log.Fatal(err)
	}
	class, err := words.Matching(context.Background(), 6, 8, p)
	if err != nil {
		log.Fatal(err)
	}
	if err := words.SeedClass[string](printer{}, rand.NewPCG(1, 2), class, 3); err != nil {
		log.Fatal(err)
	}
	// Output:
	// string 0958^-41
	// string 941537
	// string 2p360-23
}
