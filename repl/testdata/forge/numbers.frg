#lang forge
sig Slot { holds: lone Book }
sig Top extends Slot {}
sig Book {}

inst shelf { Slot = 1 + 2 + 3  Book = `Atlas }

test expect {
  { Slot = 1 + 2 + 3 and sum[Slot] = 6 and Top in Slot } for shelf is checked
  { some Top and Top != Slot } for shelf is sat
  { holds.Book = 2 and Top = 3 } for { shelf  Top = 3  holds = 2 -> `Atlas } is checked
  { #Slot = 2 and one Slot & Int and `Spare not in Int } for { Slot = 0 + `Spare } is checked
  { #Slot = 2 } for exactly 2 Slot for { Slot in 0 + 1 + 2 } is checked
  { #Slot = 3 } for 3 Slot for { Slot ni 0 } is sat
  { #Slot = 4 } for 3 Slot for { Slot ni 0 } is unsat
  { #Slot = 4 } is sat
  { #Slot = 5 or some Slot & Int } is unsat
}
