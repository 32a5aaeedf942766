package circuit

import "math/bits"

// A Word is an integer in two's complement, least significant bit first. Its last bit repeats for ever.
// Arithmetic on words is exact: a result is as wide as it needs to be.
type Word []Lit

// Gated is n where condition holds, and 0 elsewhere.
func Gated(n int64, condition Lit) Word {
	w := make(Word, bits.Len64(uint64(max(n, ^n)))+1)
	for i := range w {
		if n>>i&1 == 1 {
			w[i] = condition
		}
	}
	return w
}

// Bit is bit i of w, however large i is.
func (w Word) Bit(i int) Lit { return w[min(i, len(w)-1)] }

// Sign holds if w is negative.
func (w Word) Sign() Lit { return w[len(w)-1] }

func (w Word) trimmed() Word {
	for len(w) > 1 && w[len(w)-1] == w[len(w)-2] {
		w = w[:len(w)-1]
	}
	return w
}

// Build makes a word of width bits.
func Build(width int, bit func(i int) Lit) Word {
	w := make(Word, width)
	for i := range w {
		w[i] = bit(i)
	}
	return w.trimmed()
}

// Fit wraps w to width bits, and gives whether that changes it.
func (c *Circuit) Fit(w Word, width int) (wrapped Word, overflow Lit) {
	var differ []Lit
	for i := width; i < len(w); i++ {
		differ = append(differ, c.Xor(w[i], w[i-1]))
	}
	return Build(width, w.Bit), c.Any(differ)
}

// Choose is a where condition holds, and b elsewhere.
func (c *Circuit) Choose(condition Lit, a, b Word) Word {
	return Build(max(len(a), len(b)), func(i int) Lit { return c.If(condition, a.Bit(i), b.Bit(i)) })
}

// addOrSubtract is a - b where subtract holds, and a + b elsewhere.
func (c *Circuit) addOrSubtract(a, b Word, subtract Lit) Word {
	carry := subtract
	nonNegative := subtract == False && a.Sign() == False && b.Sign() == False
	width := max(len(a), len(b)) + 1
	return Build(width, func(i int) Lit {
		if nonNegative && i == width-1 {
			return False
		}
		x := a.Bit(i)
		y := c.Xor(b.Bit(i), subtract)
		differ := c.Xor(x, y)
		sum := c.Xor(differ, carry)
		carry = c.Or(c.And(x, y), c.And(carry, c.Or(x, y)))
		return sum
	})
}

// Add is a + b.
func (c *Circuit) Add(a, b Word) Word { return c.addOrSubtract(a, b, False) }

// Subtract is a - b.
func (c *Circuit) Subtract(a, b Word) Word { return c.addOrSubtract(a, b, True) }

// Sum adds words in a balanced tree.
func (c *Circuit) Sum(words []Word) Word {
	switch len(words) {
	case 0:
		return Word{False}
	case 1:
		return words[0]
	}
	return c.Add(c.Sum(words[:len(words)/2]), c.Sum(words[len(words)/2:]))
}

// Multiply is a × b.
func (c *Circuit) Multiply(a, b Word) Word {
	product := Word{False}
	for i, bit := range a {
		partial := c.Choose(bit, b.ShiftedLeft(i), Word{False})
		product = c.addOrSubtract(product, partial, False.Xor(i == len(a)-1)) // the sign bit counts negatively
	}
	return Build(len(a)+len(b), product.Bit)
}

// ShiftedLeft is w × 2ⁿ.
func (w Word) ShiftedLeft(n int) Word { return append(make(Word, n, n+len(w)), w...) }

func (c *Circuit) negatedIf(negate Lit, w Word) Word { return c.addOrSubtract(Word{False}, w, negate) }

// Divide rounds towards zero, and gives the remainder the sign of a. If b is 0, the remainder is a.
func (c *Circuit) Divide(a, b Word) (quotient, remainder Word) {
	magnitude := func(w Word) Word { return append(widened(c.negatedIf(w.Sign(), w), len(w)), False) }
	dividend, divisor := magnitude(a), magnitude(b)
	quotient = make(Word, len(a)+1)
	remainder = Word{False}
	for i := len(a) - 1; i >= 0; i-- {
		remainder = append(Word{dividend[i]}, remainder...)
		reduced := c.Subtract(remainder, divisor)
		quotient[i] = reduced.Sign().Not()
		remainder = append(widened(c.Choose(quotient[i], reduced, remainder), len(a)-i), False)
	}
	return c.negatedIf(c.Xor(a.Sign(), b.Sign()), quotient), c.negatedIf(a.Sign(), remainder)
}

func widened(w Word, width int) Word {
	wide := make(Word, width)
	for i := range wide {
		wide[i] = w.Bit(i)
	}
	return wide
}

// Equal holds if a and b are the same number.
func (c *Circuit) Equal(a, b Word) Lit {
	same := make([]Lit, max(len(a), len(b)))
	for i := range same {
		same[i] = c.Iff(a.Bit(i), b.Bit(i))
	}
	return c.All(same)
}

// Less holds if a < b.
func (c *Circuit) Less(a, b Word) Lit {
	less := False
	width := max(len(a), len(b))
	for i := range width {
		x, y := a.Bit(i), b.Bit(i)
		if i == width-1 { // a sign bit that is set makes a number less
			x, y = y, x
		}
		less = c.Or(c.And(x.Not(), y), c.And(less, c.Implies(x, y)))
	}
	return less
}
