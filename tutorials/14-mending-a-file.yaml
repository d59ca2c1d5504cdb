dlrepl-lesson: 2
title: Mending a real file
summary: From check to diagnose to a clean diff
pages:
  - title: A file from a colleague
    axioms: |
      @prefix : <http://example.org/library#> .
      @prefix owl: <http://www.w3.org/2002/07/owl#> .
      @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .

      :L01 a owl:Class ; rdfs:label "Work" .
      :L02 a owl:Class ; rdfs:label "Book" ; rdfs:subClassOf :L01 .
      :L03 a owl:Class ; rdfs:label "Recording" ; rdfs:subClassOf :L01 .
      :L04 a owl:Class ; rdfs:label "Person" ; owl:disjointWith :L01 .
      :L05 a owl:Class ; rdfs:label "Printed" ; owl:disjointWith :L03 .
      :L02 rdfs:subClassOf :L05 .
      :L06 a owl:Class ; rdfs:label "Audiobook" ; rdfs:subClassOf :L02 , :L03 .
      :L07 a owl:Class ; rdfs:label "Abridged audiobook" ; rdfs:subClassOf :L06 .
      :L08 a owl:Class ; rdfs:label "Biography" ;
        rdfs:subClassOf [ owl:intersectionOf ( :L02 :L04 ) ; a owl:Class ] .
      :L09 a owl:Class ; rdfs:label "Memoir" ; rdfs:subClassOf :L08 .
      :L10 a owl:Class ; rdfs:label "Paperback" ; rdfs:subClassOf :L02 , :L05 .
      :about a owl:ObjectProperty ; rdfs:domain :L01 .
    text: |
      A real ontology comes as a file, with numbers for names and labels for people. This
      library catalogue is in Turtle. One of its lines is

          :L06 a owl:Class ; rdfs:label "Audiobook" ; rdfs:subClassOf :L02 , :L03 .

      Nobody reads such a file from the top. `find` searches names and labels, and `describe`
      gathers what is said about a term, each axiom with its line.

      dl> find book
      dl> describe Paperback
  - title: What is broken
    text: |
      dl> check
    exercise:
      ask: Four classes are unsatisfiable. How many mistakes must the author have made, at least?
      choice: 2
      options: [One, Two, Four]
      feedback:
        - The two proofs have no axiom in common, so no one change ends both.
        - ""
        - Two of the classes only inherit a fault, and are mended with their superclass.
      hints:
        - Count the causes.
      explain: In a large file, forty unsatisfiable classes often have one or two causes.
  - title: The smallest repair is not always right
    text: |
      `diagnose` looks for the fewest axioms whose removal mends everything at once, and prefers
      those that lose least.

      dl> diagnose
    exercise:
      ask: Giving up that no person is a work would mend Biography, and lose no subsumption. Should you?
      choice: 2
      options: ["Yes.", "No."]
      feedback:
        - The axiom is true, and it is what exposed the mistake. Without it each biography is a person.
        - ""
      hints:
        - Is that axiom true of a library? What would a biography then be?
      explain: The reasoner knows what conflicts. Only you know what is true.
  - title: Saying what you trust
    text: |
      `lock` what you know to be right, and `diagnose` will leave it alone.

      dl> lock Person DisjointWith Work
      dl> lock Printed DisjointWith Recording
      dl> axioms
    exercise:
      ask: Retract one axiom so that audiobooks are possible, and are still both books and recordings.
      make-not-follow: Audiobook ⊑ ⊥
      keep-true: [Audiobook ⊑ Book ⊓ Recording, Printed ⊑ ¬Recording]
      solution: Book ⊑ Printed
      hints:
        - Which axiom was written before audiobooks came into the library?
      explain: Paperbacks lose nothing by it, since they are said to be printed themselves.
  - title: Putting in what was meant
    text: |
      The other fault is a slip: a biography is not a person. Half of that axiom is right, and
      `diagnose --weaken` would keep that half. By hand it is

      dl> retract Book ⊑ Printed
      dl> retract Biography ⊑ Book ⊓ Person
      dl> Biography ⊑ Book
    exercise:
      ask: Add an axiom about biographies, so that `Memoir ⊑ ∃about.Person` follows.
      make-follow: Memoir ⊑ ∃about.Person
      avoid: Memoir
      mention: Biography
      keep-false: Book ⊑ ∃about.Person
      solution: Biography SubClassOf about some Person
      hints:
        - The author wrote "is" for "is about".
      explain: Taking away mends the logic. Adding what was meant mends the ontology.
  - title: Keeping it mended
    text: |
      `expect` is a test: it fails a script when something does not follow, or with `--not`
      when it does. `expect --file` takes a whole list.

      dl> check
      dl> expect Memoir ⊑ Book
      dl> expect --not Audiobook ⊑ Printed
    exercise:
      ask: Does `Paperback ⊑ ¬Audiobook` follow in the mended catalogue?
      entails: Paperback ⊑ ¬Audiobook
      hints:
        - What is each of the two known to be?
      explain: That is worth an `expect`. `check` alone would not notice if it got lost.
  - title: Back into the file
    text: |
      A lesson touches no files, so this last step is yours. Type these lines to make a real file
      of the catalogue, change it, and put the change back:

          export turtle library.ttl
          clear
          load library.ttl
          Memoir SubClassOf about some Person
          changes
          write --dry-run
          write

      `write` changes only the lines that your edits concern, so the comments, the layout and
      `git diff` stay as you would want them. `diff FILE` says what follows now that did not in
      an older version, and in your build

          dlrepl library.ttl -c check -c 'expect --file tests.dl'

      keeps the faults out.
