dlrepl-submission: 1
title: Owls at home
student: ann
digest: "99d2ee1eabeb6bbe"
answers:
  "1": "~Owl(x) | eats(x, f(x)); ~Owl(x) | Mouse(f(x))"
  "2": Mouse ⊑ Animal
  "3": "2"
  "4": "5"
  "5": "3"
