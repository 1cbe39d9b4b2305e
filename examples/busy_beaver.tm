# Of all machines with four states and two symbols that halt on a blank tape, this one runs the
# longest: 107 transitions, which leave 13 ones. Each state has a transition for 0 and one for 1,
# and 1RB means write 1, move right, and go to state B. Z halts.
#
# @expect -> 13

1RB1LB_1LA0LC_1RZ1LD_1RD0RA
