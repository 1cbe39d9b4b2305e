# Turns a row of ones into twos. A case's result is the number of symbols left that are not blank.
#
# @default 1 1 1
# @expect 1 1 1 -> 3
# @expect -> 0

# state symbol next write move
start 1 start 2 R
start 0 halt  0 N
