# Doubles a row of ones. It rubs out the first, walks past the gap after the row, and adds two
# there; then it walks back for the next.
#
# @default 1 1 1
# @expect 1 1 1 -> 6
# @expect 1 -> 2
# @expect -> 0

# state symbol next write move
take   1 row    0 R
take   0 halt   0 N
row    1 row    1 R
row    0 copy   0 R
copy   1 copy   1 R
copy   0 second 1 R
second 0 back   1 L
back   1 back   1 L
back   0 home   0 L
home   1 home   1 L
home   0 take   0 R
