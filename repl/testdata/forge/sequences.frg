#lang forge
sig Town {}

test expect {
  { all a, b: Town | seqRest[0->a + 1->b + 7->a + -1->b + -8->a] = 0->b + 6->a + -2->b } is checked
}

option no_overflow true
test expect {
  { some a, b: Town | seqRest[0->a + 1->b + 7->a + -8->a] = 0->b + 6->a } is sat
}
