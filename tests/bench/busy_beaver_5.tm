# The five-state champion, found by Marxen and Buntrock: 47,176,870 transitions leave 4,098 ones.
1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA
