#lang forge/froglet
open "pets.frg"

inst pair { Person = `Ida + `Jo }
inst owners { pair  Dog = `Rex  Cat = `Tom  Pet = Dog + Cat + `Nemo  `Ida.pets = `Rex + `Nemo }

test expect scopes {
  { #Person = 4 } is sat
  { #Person = 5 } is unsat
  { #Person = 5 } for 5 Person is sat
  { #Person = 1 } for exactly 2 Person is unsat
  { #Person = 1 } for { #Person = 2 } is unsat
  { #Dog = 5 } for 6 Pet is sat
  { #Dog = 5 } for 9 Pet is unsat
  { #Dog = 3 } for 2 Dog is unsat
  { some i: Int | i > 3 } for 3 Int is unsat
  {} for 1 Person for pair is unsat
}

test expect instances {
  {} for owners is sat
  { #Pet = 3 and one Dog and #`Ida.pets = 2 and no `Ida.pets & Cat } for owners is checked
  { `Jo.pets = Cat } for owners is sat
  { univ = Person + Pet + Vet + Int and iden in univ -> univ and *boss in univ -> univ } for owners is checked
  { no Person } for { Person in `A + `B } is sat
  { #Person = 3 } for { Person in `A + `B } is unsat
  { no Person } for { Person in `A + `B  boss = `A -> `B } is unsat
  { #Person = 3 } for { Person ni `A + `B } is sat
  { one Person } for { Person ni `A + `B } is unsat
  { some p: Person | p.boss = p } for { pair  boss in `Ida -> `Jo + `Jo -> `Ida } is unsat
  { no boss } for { pair  boss in (`Ida, `Jo) } is sat
  { no boss } for { pair  boss ni `Ida -> `Jo } is unsat
  { one Vet.sees } for { sees = `Vet0 -> `Pet0 } is checked
  { some Person and some Pet } for { Person = `X  Pet = `X  pets = `X -> `X } is sat
  {} for { Pet = `X  Dog = `X  Cat = `X } is unsat
}

test expect shapes {
  { #Person = 4 and one (Person - Person.boss) and no iden & ^boss } for { boss is linear } is checked
  {} for { boss is linear } is sat
  { one boss } for { pair  boss is linear } is checked
  { `Jo.boss = `Ida } for { pair  boss is linear } is sat
  { no boss and some Person } for { boss is plinear } is sat
  { some iden & ^boss } for { boss is plinear } is unsat
}

pred bossy[p: Person] { some boss.p }
pred led { some boss }
test suite for led {
  example noBoss is not led for { pair  no boss }
  assert some Person is necessary for led
  assert all p: Person | some p.boss.boss is sufficient for led
  assert all p: Person | some Person.boss & p is sufficient for bossy[p]
  assert one Person is consistent with led
  assert no Person is inconsistent with led
}
