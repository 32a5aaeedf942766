// A kitchen: a dish is made from staples and from other dishes, such as a sauce, and its label warns of allergens.
module kitchen

enum Allergen { Gluten, Nuts }

abstract sig Food {}
sig Staple extends Food { carries: set Allergen }
sig Dish extends Food { uses: some Food, warns: set Allergen }
one sig Special extends Dish {}

fun contains: Dish -> Allergen { ^uses.carries }

fact recipes {
  no d: Dish | d in d.^uses
  Food = Special.*uses
}

// The cook writes each label from the dish's own recipe.
fact labels { all d: Dish | d.warns = d.uses.carries }

pred sauce[d: Dish] { d in Special.uses and some d.contains }

assert noFalseAlarm { warns in contains }

// This one is false: an allergen can come in through a sauce.
assert fullWarning { all d: Dish | d.contains in d.warns }

run sauce for 4
check noFalseAlarm for 5
check fullWarning for 3 expect 1
