package pattern_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"

	"github.com/randgen-go/randgen/pattern"
	"github.com/randgen-go/randgen/words"
)

// show prints all words of a pattern that has few.
func show(expression string, options ...pattern.Option) {
	ctx := context.Background()
	p, err := pattern.Compile(ctx, expression, options...)
	if err != nil {
		log.Fatal(err)
	}
	shortest, longest := p.Lengths()
	class, err := words.Matching(ctx, shortest, longest, p)
	if err != nil {
		log.Fatal(err)
	}
	list, err := words.NewList(ctx, class)
	if err != nil {
		log.Fatal(err)
	}
	for word := range list.All() {
		fmt.Printf("%q ", p.Text(word))
	}
}

func ExampleNot() {
	show(`[abc]{2}`, pattern.Not(`a.`, `.*c`))
	// Output: "ba" "bb" "ca" "cb"
}

func ExampleNearMiss() {
	show(`ab`, pattern.NearMiss(), pattern.Alphabet([]rune("ab")))
	// Output: "a" "b" "aa" "bb" "aab" "aba" "abb" "bab"
}

func ExampleASCII() {
	show(`(?i)js`, pattern.ASCII())
	// Output: "JS" "Js" "jS" "js"
}

func ExampleBytes() {
	word, err := words.Match(rand.NewPCG(1, 2), 4, `\x89PNG`, pattern.Bytes())
	fmt.Printf("% x %v", word, err)
	// Output: 89 50 4e 47 <nil>
}

func ExamplePattern_Lengths() {
	p, err := pattern.Compile(context.Background(), `(?=.{8})\w{1,2000}`)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.Lengths())
	// Output: 8 2000
}
