abstract sig Pet { owner: lone Person }
sig Cat, Dog extends Pet {}
sig Person { age: Int }
abstract sig Idea {}                      -- warning[abstract] nothing extends
var sig Stray extends Cat {}              -- warning[mutability] cannot change

pred again { again }                      -- warning[recursion] always calls itself

fact {
  no (Cat + Dog) & Person                 -- warning[irrelevant] the left has type Pet, and the right Person
  some Person.owner                       -- warning[irrelevant] join is always empty
  Cat in Pet + Person                     -- warning[irrelevant] redundant: it has type Person, and only Cat
  some Pet - Person                       -- warning[irrelevant] removes nothing
  some ^owner                             -- warning[irrelevant] `\^` is redundant
  some owner ++ Person -> Person          -- warning[irrelevant] overrides nothing
  Cat = Cat                               -- warning[irrelevant] are the same
  Cat + Person = Cat
  all p: Person | some Cat                -- warning[unused] `p`
  let c = Cat | some Dog                  -- warning[unused] `c`
  some disj a, b: Cat | some Dog
  all e: owner | some e                   -- warning[higher-order] all a, b: univ \| a->b in owner implies
  all e: set owner | some e
  all e: Pet -> Person when e in owner | some e
  all when: Cat when when in Pet | some when
  some Cat no Dog                         -- warning[conjoined] \(some Cat\) and \(no Dog\)
  all p: Person | p.age = 1 + 2           -- warning[union-of-integers] plus\[1, 2\]
  #Cat - 1 > 0                            -- warning[union-of-integers] minus\[#Cat, 1\]
  Person.age in 1 + 2
}
