# No config is needed. This one only lists the steps of the dry run, so that both teams hold a place in its pictures.
play:
  - join: 4
  - deploy
  - picture: deployed
  - capture: 201
  - capture: 202
  - capture: 203
    player: 2
  - interact: 500
  - rounds
  - wait: 30
  - picture: late
