dlrepl-progress: 2
pages:
  first-steps: 8
  /home/ann/owls.yaml 0123456789abcdef ann: 1
solved:
  first-steps: [2, 4]
  /home/ann/owls.yaml 0123456789abcdef ann: []
answers:
  /home/ann/owls.yaml 0123456789abcdef ann:
    1: "3"
