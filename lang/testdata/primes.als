open util/ordering[Floor]
sig Floor {}
sig Lift { var at: Floor, home: Floor, doors: set Floor } {
  doors' = doors                          -- warning[mutability] `doors` is not var
  at' in Floor
}
var sig Busy in Lift {}

fun homes: set Floor { Lift.home }
fun places: set Floor { Lift.at }
fun above[f: set Floor]: set Floor { nexts[f] }
let unchanged[r] = r' = r
pred keeps[r: Lift -> Floor] { r' = r }

fact {
  home' = home                            -- warning[mutability] `home` is not var.*declare it `var`
  Lift' = Lift                            -- warning[mutability] `Lift` is not var
  all l: Lift | l'.at = l.at              -- warning[mutability] the variable `l`
  some (Lift.home)'                       -- warning[mutability] nothing in `Lift.home`
  some homes'                             -- warning[mutability] nothing in `homes`
  some above[Lift.home]'                  -- warning[mutability] nothing in
  let h = Lift.home | some h'             -- warning[mutability] nothing in `h`
  unchanged[doors]                        -- warning[mutability] `doors` is not var
  some univ'                              -- warning[mutability] nothing in `univ`

  some (Busy.home)' + places' + above[Lift.at]' + Lift.at''
  let p = Lift.at | some p'
  some { l: Lift | before some l.home }'
  unchanged[at]
  keeps[at]
  all f: Lift$.fields | f.value' = f.value
}
